/** What a user does in the window, for suites that share one app among their tests. */
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect } from 'vitest';
import { difference, drawn, PICTURE, recordDrawing, type Picture } from './drawing';
import { openApp } from './window';

export const poll = <T>(read: () => T) => expect.poll(read, { interval: 20 });

export class User {
  app!: Awaited<ReturnType<typeof openApp>>;
  page!: Page;

  async open(runtime, args: string[], options = {}) {
    this.app = await openApp(runtime, args, options);
    this.page = this.app.page;
    await recordDrawing(this.page);
    return this;
  }

  /** Waits for a source to be the one on show. */
  async sees(name: string) {
    await this.page.locator('ss-source-list [aria-current=true]', { hasText: name }).waitFor();
  }

  /** Shows an open source's first frame, as a picture at 1:1. */
  async show(name: string) {
    await this.page.locator('ss-source-list').getByText(name, { exact: true }).click();
    await this.settleOn(name);
  }

  async settleOn(name: string) {
    await this.sees(name);
    await this.page.locator(PICTURE).waitFor();
    await this.press('<', '1', 'f', '0');
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  control(label: string) {
    return this.page.getByLabel(label, { exact: true }).and(this.page.locator('input, select, textarea'));
  }

  click(name: string, within = 'body') {
    return this.page.locator(within).getByRole('button', { name, exact: true }).click();
  }

  /** Enters text in a field, and leaves it. */
  async type(label: string, text: string) {
    await this.control(label).fill(text);
    await this.press('Enter');
    await this.control(label).blur();
  }

  async choose(label: string, option: string) {
    await this.control(label).selectOption({ label: option });
  }

  async chooseFormat(name: string) {
    await this.type('Format', name);
  }

  /** Points at a place on a canvas, in CSS pixels. */
  async pointAt(canvas: string, x: number, y: number) {
    const box = await this.page.locator(canvas).boundingBox();
    await this.page.mouse.move(box.x + x, box.y + y);
  }

  seesPicture(wanted: Picture, tolerance = 1) {
    return poll(async () => difference(await drawn(this.page), wanted, tolerance)).toBeUndefined();
  }

  /** Waits for an element's text to hold something. Runs of white space count as one space. */
  reads(selector: string, wanted: string | RegExp) {
    const text = async () =>
      (await this.page.locator(selector).allInnerTexts()).join(' ').replace(/\s+/g, ' ').trim();
    return poll(text).toMatch(wanted);
  }

  holds(label: string, value: string | number) {
    return poll(() => this.control(label).inputValue()).toBe(String(value));
  }

  /** Stands in for Electron's native dialogs, and for nothing else. */
  answerDialogs(filePaths: string[]) {
    return this.app.electron.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: filePaths[0] });
    }, filePaths);
  }

  clickMenu(id: string) {
    return this.app.electron.evaluate(
      ({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(),
      id,
    );
  }
}

/** A user whose app lasts for the calling suite. `prepare` writes the files to open. */
export function userOf(runtime, prepare: () => string[], options = {}): User {
  const user = new User();
  beforeAll(async () => {
    // The generator is opened last, so that each file is first drawn once drawing is recorded.
    await user.open(runtime, [...prepare(), 'pattern:'], options);
    await user.sees('Test pattern');
  });
  afterAll(() => user.app?.close());
  return user;
}
