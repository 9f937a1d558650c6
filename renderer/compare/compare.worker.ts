/** Compares two frames, away from the UI thread. */
import { differenceRows } from '../../app/compare/difference-rows';
import { differenceOf, differenceSums } from '../../app/compare/figures';
import { findDifference } from '../../app/compare/find-difference';
import { pairFrames, type FramePair } from '../../app/compare/pair';
import { planComparison, type BothSides } from '../../app/compare/plan';
import { resolveLayout } from '../../app/layout/resolve';
import { readFrame } from '../../app/storage/dump';
import type { Frame } from '../../app/storage/frame';
import { loadConverter } from '../painting/load-converter';
import { serveJobs } from '../workers/job-worker';
import { dumpOf } from '../workers/subject';
import type { FrameSource, Jobs } from './jobs';

const loading = loadConverter();

serveJobs<Jobs>({
  measure: async ({ frames }) => differenceSums(await pairOf(frames)).map(differenceOf),
  find: async ({ frames, from, step }) => findDifference(await pairOf(frames), from, step),
  async draw({ frames, gain, only, into }) {
    const pair = await pairOf(frames);
    const { width, height } = pair.plan.layouts.a;
    const rows = differenceRows(pair, gain, only);
    for (let y = 0; y < height; y++) into.set(rows(y, 0, width), y * width);
  },
});

async function pairOf(sources: BothSides<FrameSource>): Promise<FramePair> {
  const [a, b] = await Promise.all([sources.a, sources.b].map(frameOf));
  return pairFrames(planComparison(a.layout, b.layout), a, b, await loading);
}

async function frameOf(source: FrameSource): Promise<Frame> {
  const layout = resolveLayout(source.layout);
  return 'subject' in source
    ? readFrame(dumpOf(source.subject), layout, source.index)
    : { ...source, layout };
}
