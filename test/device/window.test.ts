/** The real Electron window, showing the guest kernel's cameras over real ssh. */
import { readFileSync, statSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { stridescopeJson } from '../support/cli';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { openApp } from '../support/window';
import { bootGuest, GUEST_NEEDS, LOAD_VIVID, MULTI_PLANAR, SINGLE_PLANAR } from './guest';

const scratch = scratchFolder();

describe.skipIf(lacks('window', ...GUEST_NEEDS))("the window on a board's camera", () => {
  let guest, app, page;
  const setOnBoard = (control: string) => guest.run(`v4l2-ctl -d ${MULTI_PLANAR} -c ${control}`);
  const readOnBoard = async (control: string) =>
    (await guest.run(`v4l2-ctl -d ${MULTI_PLANAR} -C ${control}`)).trim();
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const textOf = (locator) =>
    expect.poll(async () => (await locator.allInnerTexts()).join(' '), { timeout: 60_000 });
  const liveState = () => textOf(page.getByTestId('live-state'));
  const luma = async () => Number(await page.locator('tr[data-channel=Y] .value').innerText());
  const saveAs = (path: string) =>
    app.electron.evaluate(
      ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ filePath })),
      path,
    );

  async function enter(label: string, text: string) {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  }

  async function choose(label: string, start: string) {
    const list = page.getByLabel(label, { exact: true });
    const index = (await list.locator('option').allInnerTexts()).findIndex((text) => text.startsWith(start));
    await list.selectOption({ index });
  }

  beforeAll(async () => {
    guest = await bootGuest();
    await setOnBoard('osd_text_mode=2');
    await guest.run(`v4l2-ctl -d ${MULTI_PLANAR} -v width=320,height=180`);
    app = await openApp('electron', [guest.location + MULTI_PLANAR], { env: guest.env });
    page = app.page;
  });
  afterAll(async () => {
    await app?.close().finally(() => guest.stop());
  });

  test('it draws the picture, in the format and stride that are picked', async () => {
    await liveState().toBe('Live');
    await choose('Capture format', 'NV12M ');
    await page.getByRole('tab', { name: 'CbCr' }).waitFor();
    await enter('Capture stride', '384');
    await textOf(page.locator('.ruler.padding')).toBe('64 pad');
    // The second of vivid's eight 75% bars is yellow.
    const yellow = () =>
      page.locator('canvas.picture').evaluate((canvas, [x, y]) => {
        const box = canvas.getBoundingClientRect();
        return [
          ...canvas
            .getContext('2d')
            .getImageData(x - box.x, y - box.y, 1, 1)
            .data.slice(0, 3),
        ];
      }, bar);
    const ruler = await page.locator('.ruler.used').boundingBox();
    const bar = [ruler.x + (ruler.width * 3) / 16, ruler.y + 100];
    await expect
      .poll(async () => (await yellow()).map((level) => Math.round(level / 16)))
      .toEqual([12, 12, 0]);
  });

  test('a request that the driver changes is shown beside what it granted', async () => {
    await enter('Capture stride', '300');
    await textOf(page.getByTestId('granted')).toMatch(/Asked\s+Granted\s+stride\s+300\s+320/i);
    await enter('Capture stride', '384');
    await page.getByTestId('granted').waitFor({ state: 'detached' });
  });

  test('moving the brightness control changes the bytes, and resetting it brings them back', async () => {
    await enter('Go to', '20,90');
    // 75% white in limited range.
    await expect.poll(luma).toBeCloseTo(180, -0.5);
    const usual = await luma();
    await click('Controls');
    await page.getByLabel('Brightness slider').fill('160');
    await expect.poll(luma).toBeGreaterThan(usual + 20);
    expect(await readOnBoard('brightness')).toBe('brightness: 160');
    await click('Reset Brightness');
    await expect.poll(luma).toBe(usual);
  });

  test('the controls have their holes, and their inactive and read-only states', async () => {
    const row = (name: string) => page.locator(`[data-control=${name}]`);
    expect(await row('menu').locator('option').allInnerTexts()).toEqual([
      'Menu Item 1',
      'Menu Item 3',
      'Menu Item 4',
    ]);
    expect(await row('read_only_integer_32_bits').innerText()).toContain('read-only');
    expect(await page.getByLabel('Gain slider').isDisabled()).toBe(true);
    await page.getByLabel('Gain, Automatic', { exact: true }).click();
    await expect.poll(() => page.getByLabel('Gain slider').isDisabled()).toBe(false);
    await setOnBoard('contrast=77');
    await expect.poll(() => page.getByLabel('Contrast', { exact: true }).inputValue()).toBe('77');
    await click('Reset Contrast');
    await expect.poll(() => readOnBoard('contrast')).toBe('contrast: 128');
  });

  test('it pauses on a bad frame, marks it, and steps back through the good ones', async () => {
    await click('Camera');
    await click('Pause on a bad frame');
    await page.locator('[aria-label="Pause on a bad frame"][aria-pressed=true]').waitFor();
    await setOnBoard('inject_v4l2_buf_flag_error=1');
    await liveState().toBe('Paused');
    await textOf(page.getByRole('alert')).toContain('the driver flagged it as damaged');
    await textOf(page.getByTestId('errorFrames')).toBe('1');
    const bad = Number(/\d+/.exec(await page.getByTestId('live-frame').innerText()));
    await click('Previous Frame');
    await textOf(page.getByTestId('live-frame')).toBe(`Frame ${bad - 1}`);
    await page.getByRole('alert').waitFor({ state: 'detached' });
    await click('Pause on a bad frame');
    await click('Go live');
    await liveState().toBe('Live');
  });

  test('reinterpreting the stream leaves the device alone', async () => {
    await click('Layout');
    await enter('Y stride', '352');
    await textOf(page.locator('.ruler.padding')).toBe('32 pad');
    expect(await guest.run(`v4l2-ctl -d ${MULTI_PLANAR} -V`)).toMatch(/Bytes per Line\s*: 384/);
    await click("Use the driver's layout");
    await textOf(page.locator('.ruler.padding')).toBe('64 pad');
    await click('Camera');
  });

  test('a snapshot and a recording keep their padding, and reopen with no flags', async () => {
    const frameSize = 384 * 180 * 1.5;
    await saveAs(scratch.path('still.raw'));
    await click('Save Camera Snapshot…');
    await page.getByText(/Saved .*still\.raw/).waitFor();
    expect(statSync(scratch.path('still.raw')).size).toBe(frameSize);
    expect(readFileSync(scratch.path('still.raw'))[90 * 384 + 20]).toBe(await luma());

    await saveAs(scratch.path('clip.raw'));
    await click('Record');
    await page.getByText(/Stop, [3-9] frames|Stop, \d\d+ frames/).waitFor();
    await click('Stop recording');
    const frames = Number(/Recorded (\d+)/.exec(await page.getByText(/Recorded \d+ frames/).innerText())[1]);
    const layout = stridescopeJson(['layout', scratch.path('clip.raw')]);
    expect(layout).toMatchObject({
      format: 'NV12M',
      width: 320,
      height: 180,
      frameSize,
      frames,
      leftover: 0,
    });
  });

  test('a stalled stream and a source change are said in words, and it recovers', async () => {
    await setOnBoard('percentage_of_dropped_buffers=100');
    await textOf(page.getByRole('alert')).toContain('no frames have arrived');
    await setOnBoard('percentage_of_dropped_buffers=0');
    await liveState().toBe('Live');
    await expect
      .poll(async () => Number(await page.getByTestId('lostByDriver').innerText()))
      .toBeGreaterThan(0);

    const limited = await luma();
    await setOnBoard('quantization=1');
    await expect.poll(luma, { timeout: 60_000 }).toBeGreaterThan(limited + 5);
    await click('Layout');
    await expect.poll(() => page.getByLabel('Range').inputValue()).toBe('Full range');
  });

  test('a dump on the board opens from the window, once the user confirms', async () => {
    const path = `${guest.shared}/a dump_4x2.grey`;
    await guest.run(`printf ABCDEFGH > '${path}'`);
    const answer = (response: number) =>
      app.electron.evaluate(
        ({ dialog }, response) => void (dialog.showMessageBox = async () => ({ response })),
        response,
      );
    for (const response of [1, 0]) {
      expect(await page.title()).not.toContain('a dump');
      await answer(response);
      await click('On a board…');
      await enter('Address', guest.location + path);
      await page.getByLabel('Address').waitFor({ state: 'detached' });
    }
    await expect.poll(() => page.title()).toContain('a dump_4x2.grey');
    await textOf(page.getByTestId('frame-count')).toContain('1 frame');
    await enter('Go to', '1,1');
    await expect.poll(luma).toBe('F'.charCodeAt(0));
  });

  test('cameras vanish and appear as their driver is unloaded and loaded', async () => {
    const listed = page.locator(`[title="Open ${guest.location}${SINGLE_PLANAR}"]`);
    await listed.waitFor();
    await page.getByRole('button', { name: /^video1/ }).hover();
    await page.getByLabel(/^Close video1/).click();
    await expect
      .poll(
        () =>
          guest.run('rmmod vivid').then(
            () => true,
            () => false,
          ),
        { timeout: 60_000 },
      )
      .toBe(true);
    await listed.waitFor({ state: 'detached' });
    await guest.run(LOAD_VIVID);
    await listed.click();
    await liveState().toBe('Live');
    await textOf(page.locator('ss-camera-panel header')).toContain('single-planar');
  });
});
