import {
  addDifferenceSums,
  differenceOf,
  differenceSums,
  type ChannelDifference,
  type DifferenceSums,
} from '../../app/compare/figures';
import { findDifference, type Difference } from '../../app/compare/find-difference';
import { pairFrames } from '../../app/compare/pair';
import { bothSides, planComparison, SIDES, type BothSides } from '../../app/compare/plan';
import { Converter } from '../../app/convert/converter';
import { InputError } from '../../app/input-error';
import { decimal } from '../../app/measure/statistics';
import { fileAddress } from '../../app/storage/storage';
import { counted, grouped, hex } from '../../app/text/numbers';
import { loadKernels } from '../convert/load-kernels';
import { FrameRun, surveyFrames, type CsvRecord } from './frame-survey';
import type { Input } from './input';
import type { MeasureRequest } from './measure-flags';
import { inline, note, print, printJson, table } from './terminal';

interface FileSample {
  readonly frame: number;
  readonly value: number;
  readonly file: string;
  /** File offsets. */
  readonly bytes: readonly number[];
}

/** These field names are a public contract. `frame` is A's. */
interface FirstDifference extends Pick<Difference, 'x' | 'y' | 'channel'>, BothSides<FileSample> {
  readonly frame: number;
}

interface Comparison {
  readonly identical: boolean;
  readonly channels: readonly ChannelDifference[];
  readonly firstDifference: FirstDifference | null;
  readonly frames: BothSides<number> & { readonly compared: number; readonly differing: number };
  readonly conversions: readonly string[];
}

/** True if the two are identical. */
export async function reportComparison(
  inputs: BothSides<Input>,
  request: MeasureRequest,
  framesB: MeasureRequest['frames'],
): Promise<boolean> {
  const runs = { a: new FrameRun(inputs.a, request.frames), b: new FrameRun(inputs.b, framesB) };
  const comparison = await compareRuns(runs, request);
  if (request.summary === 'json') printJson(comparison);
  if (request.summary === 'table') printComparison(comparison);
  return comparison.identical;
}

async function compareRuns(runs: BothSides<FrameRun>, { region, csv }: MeasureRequest): Promise<Comparison> {
  const plan = planComparison(runs.a.input.layout, runs.b.input.layout, region);
  const converter = plan.recoloured && new Converter(loadKernels());
  const { conversions } = plan;
  conversions.forEach(note);
  const frames = { ...framesInCommon(runs), differing: 0 };

  let total: DifferenceSums[] = [];
  let firstDifference: FirstDifference | null = null;
  await surveyFrames([runs.a, runs.b], csv, async (step) => {
    const [a, b] = await Promise.all([runs.a.read(step), runs.b.read(step)]);
    const pair = pairFrames(plan, a, b, converter);
    const sums = differenceSums(pair);
    if (step === 0) total = sums;
    else addDifferenceSums(total, sums);
    if (sums.some(({ differing }) => differing > 0) && frames.differing++ === 0)
      firstDifference = inFiles(findDifference(pair), runs, step);
    if (step === frames.compared - 1 && total.every(({ samples }) => samples === 0))
      throw new InputError('A and B hold no sample in common, since the bytes for them are missing');
    return sums.map((each) => csvRecord(differenceOf(each), runs, step));
  });
  const channels = total.map(differenceOf);
  return { identical: frames.differing === 0, channels, firstDifference, frames, conversions };
}

/** Says so where one side is the longer. */
function framesInCommon(runs: BothSides<FrameRun>): BothSides<number> & { compared: number } {
  const { a, b } = bothSides((side) => runs[side].choice.count);
  const compared = Math.min(a, b);
  if (a !== b)
    note(
      `A has ${counted(a, 'frame')} and B has ${grouped(b)}; comparing the ${counted(compared, 'frame')} in common`,
    );
  return { a, b, compared };
}

function csvRecord(figures: ChannelDifference, { a, b }: BothSides<FrameRun>, step: number): CsvRecord {
  const { channel, samples, differing, maxDiff, psnr, ssim } = figures;
  return {
    frame: a.choice.first + step,
    ...{ channel, samples, differing, maxDiff, psnr, ssim },
    frameB: b.choice.first + step,
    sourceA: a.nameAt(step),
    sourceB: b.nameAt(step),
  };
}

function inFiles(
  difference: Difference | undefined,
  runs: BothSides<FrameRun>,
  step: number,
): FirstDifference | null {
  if (!difference) return null;
  const sides = bothSides((side): FileSample => {
    const { input, choice } = runs[side];
    const [{ dump }, frame, { value, frameOffsets }] = [input.source, choice.first + step, difference[side]];
    const addresses = frameOffsets.map((offset) => fileAddress(dump, input.layout, frame, offset));
    const [{ file }] = addresses;
    const bytes = addresses.filter((address) => address.file === file).map(({ offset }) => offset);
    return { frame, value, file: dump.files[file].name, bytes };
  });
  return { frame: sides.a.frame, ...difference, ...sides };
}

function printComparison({ identical, channels, firstDifference: first, frames }: Comparison): void {
  const compared = counted(frames.compared, 'frame');
  print(identical ? `identical in ${compared}` : `different in ${grouped(frames.differing)} of ${compared}`);
  if (!first) return;
  const rows = channels.map(({ channel, bits, samples, differing, maxDiff, psnr, ssim }) => [
    ...[channel, bits, samples, differing, maxDiff],
    psnr === null ? 'equal' : decimal(psnr),
    decimal(ssim, 6),
  ]);
  print(table([['channel', 'bits', 'samples', 'differing', 'largest', 'PSNR dB', 'SSIM'], ...rows]));
  print(`first difference: ${first.channel} of pixel ${first.x},${first.y} in frame ${first.frame}`);
  for (const side of SIDES) {
    const { value, bytes, file } = first[side];
    const places = bytes.map((offset) => `${offset} (${hex(offset)})`).join(', ');
    print(
      `  ${side.toUpperCase()} has ${value} at ${bytes.length === 1 ? 'byte' : 'bytes'} ${places} of ${inline(file)}`,
    );
  }
}
