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
import { table } from '../../main/cli/terminal';
import { ffmpeg } from '../support/ffmpeg';
import { median } from './measure';
import { cpuSeconds, megabytes } from './processes';
import { startWindow } from './window-driver';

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

async function withWindow<T>(args: string[] | undefined, use: (window) => Promise<T>): Promise<T> {
  const window = await startWindow(folder, args);
  return use(window).finally(window.close);
}

/** Waits until the first check of the frames is over, which the page starts by itself. */
const settle = ({ run }) =>
  run(async ({ firstPicture, until, find, sleep, longestTask }) => {
    await firstPicture();
    await until(() => !find('[role=status]', 'Checking'));
    await sleep(1000);
    longestTask();
  });

async function playAt60(window) {
  await settle(window);
  await window.run(({ find }) => {
    const option = find('option', '60 fps');
    option.selected = true;
    option.parentElement.dispatchEvent(new Event('change'));
  });
}

const rate = async ({ run }) =>
  median(await run(async ({ rate }) => [await rate(2), await rate(2), await rate(2)]));
const longestTask = ({ run }) => run(({ longestTask }) => longestTask());
const press = ({ run }, key: string) => run(({ press }, key) => press(key), key);

async function latency({ run }, keys: string[]): Promise<number> {
  const times = [];
  for (let round = 0; round < 12; round++)
    times.push(
      await run(
        ({ sleep, timeToPicture }, key) => sleep(300).then(() => timeToPicture(key)),
        keys[round % keys.length],
      ),
    );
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

/** The seconds from starting Electron until `ready` has run in the page, and the memory that it then settles at. */
const launch = (args: string[] | undefined, ready) => () =>
  withWindow(args, async ({ run, pid, secondsSinceStart }) => {
    await run(ready);
    const seconds = secondsSinceStart();
    await run(({ sleep }) => sleep(2500));
    return { seconds, memory: megabytes(pid) };
  });

const launchEmpty = launch(undefined, () => new Promise(requestAnimationFrame));
const toFirstPicture = ({ firstPicture }) => firstPicture();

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
      await withWindow([clip(size), ...flags(size)], async (window) => {
        await playAt60(window);
        report(`${size} from a file`, await rate(window), 'fps', 'at least', frames);
        report(`${size} playback, longest UI task`, await longestTask(window), 'ms', 'at most', 50);
        if (size === '4K')
          report(
            '4K memory over an empty window',
            megabytes(window.pid) - empty.memory,
            'MB',
            'at most',
            300,
          );
        await press(window, '<');
        report(`${size} step to a frame`, await latency(window, ['>', '<']), 'ms', 'at most', milliseconds);
        report(`${size} stride change`, await latency(window, ['}', '{']), 'ms', 'at most', milliseconds);
      });
    }
  },

  histogram: () =>
    withWindow([clip('1080p'), ...flags('1080p')], async (window) => {
      await playAt60(window);
      await press(window, 'w');
      await settle(window);
      report('1080p with a histogram', await rate(window), 'fps', 'at least', 50);
    }),

  async pipes() {
    for (const [size, frames] of [
      ['1080p', 57],
      ['4K', 30],
    ] as const) {
      const path = join(folder, `${size}.pipe`);
      const writer = feedPipe(path, size);
      await withWindow([path, ...flags(size)], async (window) => {
        await settle(window);
        report(`${size} from a pipe`, await rate(window), 'fps', 'at least', frames);
      }).finally(() => writer.kill());
    }
  },

  paused: () =>
    withWindow([clip('1080p'), ...flags('1080p')], async (window) => {
      await settle(window);
      await press(window, ' ');
      await window.run(({ sleep }) => sleep(4000));
      const before = cpuSeconds(window.pid);
      await window.run(({ sleep }) => sleep(10_000));
      report('A paused window', 10 * (cpuSeconds(window.pid) - before), '% of a core', 'at most', 2);
    }),

  background: () =>
    withWindow([clip('1080p'), ...flags('1080p')], async (window) => {
      await settle(window);
      await press(window, 'd');
      await window.run(({ until, find, sleep }) => until(() => find('.card')).then(() => sleep(1000)));
      report('Detection, longest UI task', await longestTask(window), 'ms', 'at most', 50);
      await window.run(async ({ press, until, find, sleep }) => {
        press('e', true);
        await until(() => find('dialog button.primary'));
        find('dialog button', 'All').click();
        await sleep(100);
        find('dialog button.primary').click();
        await until(() => find('[role=status]', 'Wrote'));
      });
      report('Export, longest UI task', await longestTask(window), 'ms', 'at most', 50);
    }),

  async launch() {
    const [empty, ours] = await turnAbout(5, [
      launchEmpty,
      launch([clip('1080p'), ...flags('1080p')], toFirstPicture),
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
    const toEnd = ({ firstPicture, timeToPicture }) => firstPicture().then(() => timeToPicture('>'));
    const [small, large] = await turnAbout(5, [
      launch([one, ...flags('1080p')], toFirstPicture),
      launch([sparse, ...flags('1080p')], toEnd),
    ]);
    report('100 GB to its end, time over one frame', large.seconds / small.seconds, 'times', 'at most', 1.2);
    report('100 GB to its end, memory over one frame', large.memory / small.memory, 'times', 'at most', 1.2);
  },

  async huge() {
    const path = join(folder, 'huge.raw');
    ffmpeg(
      `-f lavfi -i testsrc2=s=2040x1530 -frames:v 1 -vf format=gray,scale=16320:12240:flags=neighbor -f rawvideo ${path}`,
    );
    await withWindow([path, '--format', 'SRGGB8', '--size', '16320x12240'], async (window) => {
      await window.run(toFirstPicture);
      report('200-megapixel Bayer, launch to the picture', window.secondsSinceStart(), 's');
      await settle(window);
      report(
        '200-megapixel Bayer, a step of zoom',
        await latency(window, ['=', '=', '=', '=', '=', 'f']),
        'ms',
      );
      report('200-megapixel Bayer, longest UI task', await longestTask(window), 'ms', 'at most', 50);
    });
  },

  soak: () =>
    withWindow([clip('4K'), ...flags('4K')], async (window) => {
      await playAt60(window);
      const memory = [];
      for (let half = 0; half < 20; half++) {
        await window.run(({ rate }) => rate(30));
        memory.push(megabytes(window.pid));
      }
      report('4K memory, first two minutes', median(memory.slice(0, 4)), 'MB');
      report('4K memory, last two of ten minutes', median(memory.slice(-4)), 'MB');
    }),
};

try {
  const named = process.argv.slice(2);
  for (const name of named.length > 0 ? named : Object.keys(PARTS).filter((part) => part !== 'soak'))
    await PARTS[name]();
} finally {
  console.log(table(results));
  rmSync(folder, { recursive: true, force: true });
}
