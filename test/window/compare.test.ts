import { execFileSync, spawnSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lacks } from '../support/needs';
import { noise } from '../support/random';
import { scratchFolder } from '../support/scratch';
import { openApp } from '../support/window';

const scratch = scratchFolder();
const [WIDTH, HEIGHT, STRIDE] = [64, 48, 80];
const [LUMA, FRAME] = [WIDTH * HEIGHT, WIDTH * HEIGHT * 1.5];

/** Four frames of planar 4:2:0: noise, under a flat band whose level tells the frames apart. */
const planar = noise(4 * FRAME);
for (let frame = 0; frame < 4; frame++)
  planar.fill(40 + 10 * frame, frame * FRAME, frame * FRAME + 8 * WIDTH);

/** Its first three frames as padded NV12, with one luma and one Cr sample changed. */
function paddedAndChanged() {
  const frameSize = STRIDE * HEIGHT * 1.5;
  const bytes = new Uint8Array(3 * frameSize).fill(0xee);
  for (let frame = 0; frame < 3; frame++) {
    const [from, to] = [planar.subarray(frame * FRAME), bytes.subarray(frame * frameSize)];
    for (let y = 0; y < HEIGHT; y++) to.set(from.subarray(y * WIDTH, (y + 1) * WIDTH), y * STRIDE);
    for (let at = 0; at < LUMA / 4; at++) {
      const pair = (HEIGHT + Math.floor(at / (WIDTH / 2))) * STRIDE + 2 * (at % (WIDTH / 2));
      to.set([from[LUMA + at], from[1.25 * LUMA + at]], pair);
    }
  }
  const changed = {
    luma: frameSize + 3 * STRIDE + 20,
    cr: 2 * frameSize + (HEIGHT + 10) * STRIDE + 2 * 15 + 1,
  };
  bytes[changed.luma] += 5;
  bytes[changed.cr] ^= 1;
  return { bytes, changed };
}

function dump(name: string, bytes: Uint8Array, layout: object): string {
  scratch.write(`${name}.layout.json`, JSON.stringify({ width: WIDTH, height: HEIGHT, ...layout }));
  return scratch.write(name, bytes);
}

