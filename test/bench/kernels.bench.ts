/**
 * Whole frames of noise to whole RGBA pictures, both in the kernels' own memory, as libyuv's are in its own.
 * Needs a C compiler and libyuv-dev.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { toByte } from '../../app/colour/colour';
import { referenceRgb } from '../../app/colour/reference';
import { FORMAT_TABLE } from '../../app/formats/table';
import { resolveLayout } from '../../app/layout/resolve';
import { CACHE, ROOT } from '../../build/paths.js';
import { newConverter } from '../support/kernels';
import { noise, seededRandom } from '../support/random';
import { median, milliseconds, printComparisons, turnAbout, type Comparison } from './measure';

const SIZES = { '1080p': [1920, 1080], '4K': [3840, 2160] };
const LIBYUV_NAMES = { NV12M: 'NV12', YUV420M: 'I420', YUV422M: 'I422', M420: 'NV12', YUYV: 'YUY2' };
const COMMON = ['P010', 'RGB565', 'RGB24', 'NV12_32L32', 'SRGGB10P'];
const [ROUNDS, REPEATS] = [7, 9];
const [STARTED, FINISHED, FRAMES] = [0, 1, 2];
const RUN_FRAMES = 60;

const NOISE = noise(2 ** 22 + 1);

/** Checks 2,000 pixels of a band of the picture, and only then gives the function that draws it. */
function checkedDrawer(
  format: string,
  [width, height]: number[],
  converter = newConverter(),
  part = 0,
  parts = 1,
) {
  const layout = resolveLayout({ format, width, height });
  const bytes = converter.frameBuffer(layout.frameSize, width * height);
  for (let at = 0; at < bytes.length; at += NOISE.length) bytes.set(NOISE.subarray(0, bytes.length - at), at);
  const band = { x: 0, y: (part * height) / parts, width, height: height / parts };
  const draw = () => converter.picture({ layout, bytes, missing: [] }, {}, band);

  const [picture, random] = [draw(), seededRandom(1)];
  for (let turn = 0; turn < 2000; turn++) {
    const at = Math.floor(random() * picture.length);
    const exact = referenceRgb(layout, bytes, at % width, band.y + Math.floor(at / width)).map(toByte);
    if (exact.some((byte, channel) => Math.abs(byte - ((picture[at] >> (8 * channel)) & 0xff)) > 1))
      throw new Error(`pixel ${at} of ${format} is wrong`);
  }
  return draw;
}

function timer(draw: () => unknown, repeats = REPEATS) {
  return () => median(Array.from({ length: repeats }, () => milliseconds(draw)));
}

function oneThread(format: string, size: number[], repeats?: number, converter?) {
  return timer(checkedDrawer(format, size, converter), repeats);
}

/** Each draws its half of every frame. They are woken for each frame, or for a run of frames as in `convert`. */
function twoWorkers(format: string, size: number[]) {
  const counts = new Int32Array(new SharedArrayBuffer(12));
  const workers = [0, 1].map(
    (part) => new Worker(new URL(import.meta.url), { workerData: { format, size, part, counts } }),
  );
  const draw = (frames: number) => {
    Atomics.store(counts, FRAMES, frames);
    const goal = 2 * (Atomics.add(counts, STARTED, 1) + 1);
    Atomics.notify(counts, STARTED);
    for (let done; (done = Atomics.load(counts, FINISHED)) < goal;)
      if (Atomics.wait(counts, FINISHED, done, 30_000) === 'timed-out')
        throw new Error('a worker has stopped');
  };
  draw(1);
  return {
    perFrame: timer(() => draw(1)),
    inRun: () => milliseconds(() => draw(RUN_FRAMES)) / RUN_FRAMES,
    stop: () => Promise.all(workers.map((worker) => worker.terminate())),
  };
}

function drawHalves({ format, size, part, counts }) {
  const draw = checkedDrawer(format, size, newConverter(), part, 2);
  for (let drawn = 0; ; drawn++) {
    Atomics.wait(counts, STARTED, drawn);
    for (let left = Atomics.load(counts, FRAMES); left > 0; left--) draw();
    Atomics.add(counts, FINISHED, 1);
    Atomics.notify(counts, FINISHED);
  }
}

function buildLibyuvPeer() {
  const program = join(CACHE, 'libyuv-peer');
  mkdirSync(CACHE, { recursive: true });
  try {
    execFileSync('cc', [
      '-O2',
      '-Wall',
      '-Werror',
      join(ROOT, 'test/bench/libyuv-peer.c'),
      '-lyuv',
      '-o',
      program,
    ]);
  } catch {
    console.error('The libyuv peer did not build. It needs: sudo apt-get install gcc libyuv-dev');
    process.exit(2);
  }
  return (...words: (string | number)[]) =>
    median(
      String(execFileSync(program, words.map(String)))
        .trim()
        .split('\n')
        .map(Number),
    );
}

async function besideLibyuv() {
  const libyuv = buildLibyuvPeer();
  const comparisons: Comparison[] = [];
  for (const [label, size] of Object.entries(SIZES)) {
    for (const [format, name] of Object.entries(LIBYUV_NAMES)) {
      const pair = twoWorkers(format, size);
      const [one, woken, running, theirs] = turnAbout(ROUNDS, [
        oneThread(format, size),
        pair.perFrame,
        pair.inRun,
        () => libyuv(name, ...size, REPEATS),
      ]);
      await pair.stop();
      comparisons.push(
        [`${format} ${label}, one thread`, one, theirs, 2.2],
        [`${format} ${label}, two workers woken for each frame`, woken, theirs, 1.3],
        [`${format} ${label}, two workers on ${RUN_FRAMES} frames`, running, theirs, 1.3],
      );
    }
  }
  printComparisons('ms a frame', 'libyuv', comparisons);
}

function besideNv12() {
  const nv12 = oneThread('NV12', SIZES['1080p'], 3);
  const shared = newConverter();
  const compare = (format: string, most: number, rounds: number): Comparison => {
    const [ours, base] = turnAbout(rounds, [oneThread(format, SIZES['1080p'], 3, shared), nv12]);
    return [format, ours, base, most];
  };
  printComparisons(
    'ms at 1080p',
    'our NV12',
    COMMON.map((format) => compare(format, 4, 2 * ROUNDS + 1)),
  );
  // One round finds the slow formats, and only they are timed at length.
  const slowest = (comparisons: Comparison[], count: number) =>
    comparisons.sort((a, b) => b[1] - a[1]).slice(0, count);
  const others = FORMAT_TABLE.filter(({ model }) => model !== 'opaque').map(({ name }) =>
    compare(name, 15, 1),
  );
  const suspects = slowest(others, 20).map(([name]) => compare(name, 15, ROUNDS));
  printComparisons(`the slowest of ${others.length} formats`, 'our NV12', slowest(suspects, 6));
}

/** Linear means a ratio of 1, with room for the larger frame falling out of the caches. */
function atTenTimes() {
  const comparisons = ['NV12', 'SRGGB10P'].map((format): Comparison => {
    const [large, small] = turnAbout(ROUNDS, [
      oneThread(format, [6072, 3415], 3),
      oneThread(format, SIZES['1080p'], 3),
    ]);
    return [format, large / 10, small, 1.25];
  });
  printComparisons('ms for each 1080p of a frame ten times as large', '1080p', comparisons);
}

if (isMainThread) {
  await besideLibyuv();
  besideNv12();
  atTenTimes();
} else drawHalves(workerData);
