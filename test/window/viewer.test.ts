import { describe, expect, it } from 'vitest';
import { calls, drawn, MARKS, PICTURE } from '../support/drawing';
import {
  CLIP,
  CLIP_LAYOUT,
  clipPicture,
  clipSamples,
  enlarged,
  greyPicture,
  writeDump,
} from '../support/pictures';
import { noise } from '../support/random';
import { poll, userOf } from '../support/user';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { RUNTIMES } from '../support/window';

const scratch = scratchFolder();
const LABELS = 'ss-stride-overlay :is(.label, .ruler)';
const PROBED = 'ss-probe-panel tr[data-channel]';
/** RGGB with every site of a colour alike. */
const MOSAIC = Uint8Array.from(
  { length: 32 * 16 },
  (_, at) => [50, 100, 100, 25][2 * ((at >> 5) & 1) + (at & 1)],
);
const writeClip = () => writeDump(scratch, 'clip', CLIP, CLIP_LAYOUT);

describe.skipIf(lacks('window')).each(RUNTIMES)('the frame view in %s', (runtime) => {
  const user = userOf(runtime, () => [
    writeClip(),
    writeDump(scratch, 'grey', CLIP, { format: 'GREY', width: 64, height: 32 }),
    writeDump(scratch, 'short', CLIP.subarray(0, 64 * 20), { format: 'GREY', width: 64, height: 32 }),
    writeDump(scratch, 'tiled', noise(6144), { format: 'NV12_32L32', width: 64, height: 64 }),
    writeDump(scratch, 'mosaic', MOSAIC, { format: 'SRGGB8', width: 32, height: 16 }),
    writeDump(scratch, 'lines', new Uint8Array(96).fill(200), { format: 'M420', width: 16, height: 4 }),
    writeDump(
      scratch,
      'stripes',
      Uint8Array.from({ length: 2048 }, (_, at) => (at & 1) * 200),
      { format: 'GREY', width: 64, height: 32 },
    ),
  ]);
  const flat = (colour: number[]) => ({ width: 32, height: 16, at: () => colour });

  it('draws each pixel exactly, at 1:1 and enlarged', async () => {
    await user.show('clip');
    await user.seesPicture(clipPicture());
    await user.press('=', '=');
    await user.seesPicture(enlarged(clipPicture(), 4));
  });

  it('averages fine stripes when zoomed out', async () => {
    await user.show('stripes');
    await user.press('-');
    await user.seesPicture(greyPicture(32, 16, () => 100));
  });

  it('keeps the pixel under the pointer while the wheel zooms, and pans by dragging', async () => {
    await user.show('clip');
    await user.press('=', '=');
    await user.seesPicture(enlarged(clipPicture(), 4));
    const { x, y } = await drawn(user.page);
    await user.pointAt(PICTURE, x + 42, y + 22);
    await user.page.mouse.wheel(0, -Math.log(2) / Math.log(1.0025));
    await user.reads('[data-testid=zoom]', /^(79\d|80\d)%$/);
    await poll(async () => Math.abs((await drawn(user.page)).x - (x - 42))).toBeLessThanOrEqual(1);
    const before = await drawn(user.page);
    await user.page.mouse.down();
    await user.pointAt(PICTURE, x + 22, y + 32);
    await user.page.mouse.up();
    await poll(() => drawn(user.page)).toMatchObject({ x: before.x - 20, y: before.y + 10 });
    await user.page.mouse.move(0, 0);
  });

  it('shows one channel as grey', async () => {
    await user.show('clip');
    await user.choose('Channel (C)', 'Cr only');
    await user.seesPicture(greyPicture(64, 32, (x, y) => clipSamples(0, x, y)[2]));
    await user.choose('Channel (C)', 'All channels');
  });

  it('flips and rotates', async () => {
    const { at } = clipPicture();
    await user.show('clip');
    await user.press('h');
    await user.seesPicture({ width: 64, height: 32, at: (x, y) => at(63 - x, y) });
    await user.reads('ss-stride-overlay .label.padding', '16 pad');
    await user.press('h', 'r');
    await user.seesPicture({ width: 32, height: 64, at: (x, y) => at(y, 31 - x) });
    await user.press('v');
    await user.seesPicture({ width: 32, height: 64, at: (x, y) => at(63 - y, 31 - x) });
    await user.click('Reset the display');
    await user.seesPicture(clipPicture());
  });

  it('weaves fields that are stored one after the other', async () => {
    await user.show('grey');
    await user.page.getByText('Interlacing').click();
    await user.choose('Field storage', 'Top, then bottom');
    await user.seesPicture(greyPicture(64, 32, (x, y) => CLIP[64 * (16 * (y & 1) + (y >> 1)) + x]));
  });

  it('sets the planes side by side', async () => {
    await user.show('clip');
    await user.press('2');
    await user.reads(LABELS, /Y at 0 .*CbCr at 0xC80/);
    await user.press('0');
    // Luma, its 16 bytes of padding, a space of 4, then Cb and Cr.
    const level = (x, y) =>
      x < 64
        ? CLIP[y * 80 + x]
        : x >= 84 && y < 16
          ? clipSamples(0, 2 * ((x - 84) % 32), 2 * y)[x < 116 ? 1 : 2]
          : undefined;
    await user.seesPicture(greyPicture(148, 32, level), 0);
  });

  it('shows memory as it is stored, padding included', async () => {
    await user.show('clip');
    await user.press('3');
    await user.reads(LABELS, /gap of 320 bytes at 0xB40/);
    await user.press('0');
    await user.seesPicture(
      greyPicture(80, 58, (x, y) => CLIP[y * 80 + x]),
      0,
    );
  });

  it("tells M420's chroma lines from its luma lines in memory", async () => {
    await user.show('lines');
    await user.press('3');
    await user.reads(LABELS, 'CbCr at 0x20');
    await user.press('0');
    const greyLines = async () => {
      const { rgb, width, height } = await drawn(user.page);
      return width === 16 && Array.from({ length: height }, (_, y) => rgb[48 * y] === rgb[48 * y + 2]);
    };
    await poll(greyLines).toEqual([true, true, false, true, true, false]);
  });

  it('hatches and labels padding, padding rows and gaps where they are', async () => {
    await user.show('clip');
    await user.press('=', '=');
    await user.seesPicture(enlarged(clipPicture(), 4));
    const { x, y } = await drawn(user.page);
    const marked = (points: number[][]) =>
      user.page
        .locator(MARKS)
        .evaluate(
          (canvas, [x, y, points]) =>
            points.map(([dx, dy]) => canvas.getContext('2d').getImageData(x + dx, y + dy, 1, 1).data[3] > 0),
          [x, y, points],
        );
    expect(
      await marked([
        [257, 0],
        [319, 0],
        [0, 129],
        [319, 143],
        [0, 144],
        [319, 159],
      ]),
    ).not.toContain(false);
    expect(
      await marked([
        [0, 0],
        [255, 127],
        [320, 10],
        [10, 160],
      ]),
    ).not.toContain(true);
    for (const text of [
      '64 bytes used of a stride of 80',
      '16 pad',
      '4 padding rows',
      'gap of 320 bytes',
      'CbCr at 0xC80',
    ])
      await user.reads(LABELS, text);
    const canvas = await user.page.locator(PICTURE).boundingBox();
    const ruler = await user.page.locator('.ruler.padding').boundingBox();
    expect([ruler.x - canvas.x, ruler.width]).toEqual([x + 256, 64]);

    await user.press('s');
    await poll(() => user.page.locator(LABELS).count()).toBe(0);
    await user.press('s');
  });

  it('numbers tiles in their order', async () => {
    await user.show('tiled');
    await user.press('=');
    await poll(async () => (await drawn(user.page)).width).toBe(128);
    const { x, y } = await drawn(user.page);
    const numbers = (await calls(user.page, MARKS, 'fillText')).map(({ args }) => [
      args[0],
      (args[1] - x) >> 6,
      (args[2] - y) >> 6,
    ]);
    expect(numbers).toEqual([
      ['0', 0, 0],
      ['1', 1, 0],
      ['2', 0, 1],
      ['3', 1, 1],
    ]);
  });

  it('writes stored values in pixels close up, and marks where chroma sits', async () => {
    await user.show('clip');
    await user.type('Go to', '10,6');
    await user.press('z');
    const { width, height } = await user.page.locator(MARKS).boundingBox();
    const nearMiddle = async (name: string, first: number, reach: number) =>
      (await calls(user.page, MARKS, name))
        .map(({ args }) => args)
        .filter(
          (args) =>
            Math.max(Math.abs(args[first] - width / 2), Math.abs(args[first + 1] - height / 2)) < reach,
        );
    const [y, cb, cr] = clipSamples(0, 10, 6);
    await poll(async () =>
      (await nearMiddle('fillText', 1, 30)).map(([text]) => text.replace(/ +/, ' ')),
    ).toEqual([`Y ${y}`, `Cb ${cb}`, `Cr ${cr}`]);
    const [[siteX, siteY]] = await nearMiddle('arc', 0, 40);
    expect(Math.hypot(siteX - width / 2 - 32, siteY - height / 2 - 32)).toBeLessThan(1);
    await user.click('Unpin');
  });

  it('shows what there is of a truncated frame, and marks the rest', async () => {
    await user.show('short');
    await user.reads('ss-viewer-notices .notice', 'it has 1,280 of its 2,048 bytes');
    await user.seesPicture(greyPicture(64, 32, (x, y) => (y < 20 ? CLIP[y * 64 + x] : undefined)));
    const { rgb } = await drawn(user.page);
    const missing = rgb
      .subarray(3 * 64 * 20)
      .toString('hex')
      .match(/.{6}/g);
    expect(new Set(missing).size).toBe(2);
  });

  it('changes how Bayer looks, and never the values probed', async () => {
    await user.show('mosaic');
    await user.seesPicture(flat([50, 100, 25]));
    await user.type('Go to', '4,4');
    await user.reads(PROBED, /^R 50 0x32 0x84$/);
    await user.click('Grey world');
    await user.seesPicture(flat([100, 100, 100]));
    await user.type('Exposure', '1');
    await user.seesPicture(flat([200, 200, 200]));
    await user.reads(PROBED, /^R 50 0x32 0x84$/);
    await user.click('Reset the display');
    await user.type('Black level', '25');
    await user.seesPicture(flat([28, 83, 0]));
    await user.reads(PROBED, /^R 50 0x32 0x84$/);
    await user.click('Reset the display');
    await user.choose('Bayer view', 'Mosaic as grey');
    await user.seesPicture(greyPicture(32, 16, (x, y) => MOSAIC[y * 32 + x]));
    await user.click('Reset the display');
    await user.click('Pick grey');
    const { x, y } = await drawn(user.page);
    await user.pointAt(PICTURE, x + 10, y + 8);
    await user.page.mouse.down();
    await user.page.mouse.up();
    await user.seesPicture(flat([100, 100, 100]));
  });
});

describe.skipIf(lacks('window')).each(RUNTIMES)('a HiDPI screen in %s', (runtime) => {
  const user = userOf(runtime, () => [writeClip()], { scale: 2 });

  it('gives each pixel one device pixel at 1:1, and probes the one pointed at', async () => {
    await user.show('clip');
    await user.seesPicture(clipPicture());
    const canvas = user.page.locator(PICTURE);
    expect(await canvas.evaluate(({ width }) => width)).toBeCloseTo(
      2 * (await canvas.boundingBox()).width,
      0,
    );
    await user.press('=', '=');
    await user.seesPicture(enlarged(clipPicture(), 4));
    const { x, y } = await drawn(user.page);
    await user.pointAt(PICTURE, (x + 42) / 2, (y + 22) / 2);
    await user.reads('[data-testid=probe-title]', 'pixel 10,5');
  });
});