describe.skipIf(lacks('window', 'ffmpeg'))('comparing in the window', () => {
  const { bytes, changed } = paddedAndChanged();
  let app, page;
  const press = (key: string) => page.keyboard.press(key);
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const text = (locator) =>
    expect.poll(async () => (await locator.allInnerTexts()).join('|').replace(/\s+/g, ' '));
  const panel = () => text(page.locator('ss-compare-panel').locator('header, table, .notice, .found'));
  const hex = (value: number) => `0x${value.toString(16).toUpperCase()}`;
  const compareWith = (label: string) => page.getByLabel('Compare with').selectOption({ label });
  /** The colour that a viewer draws at the middle of a pixel, found from where its outline of the picture is. */
  const drawn = (viewer: number, x: number, y: number) =>
    page
      .locator('canvas.picture')
      .nth(viewer)
      .evaluate(
        (canvas, [x, y, width]) => {
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          const pixels = new Uint32Array(data.buffer);
          const first = pixels.findIndex((pixel) => pixel !== pixels[0]);
          const scale =
            ((pixels.findLastIndex((pixel) => pixel !== pixels[0]) % canvas.width) -
              (first % canvas.width) +
              1) /
            width;
          const at =
            4 * (first + Math.floor((y + 0.5) * scale) * canvas.width + Math.floor((x + 0.5) * scale));
          return [...data.subarray(at, at + 3)];
        },
        [x, y, WIDTH],
      );

  beforeAll(async () => {
    const raw = ['-f', 'rawvideo', '-pix_fmt', 'yuv420p', '-s', `${WIDTH}x${HEIGHT}`];
    const a = dump('a.raw', planar, { format: 'YUV420' });
    execFileSync('ffmpeg', [
      '-v',
      'error',
      ...raw,
      '-i',
      a,
      '-vf',
      'gblur=sigma=0.6',
      ...raw,
      scratch.path('blurred.raw'),
    ]);
    scratch.write(
      'blurred.raw.layout.json',
      JSON.stringify({ format: 'YUV420', width: WIDTH, height: HEIGHT }),
    );
    app = await openApp('electron', [
      dump('small.raw', noise(64), { format: 'GREY', width: 8, height: 8 }),
      dump('deep.raw', noise(2 * FRAME), { format: 'P010' }),
      scratch.path('blurred.raw'),
      dump('b.raw', bytes, { format: 'NV12', planes: [{ stride: STRIDE }] }),
      a,
    ]);
    page = app.page;
    await page.locator('[aria-current=true]', { hasText: 'a.raw' }).waitFor();
    await click('First Frame');
    await press('x');
  });
  afterAll(() => app?.close());

  test('one picture in two formats and at two strides is identical, over the frames that both have', async () => {
    await panel().toContain('Frame 0 is identical');
    await panel().toContain('A has 4 frames and B has 3');
    await text(page.locator('.ruler.padding')).toBe('16 pad');
  });

  test('the frame, the zoom and the probe are locked together', async () => {
    await press('.');
    await page.getByLabel('Go to', { exact: true }).fill('20,3');
    await press('Enter');
    await page.getByLabel('Go to', { exact: true }).blur();
    await text(page.locator('tr[data-channel=Y] .value')).toBe('50|55');
    expect(await page.locator('ss-hex-grid').count()).toBe(2);
    const widths = () =>
      Promise.all(
        [0, 1].map(async (side) =>
          Math.round((await page.locator('.ruler.used').nth(side).boundingBox()).width),
        ),
      );
    await press('0');
    await expect.poll(widths).toEqual([WIDTH, WIDTH]);
    await press('=');
    await expect.poll(widths).toEqual([2 * WIDTH, 2 * WIDTH]);
    await press('f');
  });

  test("it goes from difference to difference, as a pixel and as each side's byte", async () => {
    await press('<');
    await click('First Difference');
    await panel().toContain(
      `Y of pixel 20,3 in frame 1 A has 50 at byte ${hex(FRAME + 3 * WIDTH + 20)} B has 55 at byte ${hex(changed.luma)}`,
    );
    await panel().toMatch(/Y 1 5 69\.03 .* Cb 0 0 ∞ 1\.0000/);
    await click('Next Difference');
    await panel().toMatch(
      new RegExp(`Cr of pixel 30,20 in frame 2 .* B has \\d+ at byte ${hex(changed.cr)}`),
    );
    await text(page.locator('[role=tab][aria-selected=true]')).toBe('Cr');
    await click('Next Difference');
    await panel().toContain('No later sample differs');
    await click('Previous Difference');
    await panel().toContain('Y of pixel 20,3 in frame 1');
  });

  test('the difference is black but for the changed pixel, which is amplified', async () => {
    await click('Difference');
    await expect.poll(() => page.locator('canvas.picture').count()).toBe(1);
    await expect.poll(() => drawn(0, 20, 3)).toEqual([40, 40, 40]);
    expect(await drawn(0, 21, 3)).toEqual([0, 0, 0]);
    await page.getByLabel('Amplification').selectOption({ label: '× 16' });
    await expect.poll(() => drawn(0, 20, 3)).toEqual([80, 80, 80]);
  });

  test('the wipe shows A on its left and B on its right', async () => {
    await click('Wipe');
    const [stage, wipe] = [
      await page.locator('.stage').boundingBox(),
      page.getByRole('slider', { name: 'Wipe' }),
    ];
    const sideAt = (share: number) =>
      page
        .locator('ss-compare-view')
        .evaluate(
          (view, [x, y]) => (view.shadowRoot.elementFromPoint(x, y).hasAttribute('follows') ? 'B' : 'A'),
          [stage.x + share * stage.width, stage.y + 60],
        );
    expect([await sideAt(0.4), await sideAt(0.6)]).toEqual(['A', 'B']);
    await wipe.hover();
    await page.mouse.down();
    await page.mouse.move(stage.x + 0.3 * stage.width, stage.y + 100, { steps: 3 });
    await page.mouse.up();
    expect([await sideAt(0.2), await sideAt(0.4)]).toEqual(['A', 'B']);
    await expect
      .poll(async () => String(await drawn(1, 20, 3)) === String(await drawn(0, 20, 3)))
      .toBe(false);
    expect(await drawn(1, 40, 30)).toEqual(await drawn(0, 40, 30));
    await click('Side by side');
  });

  test("a sequence's figures are FFmpeg's, and are plotted", async () => {
    await compareWith('blurred.raw');
    await click('Measure all frames');
    await text(page.getByTestId('measured')).toBe('4 of 4 frames');
    const inputs = ['a.raw', 'blurred.raw'].flatMap((name) => [
      '-f',
      'rawvideo',
      '-pix_fmt',
      'yuv420p',
      '-s',
      `${WIDTH}x${HEIGHT}`,
      '-i',
      scratch.path(name),
    ]);
    const { stdout } = spawnSync(
      'ffmpeg',
      ['-v', 'error', ...inputs, '-lavfi', 'psnr=stats_file=-', '-f', 'null', '-'],
      { encoding: 'utf8' },
    );
    const psnr = /psnr_y:(\S+)/.exec(stdout.split('\n')[1])[1];
    await panel().toMatch(new RegExp(`Frame 1.* Y [\\d,]+ \\d+ ${psnr} `));
    await text(page.locator('ss-compare-panel .legend')).toContain(`Y ${Number(psnr)}`);
  });

  test('a frame is compared with the one before', async () => {
    await compareWith('the frame before');
    await page.getByLabel('Go to', { exact: true }).fill('5,5');
    await press('Enter');
    await page.getByLabel('Go to', { exact: true }).blur();
    await text(page.locator('tr[data-channel=Y] .value')).toBe('50|40');
    await press('<');
    await page.getByText('The first frame has none before it').waitFor();
  });

  test('it says what was converted, and refuses sizes that do not match', async () => {
    await compareWith('deep.raw');
    await panel().toContain('scaled from 8 to 10 bits');
    await compareWith('small.raw');
    await panel().toContain('A is 64x48 and B is 8x8');
    await click('Stop comparing');
    await page.locator('ss-compare-panel').waitFor({ state: 'detached' });
  });
});
