/** What each scope and a comparison cost for one 1080p frame, and `compare` beside FFmpeg's psnr and ssim filters. */
import { strict as assert } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { differenceRows } from '../../app/compare/difference-rows';
import { differenceSums } from '../../app/compare/figures';
import { findDifference } from '../../app/compare/find-difference';
import { pairFrames } from '../../app/compare/pair';
import { planComparison } from '../../app/compare/plan';
import { resolveLayout } from '../../app/layout/resolve';
import { histograms } from '../../app/measure/histogram';
import { OverTime } from '../../app/measure/over-time';
import { sharpness } from '../../app/measure/sharpness';
import { vectorscope } from '../../app/measure/vectorscope';
import { waveforms } from '../../app/measure/waveform';
import { table } from '../../main/cli/terminal';
import { stridescopeJson } from '../support/cli';
import { ffmpeg } from '../support/ffmpeg';
import { lacks } from '../support/needs';
import { noise } from '../support/random';
import { milliseconds, turnAbout } from './measure';

const FORMATS = ['NV12', 'P010', 'SRGGB10P'];

/** Processor time, which other work on the machine changes less than it does the clock. */
const processorTime = (work: () => unknown) => () => {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
};

function costsOf(format: string): Record<string, number> {
  const layout = resolveLayout({ format, width: 1920, height: 1080 });
  const [a, b] = [1, 2].map((seed) => ({ layout, bytes: noise(layout.frameSize, seed), missing: [] }));
  const [plan, overTime] = [planComparison(layout, layout), new OverTime(layout)];
  const work = {
    histogram: () => histograms(a),
    sharpness: () => sharpness(a),
    waveform: () => waveforms(a),
    vectorscope: () => vectorscope(a),
    'adding a frame over time': () => overTime.add(a),
    'PSNR and SSIM': () => differenceSums(pairFrames(plan, a, b)),
    'finding no difference': () => findDifference(pairFrames(plan, a, a)),
    'difference picture': () => {
      const rows = differenceRows(pairFrames(plan, a, b), 8);
      for (let y = 0; y < layout.height; y++) rows(y, 0, layout.width);
    },
  };
  const times = turnAbout(11, Object.values(work).map(processorTime));
  return Object.fromEntries(Object.keys(work).map((name, index) => [name, times[index]]));
}

function besideFfmpeg(folder: string): void {
  const files = ['null', 'noise=alls=9:allf=t'].map((filter, index) => {
    const file = join(folder, `side-${'ab'[index]}`);
    ffmpeg(
      `-f lavfi -i testsrc2=s=1920x1080 -frames:v 30 -vf ${filter} -f rawvideo -pix_fmt yuv420p ${file}`,
    );
    return file;
  });
  const inputs = files.flatMap((file) => ['-f', 'rawvideo', '-s', '1920x1080', '-i', file]);
  const found = { ours: 0, theirs: 0 };
  const ours = () => {
    found.ours = stridescopeJson([
      'compare',
      ...files,
      '--format',
      'YUV420',
      '--size',
      '1920x1080',
    ]).channels[0].psnr;
  };
  const theirs = () => {
    const { stderr } = spawnSync('ffmpeg', [...inputs, '-lavfi', '[0][1]psnr;[0][1]ssim', '-f', 'null', '-']);
    found.theirs = Number(/PSNR y:([\d.]+)/.exec(String(stderr))?.[1]);
  };
  const times = turnAbout(
    3,
    [ours, theirs].map((work) => () => milliseconds(work)),
  );
  assert(Math.abs(found.ours - found.theirs) < 0.01);
  console.log(
    `compare, 30 frames of 1080p YUV420: ${times[0].toFixed(0)} ms; FFmpeg: ${times[1].toFixed(0)} ms`,
  );
}

const costs = FORMATS.map(costsOf);
const rows = Object.keys(costs[0]).map((name) => [
  name,
  ...costs.map((cost) => Number(cost[name].toFixed(1))),
]);
console.log(`${table([['ms of processor time, 1080p noise', ...FORMATS], ...rows])}\n`);
if (!lacks('ffmpeg')) {
  const folder = mkdtempSync(join(tmpdir(), 'stridescope-bench-'));
  try {
    besideFfmpeg(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
