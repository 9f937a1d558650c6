import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lacks } from '../support/needs';
import { noise } from '../support/random';
import { scratchFolder } from '../support/scratch';
import { openApp } from '../support/window';

const scratch = scratchFolder();
const PATIENCE = { timeout: 90_000 };

/** FFmpeg draws a 640x480 picture, and pads it to 704x496 with black. */
function paddedNv12(name: string): string {
  const filters = 'mandelbrot=size=640x480:start_scale=0.02,gblur=sigma=1.5,noise=alls=3,pad=704:496';
  execFileSync('ffmpeg', [
    '-v',
    'error',
    '-f',
    'lavfi',
    '-i',
    filters,
    '-frames:v',
    '1',
    '-pix_fmt',
    'nv12',
    '-f',
    'rawvideo',
    scratch.path(name),
  ]);
  return scratch.path(name);
}

describe.skipIf(lacks('window', 'ffmpeg'))('detection and findings in the window', () => {
  let app, page;
  const click = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();
  const geometry = () =>
    expect.poll(
      () =>
        Promise.all(
          ['Width', 'Height', 'Y stride', 'Y rows'].map((label) =>
            page
              .getByLabel(label, { exact: true })
              .inputValue({ timeout: 1000 })
              .then(Number, () => 0),
          ),
        ),
      PATIENCE,
    );
  const origin = () => expect.poll(() => page.locator('.origin').allInnerTexts(), PATIENCE);
  const format = () => page.getByRole('combobox', { name: 'Format', exact: true }).inputValue();

  async function enter(label: string, text: string) {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
    await page.keyboard.press('Escape');
  }

  beforeAll(async () => {
    const files = [
      scratch.write('noise.bin', noise(400_000)),
      paddedNv12('clip_640x480.nv12'),
      paddedNv12('dump.bin'),
    ];
    app = await openApp('electron', files);
    page = app.page;
  });
  afterAll(() => app?.close());

  test('an unknown file opens on the best candidate, marked as detected, with its reasons', async () => {
    await geometry().toEqual([640, 480, 704, 496]);
    await origin().toEqual(['detected']);
    await expect
      .poll(() => page.getByLabel('Reasons').allInnerTexts(), PATIENCE)
      .toEqual([expect.stringContaining('704 bytes')]);
  });

  test('the other candidates have thumbnails, and a click shows one', async () => {
    const twin = page.locator('.card', { hasText: (await format()) === 'NV12' ? 'NV21' : 'NV12' }).first();
    const colours = () =>
      twin
        .locator('canvas')
        .evaluate(
          (canvas) =>
            new Set(
              new Uint32Array(
                canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer,
              ),
            ).size,
        );
    await expect.poll(colours, PATIENCE).toBeGreaterThan(500);
    await twin.click();
    await expect.poll(format).toBe(await twin.locator('strong').innerText());
  });

  test('a search keeps what is locked', async () => {
    await enter('Width', '600');
    await click('Lock the width');
    await click('Search again');
    await origin().toEqual(['detected']);
    await geometry().toEqual([600, 480, 704, 496]);
    await click('Close detection');
    await enter('Width', '640');
  });

  test('a right layout has no warning; a wrong stride has one, with its place and its fix', async () => {
    await page.getByText('Nothing looks wrong').waitFor(PATIENCE);
    await enter('Y stride', '640');
    const finding = page.locator('div:not(.stale) > .finding[data-code=stride]');
    await expect
      .poll(() => finding.allInnerTexts(), PATIENCE)
      .toEqual([expect.stringContaining('Rows repeat every 704 bytes, not 640')]);
    await finding.getByLabel('Show the place').click();
    await expect.poll(() => page.getByTestId('probe-title').innerText()).toMatch(/^byte /);
    await finding.getByLabel('Apply the fix').click();
    await geometry().toEqual([640, 480, 704, 496]);
    await page.getByText('Nothing looks wrong').waitFor(PATIENCE);
  });

  test('a fix stays in sight in a short pane, and a key applies it', async () => {
    await enter('Y stride', '640');
    await page.getByText('Byte order of 4').click();
    const apply = page.locator('div:not(.stale) > .finding[data-code=stride]').getByLabel('Apply the fix');
    await apply.waitFor(PATIENCE);
    const [button, probe] = [await apply.boundingBox(), await page.locator('ss-probe-panel').boundingBox()];
    expect(button.y + button.height).toBeLessThan(probe.y);
    await page.keyboard.press('a');
    await geometry().toEqual([640, 480, 704, 496]);
  });

  test("a name's layout gets the padding that the name leaves out", async () => {
    await click(/^clip_640x480/);
    await expect.poll(() => page.title()).toContain('clip_640x480');
    await geometry().toEqual([640, 480, 704, 496]);
    expect(await format()).toBe('NV12');
  });

  test('noise is no picture', async () => {
    await click(/^noise\.bin/);
    await page.getByText('No picture found').waitFor(PATIENCE);
    expect(await format()).toBe('');
  });

  test('a search can be cancelled, and then changes nothing', async () => {
    await click(/^dump\.bin/);
    await enter('Y stride', '672');
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page
      .context()
      .route('**/diagnosis.worker.js', (route) => held.then(() => route.continue()).catch(() => {}));
    await click('Detect from the Bytes');
    await click('Cancel detection');
    release();
    await page.getByRole('region', { name: 'Detection' }).waitFor({ state: 'detached' });
    // By the time that a check has run, a search that went on would have applied its result.
    await page.locator('div:not(.stale) > .finding[data-code=stride]').waitFor(PATIENCE);
    await geometry().toEqual([640, 480, 672, 496]);
  });
});
