/**
 * The real Electron window at 1440x900 under Xvfb, with the hex view and the overlay on.
 * Name parts to run only those. `soak` runs only when named, since it takes ten minutes.
 */
import { execFileSync, spawn } from 'node:child_process';
import {
  appendFileSync,
  copyFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OUT } from '../../build/paths.js';
import { table } from '../../main/cli/terminal';
import { ffmpeg } from '../support/ffmpeg';
import { launchElectron, openApp, startDisplay } from '../support/window';
import { median } from './measure';
import { cpuSeconds, drawnRate, longestTask, megabytes, timeToPicture, watchCanvas } from './window-probes';

const SIZES = { '1080p': [1920, 1080], '4K': [3840, 2160] } as const;
type Size = keyof typeof SIZES;
const CLIP_FRAMES = 30;
const folder = mkdtempSync(join(tmpdir(), 'stridescope-bench-'));
const results: string[][] = [];

function report(what: string, value: number, unit: string, bound?: 'at least' | 'at most', target?: number) {
  const isMet = bound === 'at least' ? value >= target : value <= target;
  results.push([
    what,
    `${value.toFixed(value < 10 ? 2 : 1)} ${unit}`,
    ...(bound ? [`${bound} ${target}`, isMet ? 'met' : 'MISSED'] : []),
  ]);
}

const clips = new Map<Size, string>();
/** Noise makes every frame differ from the last at every point of the canvas. */
function clip(size: Size): string {
  const path = join(folder, `${size}.nv12`);
  if (!clips.has(size))
    ffmpeg(
      `-f lavfi -i testsrc2=s=${SIZES[size].join('x')} -frames:v ${CLIP_FRAMES} -vf noise=alls=8:allf=t -f rawvideo -pix_fmt nv12 ${path}`,
    );
  clips.set(size, path);
  return path;
}

const flags = (size: Size) => ['--format', 'NV12', '--size', SIZES[size].join('x')];

async function withWindow<T>(args: string[], use: (page, pid: number, app) => Promise<T>): Promise<T> {
  const app = await openApp('electron', args, { size: [1440, 900] });
  try {
    await watchCanvas(app.page);
    return await use(app.page, app.electron.process().pid, app);
  } finally {
    await app.close();
  }
}

/** Waits until the first check of the frames is over, which the page starts by itself. */
async function settle(page) {
  await page.locator('canvas.picture').waitFor();
  await page.getByText('Checking…').waitFor({ state: 'detached', timeout: 120_000 });
  await page.waitForTimeout(1000);
}

async function playAt60(page) {
  await page.getByLabel('Playback rate').selectOption({ label: '60 fps' });
  await settle(page);
  await longestTask(page);
}

const rate = async (page) =>
  median([await drawnRate(page, 2), await drawnRate(page, 2), await drawnRate(page, 2)]);

async function latency(page, keys: string[]): Promise<number> {
  const times = [];
  for (let round = 0; round < 12; round++) {
    await page.waitForTimeout(300);
    times.push(await timeToPicture(page, keys[round % keys.length]));
  }
  return median(times);
}

/** Writes the clip into a named pipe, over and over, at 60 frames a second. */
function feedPipe(path: string, size: Size) {
  const script = `const fs = require('fs'), bytes = fs.readFileSync(process.argv[1]), out = fs.openSync(process.argv[2], 'w');
    const length = bytes.length / ${CLIP_FRAMES}, nap = new Int32Array(new SharedArrayBuffer(4));
    for (let frame = 0, due = performance.now(); ; frame++) {
      fs.writeFileSync(out, bytes.subarray((frame % ${CLIP_FRAMES}) * length).subarray(0, length));
      due = Math.max(due + 1000 / 60, performance.now() - 50);
      Atomics.wait(nap, 0, 0, Math.max(0, due - performance.now()));
    }`;
  execFileSync('mkfifo', [path]);
  return spawn(process.execPath, ['-e', script, clip(size), path], { stdio: 'ignore' });
}

/** From starting Electron until `ready` holds in its first window, and the memory that it then settles at. */
async function launch(script: string, args: string[], ready: (page) => Promise<unknown>) {
  const display = await startDisplay();
  const start = performance.now();
  const electron = await launchElectron(script, args, {
    DISPLAY: display.DISPLAY,
    STRIDESCOPE_CONFIG_DIR: mkdtempSync(join(folder, 'config-')),
  });
  const page = await electron.firstWindow();
  await ready(page);
  const seconds = (performance.now() - start) / 1000;
  await page.waitForTimeout(2500);
  const memory = megabytes(electron.process().pid);
  await electron.close().finally(display.stop);
  return { seconds, memory };
}

function launchEmpty() {
  const script = join(folder, 'empty.cjs');
  writeFileSync(
    script,
    `const { app, BrowserWindow } = require('electron');
    app.setPath('userData', process.env.STRIDESCOPE_CONFIG_DIR);
    app.whenReady().then(() => new BrowserWindow({ width: 1440, height: 900 }).loadURL('data:text/html,<p>empty'));`,
  );
  return launch(script, [], (page) => page.waitForFunction(() => document.querySelector('p')));
}

/** The page gives its canvas a size when it first draws a picture. */
const launchOurs = (args: string[], then = async (page) => page) =>
  launch(join(OUT, 'electron.cjs'), args, async (page) => {
    await page.waitForFunction(
      () =>
        document
          .querySelector('ss-app')
          ?.shadowRoot?.querySelector('ss-viewer')
          ?.shadowRoot?.querySelector('canvas.picture')?.width > 300,
    );
    await then(page);
  });

