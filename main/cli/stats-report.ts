import type { Rect } from '../../app/layout/layout';
import { checkedRegion } from '../../app/measure/channel-grid';
import { addHistograms, histograms, type Histogram } from '../../app/measure/histogram';
import { OverTime, type OverTimeSummary } from '../../app/measure/over-time';
import { sharpness } from '../../app/measure/sharpness';
import {
  decimal,
  percentage,
  statisticsOf,
  stuckBits,
  type ChannelStatistics,
} from '../../app/measure/statistics';
import { countFrames } from '../../app/storage/storage';
import { counted, grouped } from '../../app/text/numbers';
import { FrameRun, surveyFrames, type CsvRecord } from './frame-survey';
import type { Input } from './input';
import type { MeasureRequest } from './measure-flags';
import { print, printJson, table } from './terminal';

interface StatsRequest extends MeasureRequest {
  readonly overTime: boolean;
  readonly defectThreshold?: number;
}

/** These field names are a public contract. */
interface Statistics {
  readonly channels: readonly ChannelStatistics[];
  /** The mean over the frames that have one. */
  readonly sharpness: number | null;
  readonly firstFrame: number;
  readonly frames: number;
  readonly region: Rect;
  readonly overTime?: OverTimeSummary;
}

const DEFECTS_PRINTED = 20;

export async function reportStatistics(input: Input, request: StatsRequest): Promise<void> {
  const statistics = await measureFrames(input, request);
  if (request.summary === 'json') printJson(statistics);
  if (request.summary === 'table') printStatistics(statistics, input);
}

async function measureFrames(input: Input, request: StatsRequest): Promise<Statistics> {
  const region = checkedRegion(input.layout, request.region);
  const run = new FrameRun(input, request.frames);
  const overTime = request.overTime ? new OverTime(input.layout, region) : undefined;
  let total: Histogram[] = [];
  const sharp = { sum: 0, frames: 0 };
  await surveyFrames([run], request.csv, async (step) => {
    const frame = await run.read(step);
    const [own, ownSharpness] = [histograms(frame, region), sharpness(frame, region)];
    if (step === 0) total = own;
    else addHistograms(total, own);
    sharp.sum += ownSharpness ?? 0;
    sharp.frames += Number(ownSharpness !== null);
    overTime?.add(frame);
    return own.map((each) => csvRecord(statisticsOf(each), ownSharpness, run, step));
  });
  return {
    channels: total.map(statisticsOf),
    sharpness: sharp.frames > 0 ? sharp.sum / sharp.frames : null,
    firstFrame: run.choice.first,
    frames: run.choice.count,
    region,
    overTime: overTime?.summary(request.defectThreshold),
  };
}

function csvRecord(
  figures: ChannelStatistics,
  sharpness: number | null,
  run: FrameRun,
  step: number,
): CsvRecord {
  const { channel, samples, min, max, mean, stddev, clippedLow, clippedHigh } = figures;
  return {
    frame: run.choice.first + step,
    ...{ channel, samples, min, max, mean, stddev, clippedLow, clippedHigh, sharpness },
    source: run.nameAt(step),
  };
}

function printStatistics(statistics: Statistics, { source, layout }: Input): void {
  const { firstFrame, frames, region, overTime } = statistics;
  const { viewable } = countFrames(source.dump, layout);
  const span = frames === 1 ? `frame ${firstFrame}` : `frames ${firstFrame} to ${firstFrame + frames - 1}`;
  print(
    `${span} of ${grouped(viewable)}, ${region.width}x${region.height} pixels from ${region.x},${region.y}`,
  );
  printChannels(statistics.channels);
  print(`sharpness ${decimal(statistics.sharpness, 3)}`);
  if (overTime) printOverTime(overTime);
}

function printChannels(channels: readonly ChannelStatistics[]): void {
  const rows = channels.map((each) => [
    each.channel,
    each.bits,
    each.samples,
    each.min ?? '–',
    each.max ?? '–',
    decimal(each.mean),
    decimal(each.stddev),
    percentage(each.clippedLow),
    percentage(each.clippedHigh),
    stuckBits(each)
      .map(({ bit, value }) => `${bit}=${value}`)
      .join(' '),
  ]);
  const heads = ['channel', 'bits', 'samples', 'min', 'max', 'mean', 'stddev', 'clipped low', 'clipped high'];
  print(table([[...heads, 'constant bits'], ...rows]));
}

function printOverTime({ frames, noise, defectCount, defects }: OverTimeSummary): void {
  const figures = noise.map((each) => `${each.channel} ${decimal(each.noise, 3)}`).join(', ');
  print(`temporal noise over ${counted(frames, 'frame')}: ${figures}`);
  print(
    `${counted(defectCount, 'hot or dead pixel')}${defectCount > DEFECTS_PRINTED ? `; the first ${DEFECTS_PRINTED}:` : ''}`,
  );
  const rows = defects
    .slice(0, DEFECTS_PRINTED)
    .map(({ kind, x, y, channel, mean, neighbours }) => [
      kind,
      x,
      y,
      channel,
      decimal(mean),
      decimal(neighbours),
    ]);
  if (rows.length > 0) print(table([['kind', 'x', 'y', 'channel', 'mean', 'neighbours'], ...rows]));
}
