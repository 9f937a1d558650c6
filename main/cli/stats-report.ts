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
import { FrameRun, surveyFrames } from './frame-survey';
import type { Input } from './input';
import type { MeasureRequest } from './measure-flags';
import { print, printJson, table } from './terminal';

interface StatsRequest extends MeasureRequest {
  readonly overTime: boolean;
  readonly defectThreshold?: number;
}

const DEFECTS_PRINTED = 20;

export async function reportStatistics(input: Input, request: StatsRequest): Promise<void> {
  const region = checkedRegion(input.layout, request.region);
  const run = new FrameRun(input, request.frames);
  const { first, count } = run.choice;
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
    return own
      .map(statisticsOf)
      .map(({ channel, samples, min, max, mean, stddev, clippedLow, clippedHigh }) => ({
        frame: first + step,
        ...{ channel, samples, min, max, mean, stddev, clippedLow, clippedHigh },
        sharpness: ownSharpness,
        source: run.nameAt(step),
      }));
  });

  const channels = total.map(statisticsOf);
  const meanSharpness = sharp.frames > 0 ? sharp.sum / sharp.frames : null;
  const summary = overTime?.summary(request.defectThreshold);
  if (request.summary === 'json')
    printJson({
      channels,
      sharpness: meanSharpness,
      firstFrame: first,
      frames: count,
      region,
      overTime: summary,
    });
  if (request.summary !== 'table') return;
  const { viewable } = countFrames(input.source.dump, input.layout);
  const frames = count === 1 ? `frame ${first}` : `frames ${first} to ${first + count - 1}`;
  print(
    `${frames} of ${grouped(viewable)}, ${region.width}x${region.height} pixels from ${region.x},${region.y}`,
  );
  printChannels(channels);
  print(`sharpness ${decimal(meanSharpness, 3)}`);
  if (summary) printOverTime(summary);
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
