/** Finds padding that holds garbage or an old picture. The picture jumps where it begins, in every row. */
import type { PixelFormat } from '../formats/format';
import { channelPeriod, type Band } from './band';
import { addDifferences } from './difference';
import { ramp } from './evidence';
import type { LinePair, Margin } from './margins';
import { highestPlaces, lowest, runningTotals, unique } from './series';
import type { Columns } from './sketch';

/** Noise may hide a seam from single bytes. The sketch looks for one this near to a row's end. */
const SKETCHED_BYTES = 520;

export function foreignMargin(
  band: Band,
  pairs: readonly LinePair[],
  format: PixelFormat,
  lines: number,
): Margin[] {
  const { stride } = band.plane;
  const [unit, step] = [channelPeriod(format), format.planes[0].group.bytes];
  const { across, down } = profiles(pairs, unit);
  const jump = (x: number): number => across(x, x + unit) - across(x - 3 * unit, x);
  const disorder = (x: number, reach: number): number => down(x, x + reach) - down(x - 4 * unit, x);
  const columns = band.sketch.columnsOf(lines);
  // The logarithm of the odds that a column is no edge within the picture. The weights come from a logistic fit.
  const odds = (x: number): number => {
    const { overBefore, overAfter, overFar } = columns.jumpOnto(x);
    const bytewise = 1.5 * Math.min(3, jump(x)) + 1.9 * Math.min(2, disorder(x, 4 * unit));
    return bytewise + 0.2 * overBefore + 1.2 * overAfter + 1.45 * overFar - 5.2;
  };

  // A thumbnail's row may be mostly padding, but a wide one's is not.
  const first = Math.ceil(Math.max(stride / 5, Math.min(stride / 2, stride - 512), 8 * unit) / step) * step;
  const merit = (x: number): number => jump(x) + disorder(x, 2 * unit) + disorder(x, stride);
  const suspects = highestPlaces(first, stride, step, 3, merit);
  if (suspects.length === 0) return [];
  const [sharpest] = suspects;
  const garbage =
    ramp(disorder(sharpest, stride), 0.5, 1.5) *
    ramp(jump(sharpest), 0.3, 0.8) *
    ramp(down(sharpest, stride), 1, 2.5);
  const isGrainy = band.usualStep(0, lines) > 1.2;
  const faint =
    isGrainy && garbage < 1
      ? faintSeams(columns, Math.max(first, stride - SKETCHED_BYTES), stride, unit)
      : [];
  const [column] = garbage > 0.5 ? suspects : lowest(unique([...suspects, ...faint]), 1, (x) => -odds(x));
  // Video often has a few dark columns at its edge.
  const breadth = 0.5 + 0.5 * ramp((stride - column) / unit, 4, 8);
  const seam = breadth * ramp(odds(column), -4.3, 1.5) * (1 - 0.9 * band.barredness());
  const points = -9 * seam - (column === sharpest ? 6 * garbage : 0);
  return points < -0.3
    ? [{ column, points, isFlat: false, filling: 'bytes that do not continue the picture' }]
    : [];
}

function faintSeams(columns: Columns, from: number, stride: number, unit: number): number[] {
  const first = Math.ceil(from / unit) * unit;
  const steps: number[] = [];
  for (let x = first - 2 * unit; x < stride; x += unit) steps.push(columns.step(x));
  return highestPlaces(2, steps.length, 1, 2, (at) => steps[at] / (steps[at - 1] + steps[at - 2] + 1e-4)).map(
    (at) => first + (at - 2) * unit,
  );
}

type WindowMean = (start: number, end: number) => number;

/** How much the bytes of some columns differ from the like ones to their left, and from those above. */
function profiles(pairs: readonly LinePair[], unit: number): { across: WindowMean; down: WindowMean } {
  const stride = pairs[0].line.length;
  const [across, down] = [new Float32Array(stride), new Float32Array(stride)];
  const every = stride > 2048 ? 4 : stride > 512 ? 2 : 1;
  const sampled = pairs.filter((_, index) => index % every === 0);
  for (const { line, above } of sampled) {
    addDifferences(across.subarray(unit), line.subarray(unit), line, 1 / sampled.length);
    addDifferences(down, line, above, 1 / sampled.length);
  }
  return { across: windowMeans(across), down: windowMeans(down) };
}

function windowMeans(values: Float32Array): WindowMean {
  const totals = runningTotals(values);
  return (start, end) => {
    const last = Math.min(end, values.length);
    return (totals[last] - totals[start]) / (last - start);
  };
}
