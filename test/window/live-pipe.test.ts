import { execFileSync } from 'node:child_process';
import { createWriteStream, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { openApp, RUNTIMES } from '../support/window';

const scratch = scratchFolder();
const [WIDTH, HEIGHT] = [64, 48];

/** The colour in the middle of the picture's canvas. */
const middleColour = (page) =>
  page.locator('canvas.picture').evaluate((canvas) => [
    ...canvas
      .getContext('2d')
      .getImageData(canvas.width / 2, canvas.height / 2, 1, 1)
      .data.slice(0, 3),
  ]);

describe.skipIf(lacks('window')).each(RUNTIMES)('a live pipe in %s', (runtime) => {
  let app, page, pipe;
  const send = (level: number, length = WIDTH * HEIGHT) => pipe.write(Buffer.alloc(length, level));
  const shows = (level: number) => expect.poll(() => middleColour(page)).toEqual([level, level, level]);
  const liveState = () => expect.poll(() => page.getByTestId('live-state').innerText());

  beforeAll(async () => {
    const path = scratch.path(`pipe-${runtime}`);
    execFileSync('mkfifo', [path]);
    pipe = createWriteStream(path);
    app = await openApp(runtime, [path, '--format', 'GREY', '--size', `${WIDTH}x${HEIGHT}`]);
    page = app.page;
  });
  afterAll(() => app?.close());

  test('shows each frame as it comes', async () => {
    for (const level of [10, 20, 30]) {
      send(level);
      await shows(level);
    }
    await liveState().toBe('Live');
  });

  test('holds its picture while paused, steps back, and then goes on with the newest', async () => {
    await page.keyboard.press('Space');
    await liveState().toBe('Paused');
    send(40);
    await expect.poll(() => page.getByTestId('frames').innerText()).toBe('4');
    await shows(30);
    await page.keyboard.press(',');
    await shows(20);
    await page.keyboard.press('<');
    await shows(10);
    await page.keyboard.press('Space');
    await liveState().toBe('Live');
    send(50);
    await shows(50);
  });

  test('highlights the bytes that changed', async () => {
    const hexColours = () =>
      page.locator('ss-hex-grid canvas').evaluate((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        // The highlight is the only violet in the view.
        return data.filter(
          (blue, at) =>
            at % 4 === 2 && blue > data[at - 1] + 24 && data[at - 2] > data[at - 1] + 6 && blue < 100,
        ).length;
      });
    await page.getByLabel('Highlight changes').click();
    send(60);
    await shows(60);
    await expect.poll(hexColours).toBeGreaterThan(20_000);
    send(60);
    await expect.poll(hexColours).toBeLessThan(2000);
  });

  test('marks a last frame that is short, and keeps the earlier ones to look at', async () => {
    send(70, WIDTH * (HEIGHT - 8));
    pipe.end();
    await liveState().toBe('Ended');
    await shows(70);
    expect(await page.getByRole('alert').innerText()).toContain('it is short, with 2,560 of 3,072 bytes');
    await page.keyboard.press(',');
    await shows(60);
  });
});

describe.skipIf(lacks('window', 'ffmpeg'))('compressed frames', () => {
  test('JPEG is drawn by the browser, even without Huffman tables as webcams send it, and H.264 says why not', async () => {
    const source = ['-v', 'error', '-f', 'lavfi', '-i', 'color=0x3060c0:size=160x120', '-frames:v', '1'];
    execFileSync('ffmpeg', [
      ...source,
      '-huffman',
      'default',
      '-pix_fmt',
      'yuvj422p',
      scratch.path('whole.jpg'),
    ]);
    const whole = readFileSync(scratch.path('whole.jpg'));
    const tables = whole.indexOf(Buffer.from([0xff, 0xc4]));
    const webcam = Buffer.concat([
      whole.subarray(0, tables),
      whole.subarray(tables + 2 + whole.readUInt16BE(tables + 2)),
    ]);
    const app = await openApp('electron', [scratch.write('frame.bin', webcam), '--format', 'MJPEG']);
    try {
      const distance = async () =>
        Math.max(
          ...(await middleColour(app.page)).map((level, at) => Math.abs(level - [0x30, 0x60, 0xc0][at])),
        );
      await expect.poll(distance).toBeLessThanOrEqual(4);
      await app.page.getByRole('combobox', { name: 'Format' }).fill('H264');
      await app.page.keyboard.press('Enter');
      await app.page.getByText('H264 has no picture to show').waitFor();
    } finally {
      await app.close();
    }
  });
});
