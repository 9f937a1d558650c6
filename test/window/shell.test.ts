import { describe, expect, it } from 'vitest';
import { FORMAT_TABLE } from '../../app/formats/table';
import { ACTIONS, MENUS } from '../../app/protocol/actions';
import { drawn } from '../support/drawing';
import { writeDump } from '../support/pictures';
import { noise } from '../support/random';
import { poll, userOf } from '../support/user';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { RUNTIMES } from '../support/window';

const scratch = scratchFolder();

describe.skipIf(lacks('window')).each(RUNTIMES)('the window in %s', (runtime) => {
  const user = userOf(runtime, () => [
    writeDump(scratch, 'noise', noise(200_000), { format: 'GREY', width: 96, height: 64 }),
    writeDump(scratch, 'long', new Uint8Array(1000 * 4096), { format: 'GREY', width: 64, height: 64 }),
  ]);

  it.each([
    ['NV12M', 'CbCr at 0x10800'],
    ['M420', 'CbCr at 0x2C0'],
    ['SRGGB10P', 'RGGB at 0'],
  ])('generates padded colour bars in %s', async (format, lastPlane) => {
    await user.chooseFormat(format);
    await user.type('Width', '320x180');
    await user.reads('ss-stride-overlay .label', lastPlane);
    await user.press('f', '0');
    await user.reads('ss-layout-panel header', 'generator');
    await user.reads('ss-stride-overlay .ruler', /\d+ pad/);
    // Grey, yellow, cyan, green, magenta, red and blue, by which of R, G and B are on.
    const bars = async () => {
      const { rgb, width } = await drawn(user.page);
      const on = (bar: number) =>
        [...rgb.subarray(3 * (2 * width + 40 * bar + 20)).subarray(0, 3)].map((level) => Number(level > 100));
      return width === 320 && [0, 1, 2, 3, 4, 5, 6].map((bar) => on(bar).join('')).join(' ');
    };
    await poll(bars).toBe('111 110 011 010 101 100 001');
  });

  it('reads only the frames that it shows', async () => {
    await user.show('long');
    await user.holds('Frame', 0);
    const ranges = [];
    const listen = (request) => ranges.push(...(request.postDataJSON()?.args.ranges ?? []));
    user.page.on('request', listen);
    await user.type('Frame', '700');
    await poll(() => ranges.some(({ offset }) => offset > 4096 * 699)).toBe(true);
    user.page.off('request', listen);
    expect(ranges.reduce((sum, { length }) => sum + length, 0)).toBeLessThan(4 * 4096);
  });

  it('types over a number that changed after it was selected', async () => {
    await user.control('Frame').selectText();
    await user.page.getByRole('button', { name: 'Next Frame' }).dispatchEvent('click');
    await user.holds('Frame', 701);
    await user.press('4', '2', 'Enter');
    await user.holds('Frame', 42);
    await user.control('Frame').blur();
  });

  it('goes from source to source and from pane to pane by keyboard', async () => {
    await user.press('Control+PageUp');
    await user.sees('noise');
    await user.press('Control+PageDown');
    await user.sees('long');
    const focusIsIn = (pane: string) => user.page.locator(`${pane}:focus-within`).waitFor();
    await user.control('Go to').focus();
    for (const pane of ['ss-inspector-pane', 'ss-toolbar', 'ss-source-list', 'ss-viewer', 'ss-hex-pane']) {
      await user.press('F6');
      await focusIsIn(pane);
    }
    await user.press('Shift+F6');
    await focusIsIn('ss-viewer');
    await user.press('ArrowRight');
    await user.reads('[data-testid=probe-title]', /^pixel \d+,/);
    await user.press('Escape');
  });

  it('gives the arrow keys to the picture while nothing else has the keyboard', async () => {
    await user.type('Go to', '10,20');
    await user.press('ArrowRight', 'ArrowDown');
    await user.reads('[data-testid=probe-title]', 'pixel 11,21');
    await user.press('Escape');
  });

  it('lets an item of a list be typed, if the keyboard went there', async () => {
    await user.control('Bytes in a line').focus();
    await user.press('Tab', 'd');
    await user.holds('Show bytes as', 'Decimal');
    await user.press('Escape', '2');
    await user.reads('ss-toolbar .segments [aria-pressed=true]', 'Planes');
    await user.control('Show bytes as').click();
    await user.press('ArrowUp', 'Enter');
    await user.holds('Show bytes as', 'Hex');
    await user.press('1');
    await user.reads('ss-toolbar .segments [aria-pressed=true]', 'Picture');
    await user.press('Escape');
  });

  it('brings a fold into sight as it opens', async () => {
    // The finding moves the fold down, to where it would open out of sight.
    await user.reads('ss-findings-panel .finding.warning', 'is black');
    const fold = user.page.locator('ss-display-panel details').last();
    await fold.locator('summary').click();
    const bottomOf = (part) => part.boundingBox().then(({ y, height }) => y + height);
    const room = await bottomOf(user.page.locator('ss-inspector-pane .sections'));
    await poll(() => bottomOf(fold.locator('.form'))).toBeLessThanOrEqual(room + 1);
    await fold.locator('summary').click();
  });

  it('lists every shortcut on its sheet', async () => {
    await user.press('F1');
    await user.reads('ss-shortcut-sheet h1', 'Keyboard shortcuts');
    const keys = await user.page.locator('ss-shortcut-sheet kbd').allInnerTexts();
    expect(keys).toEqual(expect.arrayContaining(Object.values(ACTIONS).flatMap(({ keys = [] }) => keys)));
    await user.press('Escape');
  });

  if (runtime === 'electron')
    it('has a native menu that drives the page', async () => {
      const titles = await user.app.electron.evaluate(({ Menu }) =>
        Menu.getApplicationMenu().items.map(({ label }) => label),
      );
      expect(titles).toEqual(Object.keys(MENUS).map((title) => `&${title}`));
      await user.clickMenu('showMemory');
      await user.reads('ss-toolbar .segments [aria-pressed=true]', 'Memory');
    });

  it('repaints its canvases in the other theme', async () => {
    const corner = () =>
      user.page
        .locator('canvas.picture')
        .evaluate((canvas) => canvas.getContext('2d').getImageData(0, 0, 1, 1).data[0]);
    expect(await corner()).toBeLessThan(50);
    await user.press('Control+Shift+L');
    await poll(corner).toBeGreaterThan(200);
  });

  it('draws every format in all three views, and probes it', { timeout: 300_000 }, async () => {
    await user.show('noise');
    await user.press('f');
    // One call into the page for all of them: a round trip for each step would take minutes.
    const parts = ['ss-layout-panel ss-format-picker', 'ss-viewer', 'ss-layout-panel', 'ss-viewer-notices'];
    const handles = await Promise.all(parts.map((part) => user.page.locator(part).elementHandle()));
    const failures = await user.page.evaluate(
      async ([[picker, viewer, ...panels], formats]) => {
        const { camera, editor, focus } = viewer.inspection;
        const failed = [];
        const until = async (isDone) => {
          for (const start = performance.now(); !isDone() && performance.now() - start < 5000;)
            await new Promise((next) => setTimeout(next));
          return isDone();
        };
        for (const format of formats) {
          editor.set({ format: 'GREY', width: 96, height: 64 });
          picker.choose(format);
          focus.jumpTo({ kind: 'pixel', x: 95, y: 63 });
          for (const mode of ['picture', 'planes', 'memory']) {
            camera.mode.value = mode;
            const isDrawn = () =>
              viewer.stage.value.layout.format.name === format &&
              viewer.stage.value.scene === viewer.scene.value;
            if (!(await until(isDrawn))) failed.push(`${format} was not drawn in the ${mode} view`);
            const alerts = panels.flatMap(({ shadowRoot }) => [
              ...shadowRoot.querySelectorAll('[role=alert]'),
            ]);
            failed.push(...alerts.map(({ innerText }) => `${format}: ${innerText}`));
            if (failed.length > 5) return failed;
          }
        }
        return failed;
      },
      [handles, FORMAT_TABLE.map(({ name }) => name)],
    );
    expect(failures).toEqual([]);
  });
});

describe.skipIf(lacks('window'))('the smallest window', () => {
  const user = userOf('electron', () => [], { size: [960, 535] });

  it('has every tab, control and label of the main pane in sight', async () => {
    await user.chooseFormat('YUV420');
    await user.reads('ss-stride-overlay .label', /Cr at/);
    const clipped = (parts: string, within: string) =>
      user.page
        .locator(parts)
        .and(user.page.locator(':visible'))
        .evaluateAll(
          (elements, within) =>
            elements.flatMap((element) => {
              const [own, room] = [element, element.closest(within) ?? element.getRootNode().host].map(
                (each) => each.getBoundingClientRect(),
              );
              return own.right > room.right + 1 || own.bottom > room.bottom + 1 ? [element.outerHTML] : [];
            }),
          within,
        );
    await poll(() =>
      clipped(
        [
          ...['ss-transport', 'ss-hex-pane', 'ss-toolbar'].map(
            (pane) => `${pane} :is(button, input, select)`,
          ),
          'ss-stride-overlay .label',
        ].join(),
        '[role=tablist]',
      ),
    ).toEqual([]);
  });
});