async function turnAbout(rounds: number, contenders: (() => Promise<{ seconds: number; memory: number }>)[]) {
  const runs = contenders.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, contender] of contenders.entries()) runs[index].push(await contender());
  return runs.map((own) => ({
    seconds: median(own.map(({ seconds }) => seconds)),
    memory: median(own.map(({ memory }) => memory)),
  }));
}

const PARTS = {
  async files() {
    const empty = await launchEmpty();
    for (const [size, frames, milliseconds] of [
      ['1080p', 57, 35],
      ['4K', 30, 70],
    ] as const) {
      await withWindow([clip(size), ...flags(size)], async (page, pid) => {
        await playAt60(page);
        report(`${size} from a file`, await rate(page), 'fps', 'at least', frames);
        report(`${size} playback, longest UI task`, await longestTask(page), 'ms', 'at most', 50);
        if (size === '4K')
          report('4K memory over an empty window', megabytes(pid) - empty.memory, 'MB', 'at most', 300);
        await page.keyboard.press('<');
        report(`${size} step to a frame`, await latency(page, ['>', '<']), 'ms', 'at most', milliseconds);
        report(`${size} stride change`, await latency(page, ['}', '{']), 'ms', 'at most', milliseconds);
      });
    }
  },

  async histogram() {
    await withWindow([clip('1080p'), ...flags('1080p')], async (page) => {
      await page.locator('canvas.picture').waitFor();
      await page.keyboard.press('w');
      await playAt60(page);
      report('1080p with a histogram', await rate(page), 'fps', 'at least', 50);
    });
  },

  async pipes() {
    for (const [size, frames] of [
      ['1080p', 57],
      ['4K', 30],
    ] as const) {
      const path = join(folder, `${size}.pipe`);
      const writer = feedPipe(path, size);
      await withWindow([path, ...flags(size)], async (page) => {
        await settle(page);
        report(`${size} from a pipe`, await rate(page), 'fps', 'at least', frames);
      }).finally(() => writer.kill());
    }
  },

  async paused() {
    await withWindow([clip('1080p'), ...flags('1080p')], async (page, pid) => {
      await page.getByLabel('Pause', { exact: true }).click();
      await page.waitForTimeout(3000);
      await settle(page);
      const before = cpuSeconds(pid);
      await page.waitForTimeout(10_000);
      report('A paused window', 10 * (cpuSeconds(pid) - before), '% of a core', 'at most', 2);
    });
  },

  async background() {
    await withWindow([clip('1080p'), ...flags('1080p')], async (page, _, app) => {
      await settle(page);
      await longestTask(page);
      await page.keyboard.press('d');
      await page.locator('.card').first().waitFor({ timeout: 120_000 });
      report('Detection, longest UI task', await longestTask(page), 'ms', 'at most', 50);
      await app.electron.evaluate(
        ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ filePath })),
        join(folder, 'out-#.png'),
      );
      await page.keyboard.press('Control+e');
      await page.getByRole('button', { name: 'All', exact: true }).click();
      await longestTask(page);
      await page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true }).click();
      await page.getByText(/^Wrote/).waitFor({ timeout: 120_000 });
      report('Export, longest UI task', await longestTask(page), 'ms', 'at most', 50);
    });
  },

  async launch() {
    const [empty, ours] = await turnAbout(5, [
      launchEmpty,
      () => launchOurs([clip('1080p'), ...flags('1080p')]),
    ]);
    report('Launch of an empty window', empty.seconds, 's');
    report('Launch to the first picture, over that', ours.seconds - empty.seconds, 's', 'at most', 0.7);
  },

  async long() {
    const frame = readFileSync(clip('1080p')).subarray(0, 1920 * 1620);
    const [one, sparse] = ['one.nv12', 'sparse.nv12'].map((name) => join(folder, name));
    writeFileSync(one, frame);
    copyFileSync(one, sparse);
    truncateSync(sparse, Math.ceil(1e11 / frame.length) * frame.length);
    appendFileSync(sparse, frame);
    const toEnd = async (page) => {
      await watchCanvas(page);
      await timeToPicture(page, '>');
    };
    const [small, large] = await turnAbout(5, [
      () => launchOurs([one, ...flags('1080p')]),
      () => launchOurs([sparse, ...flags('1080p')], toEnd),
    ]);
    report('100 GB to its end, time over one frame', large.seconds / small.seconds, 'times', 'at most', 1.2);
    report('100 GB to its end, memory over one frame', large.memory / small.memory, 'times', 'at most', 1.2);
  },

  async huge() {
    const path = join(folder, 'huge.raw');
    ffmpeg(
      `-f lavfi -i testsrc2=s=2040x1530 -frames:v 1 -vf format=gray,scale=16320:12240:flags=neighbor -f rawvideo ${path}`,
    );
    await withWindow([path, '--format', 'SRGGB8', '--size', '16320x12240'], async (page) => {
      await settle(page);
      report('200-megapixel Bayer, zoom', await latency(page, ['=', '=', '=', '=', '=', 'f']), 'ms');
      report('200-megapixel Bayer, longest UI task', await longestTask(page), 'ms');
    });
  },

  async soak() {
    await withWindow([clip('4K'), ...flags('4K')], async (page, pid) => {
      await playAt60(page);
      const memory = [];
      for (let half = 0; half < 20; half++) {
        await drawnRate(page, 30);
        memory.push(megabytes(pid));
      }
      report('4K memory, first two minutes', median(memory.slice(0, 4)), 'MB');
      report('4K memory, last two of ten minutes', median(memory.slice(-4)), 'MB');
    });
  },
};

try {
  const named = process.argv.slice(2);
  for (const name of named.length > 0 ? named : Object.keys(PARTS).filter((part) => part !== 'soak'))
    await PARTS[name]();
} finally {
  console.log(table(results));
  rmSync(folder, { recursive: true, force: true });
}
