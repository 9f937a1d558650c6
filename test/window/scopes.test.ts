import { execFileSync } from 'node:child_process';
import { createWriteStream, truncateSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { openApp } from '../support/window';

const scratch = scratchFolder();
const [WIDTH, HEIGHT, STRIDE, FRAMES] = [128, 96, 160, 8];

/** White above, black below, and between them two greys that brighten, with a hot and a dead pixel. */
function luma(frame: number, x: number, y: number) {
  if (y < 24 || y >= 72) return y < 24 ? 235 : 16;
  if (x === 20 && y === 40) return 250;
  if (x === 100 && y === 50) return 20;
  return (x < 64 ? 60 : 160) + 2 * frame;
}

/** NV12 with the chroma of the 75% red bar, and 255 in its padding. */
const frameBytes = (frame: number) =>
  Uint8Array.from({ length: STRIDE * HEIGHT * 1.5 }, (_, at) => {
    const [x, y] = [at % STRIDE, Math.floor(at / STRIDE)];
    return x >= WIDTH ? 255 : y < HEIGHT ? luma(frame, x, y) : [100, 212][x % 2];
  });

const meanLuma = (frame: number) =>
  (235 + 16) / 4 + (110 + 2 * frame) / 2 + (50 - 4 * frame) / (WIDTH * HEIGHT);

describe.skipIf(lacks('window'))('the scopes', () => {
  let app, page, pane, pipe;
  const poll = (read) => expect.poll(read, { interval: 20 });
  const text = async (locator) => (await locator.innerText()).replace(/\s+/g, ' ').trim();
  const reads = (selector: string, wanted) => poll(() => text(pane.locator(selector))).toMatch(wanted);
  const show = (name: string) => pane.getByRole('tab', { name }).click();
  const press = (name: string) => pane.getByRole('button', { name, exact: true }).click();
  const sees = (name: string) => page.waitForFunction((name) => document.title.startsWith(name), name);
  const showSource = async (name: string) => {
    await page.locator('ss-source-list').getByText(name, { exact: true }).click();
    await sees(name);
  };

  /** With the overlay off and at 1:1, the picture is in the middle of its canvas. */
  async function placeOf(x: number, y: number) {
    const box = await page.locator('canvas.picture').boundingBox();
    const [left, top] = [Math.round((box.width - WIDTH) / 2) + x, Math.round((box.height - HEIGHT) / 2) + y];
    return { canvas: [left, top], window: [box.x + left, box.y + top] };
  }
  const pixelsOf = (canvas, rect: number[]) =>
    canvas.evaluate(
      (element, rect) => [...new Uint32Array(element.getContext('2d').getImageData(...rect).data.buffer)],
      rect,
    );
  const coloursAt = async (x: number, y: number, count = 1, canvas = 'canvas.picture') =>
    new Set(await pixelsOf(page.locator(canvas), [...(await placeOf(x, y)).canvas, count, 1]));
  /** The pixels of a scope's canvas that are drawn in a colour of the theme. */
  const inkOf = (token: string) =>
    pane.locator('canvas').evaluate((canvas, token) => {
      const { width, height } = canvas;
      const wanted = getComputedStyle(canvas)
        .getPropertyValue(token)
        .match(/\w\w/g)
        .map((pair) => parseInt(pair, 16));
      const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
      return Array.from({ length: width * height }, (_, at) => at)
        .filter(
          (at) =>
            data[4 * at + 3] > 200 &&
            wanted.every((level, index) => Math.abs(data[4 * at + index] - level) < 24),
        )
        .map((at) => ({ x: at % width, y: Math.floor(at / width), width, height }));
    }, token);
  async function pointAtPlot(share: number) {
    const box = await pane.locator('.u-over').boundingBox();
    await page.mouse.move(box.x + share * box.width, box.y + box.height / 2);
  }

  beforeAll(async () => {
    const dump = scratch.write(
      'dump',
      Buffer.concat(Array.from({ length: FRAMES }, (_, frame) => frameBytes(frame))),
    );
    truncateSync(scratch.write('long', ''), 100_000 * frameBytes(0).length);
    execFileSync('mkfifo', [scratch.path('camera')]);
    pipe = createWriteStream(scratch.path('camera'));
    const layout = `--format NV12 --size ${WIDTH}x${HEIGHT} --stride ${STRIDE}`.split(' ');
    app = await openApp('electron', [scratch.path('camera'), scratch.path('long'), dump, ...layout]);
    page = app.page;
    pane = page.locator('ss-scopes-pane');
    await sees('dump');
    await page.locator('canvas.picture').waitFor();
    for (const key of ['<', 's', '0']) await page.keyboard.press(key);
  });
  afterAll(() => app?.close());

  test('start closed, with no worker, and open on a key', async () => {
    const hasWorker = () => page.workers().some((worker) => worker.url().includes('scopes'));
    expect([await pane.count(), hasWorker()]).toEqual([0, false]);
    await page.keyboard.press('w');
    await poll(hasWorker).toBe(true);
  });

  test('a histogram counts each code, and a log scale lifts the rare ones', async () => {
    await pane.locator('.u-over').waitFor();
    await pointAtPlot(235 / 255);
    await reads('.legend', 'code 235 Y 3072 Cb 0 Cr 0');
    await pointAtPlot(0.999);
    await reads('.legend', 'code 255 Y 0 Cb 0 Cr 0');
    const riseAtHotPixel = async () => {
      const ink = (await inkOf('--channel-Y')).filter(({ x, width }) => x > width - 28);
      return Math.max(...ink.map(({ y }) => y)) - Math.min(...ink.map(({ y }) => y));
    };
    expect(await riseAtHotPixel()).toBeLessThan(2);
    await press('Log');
    await poll(riseAtHotPixel).toBeGreaterThan(4);
  });

  test('a waveform shows the darker half of the picture lower', async () => {
    await show('Waveform');
    const rowsAt = async (share: number) =>
      (await inkOf('--channel-Y'))
        .filter(({ x, y, width }) => x === Math.round(share * width) && y > 20)
        .map(({ y }) => y);
    await poll(async () => (await rowsAt(0.12)).length).toBe(3);
    const [[white, dark, black], [, bright]] = [await rowsAt(0.12), await rowsAt(0.25)];
    const codeAt = (y: number) => 16 + (219 * (black - y)) / (black - white);
    expect(Math.abs(codeAt(dark) - 60)).toBeLessThan(3);
    expect(Math.abs(codeAt(bright) - 160)).toBeLessThan(3);
  });

  test('a vectorscope puts red up and to the left', async () => {
    await show('Vectorscope');
    await poll(async () => (await inkOf('--good')).length).toBeGreaterThan(0);
    for (const { x, y, width, height } of await inkOf('--good')) {
      const chroma = (offset: number) => (1.2 * offset) / (height - 8);
      expect(Math.hypot(chroma(x - width / 2) + 28 / 224, chroma(height / 2 - y) - 84 / 224)).toBeLessThan(
        0.025,
      );
    }
  });

  test('a profile follows the pointer along a row or a column', async () => {
    await show('Profile');
    await page.mouse.move(...(await placeOf(20, 40)).window);
    await reads('.legend', 'x 20 Y 250 Cb 100 Cr 212');
    await pointAtPlot(0.9);
    await reads('.legend', 'Y 160');
    await press('Column');
    await reads('.legend', 'y 40 Y 250');
    await pointAtPlot(0.9);
    await reads('.legend', 'Y 16 ');
  });

  test('statistics follow the frame, and a region that is dragged or typed', async () => {
    await show('Statistics');
    await reads(
      'table',
      new RegExp(`Y 16 250 ${meanLuma(0).toFixed(2)} [\\d.]+ 25.00% 25.01% Cb 100 100 100.00 0.00 0% 0%`),
    );
    expect(Number(await text(pane.getByTestId('sharpness')))).toBeGreaterThan(1);
    await page.keyboard.down('Shift');
    await page.mouse.move(...(await placeOf(69, 39)).window);
    await page.mouse.down();
    await page.mouse.move(...(await placeOf(60, 30)).window);
    await page.mouse.up();
    await page.keyboard.up('Shift');
    const region = pane.getByLabel('Region', { exact: true });
    await poll(() => region.inputValue()).toBe('60,30,10,10');
    await reads('table', 'Y 60 160 120.00 48.99 0% 0%');
    // 10 of the 180 steps between neighbours are 100 codes high.
    await reads('[data-testid=sharpness]', ((100 * 100) / Math.sqrt(18) / 255).toFixed(3));
    await page.keyboard.press('.');
    await reads('table', 'Y 62 162 122.00');
    await region.fill('0,30,4,4');
    await region.press('Enter');
    await reads('table', 'Y 62 62 62.00 0.00');
    await reads('[data-testid=peak]', 'peak 0.000');
    await press('Measure the whole frame');
    await page.keyboard.press('<');
    await reads('table', `Y 16 250 ${meanLuma(0).toFixed(2)}`);
  });

  test('bits show their activity, and one shows as a plane', async () => {
    await show('Bits');
    // 235, 16, 60 and 160 take a quarter of the picture each.
    await reads('table', 'Y 50 25 75 50 50 25 25 25 Cb 0 100 100 0 0 100 0 0');
    await press('Bit 7 of Y');
    await poll(() => coloursAt(0, 30, 64)).toEqual(new Set([0xff000000]));
    expect(await coloursAt(64, 30, 64)).toEqual(new Set([0xffffffff]));
    await show('Statistics');
    await poll(() => coloursAt(64, 30, 64)).not.toContain(0xffffffff);
  });

  test('zebra stripes cover clipped pixels, and no others', async () => {
    const unclipped = await coloursAt(0, 30, WIDTH);
    await press('Zebra stripes');
    await poll(() => coloursAt(0, 23, WIDTH)).toEqual(new Set([0xff3030ff, 0xffffffff]));
    expect(await coloursAt(0, 72, WIDTH)).toEqual(new Set([0xffff7020, 0xff000000]));
    expect(await coloursAt(0, 24, WIDTH)).toEqual(unclipped);
    await press('Zebra stripes');
  });

  test('over time, frames count once as they are shown, or all at once', async () => {
    await show('Over time');
    await reads('aside', 'Noise in 1 frame Y –');
    await page.keyboard.press('.');
    await reads('aside', 'Noise in 2 frames Y 1.00 Cb 0.00');
    await page.keyboard.press(',');
    await page.keyboard.press('>');
    await reads('aside', 'Noise in 3 frames');
    await press('All frames');
    // Half the samples run through 0, 2 … 14, whose variance is 24.
    await reads('aside', /Noise in 8 frames Y 3.46 .* 2 hot\/dead .* 20, 40 hot 100, 50 dead$/);
    await pointAtPlot(5 / 7);
    await reads('.legend', `frame 5 Y ${meanLuma(5).toFixed(2)} Cb 100`);
  });

  test('hot and dead pixels are marked, and can be gone to', async () => {
    expect((await coloursAt(20, 40, 10, 'canvas.marks')).size).toBeGreaterThan(1);
    expect(await coloursAt(40, 40, 10, 'canvas.marks')).toEqual(new Set([0]));
    await pane.getByRole('button', { name: '100, 50' }).click();
    await page.locator('ss-probe-panel').getByText('100,50').waitFor();
  });

  test('a run over all frames can be stopped', async () => {
    await showSource('long');
    await page.keyboard.press('<');
    await press('All frames');
    await reads('aside', /Noise in [\d,]+ frames .* 0 hot/);
    await press('Stop');
    await pane.getByRole('button', { name: 'All frames' }).waitFor();
    await press('Start again');
    await reads('aside', 'Noise in 1 frame ');
  });

  test('a live source is measured as its frames come', async () => {
    await showSource(scratch.path('camera'));
    for (const frame of [0, 1, 2]) {
      pipe.write(frameBytes(frame));
      await reads('aside', `Noise in ${frame + 1} frame`);
    }
    await reads('aside', /Y 1.41 .* 20, 40 hot/);
    await show('Statistics');
    pipe.write(frameBytes(7));
    await reads('table', `Y 16 250 ${meanLuma(7).toFixed(2)}`);
  });

  test('the pane keeps its width and its tab', async () => {
    const saved = page.waitForResponse((response) => response.request().postData()?.includes('"size":436'));
    await page.getByRole('separator', { name: 'Scopes pane size' }).press('ArrowLeft');
    await saved;
    await page.reload();
    await pane.getByRole('tab', { name: 'Statistics', selected: true }).waitFor();
    expect((await pane.boundingBox()).width).toBe(436);
  });
});
