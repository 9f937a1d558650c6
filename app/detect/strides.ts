/** Turns the distances at which a file resembles itself into strides worth trying. */
import { grouped } from '../text/numbers';
import { differenceAtLag } from './difference';
import { ramp, type Weighed } from './evidence';
import { clearestSeam, type Seam } from './seams';
import { lowest, memoised, range, spread, unique } from './series';
import type { Survey } from './survey';
import { MIN_STRIDE, type Valley } from './valleys';

export interface StrideOption extends Weighed {
  readonly stride: number;
  /** How much the first lines differ from those one, two and three further down. */
  readonly lineDifferences: readonly number[];
}

const VALLEYS_TRIED = 3;
const CLEAR_SEAM = 0.6;
/** The next row like this one is one line on in most formats, two in Bayer and three in M420. */
const LINES_APART = [1, 2, 3];

/** `expected` strides, such as that of tight rows, are tried even if nothing points to them. */
export function strideOptions(
  survey: Survey,
  valleys: readonly Valley[],
  expected: readonly number[],
): StrideOption[] {
  const seamOf = memoised((stride: number) => clearestSeam(survey, stride, 48));
  const seamAt = (stride: number): number => seamOf(stride).clarity;
  const rowValleys = valleys.filter((valley) => !spansFrames(valley, valleys, seamAt));
  const lags = fundamentals(rowValleys).flatMap((valley) => straighten(survey, valley, seamAt));
  // A mosaic's greens may make the only valley, one sample off the stride.
  const beside = lags
    .filter((lag) => lag % 4 !== 0)
    .flatMap((lag) => range(lag - 2, lag + 3).filter((s) => s % 16 === 0));
  const found = [...lags.flatMap((lag) => LINES_APART.map((lines) => lag / lines)), ...beside];
  const strides = unique([...found, ...expected]).filter(
    (stride) => Number.isInteger(stride) && (stride >= MIN_STRIDE || expected.includes(stride)),
  );
  const best = Math.max(...strides.map(seamAt));
  // Of equals, the more aligned comes first.
  return lowest(strides, Infinity, (stride) => -(stride & -stride)).map((stride) => {
    const seam = seamAt(stride);
    const parts = strides.filter((s) => s < stride && stride % s === 0);
    const inner = parts.map((s) => holdsRows(survey, seamOf, stride, s));
    const wholes = strides.filter((s) => s === 2 * stride || s === 3 * stride);
    const outer = wholes.map(
      (s) => ramp(seamAt(s), 0.3, 1.2) * ramp(seamOf(s).recursEvery(stride), 0.25, 0.1),
    );
    return {
      stride,
      lineDifferences: lineDifferences(survey, stride),
      evidence: [
        {
          points: -6 * ramp(best, 0.2, 1.2) * ramp(seam / (best || 1), 0.8, 0.2),
          reason: `rows repeat every ${grouped(stride)} bytes`,
        },
        // Rows this short are mostly those of tiles.
        { points: expected.includes(stride) ? 0 : -4 * ramp(stride, 64, 32) },
        // A seam that recurs within the line shows that the line holds several rows.
        { points: -6 * Math.max(0, ...inner) },
        // One that only every second or third line has shows that the line is part of a row.
        { points: -3 * Math.max(0, ...outer) },
      ],
    };
  });
}

/** Goes by the very first lines, since further planes may have another stride. */
function lineDifferences({ bytes }: Survey, stride: number): number[] {
  const places = Int32Array.from(spread(0, 18 * stride, 512));
  return LINES_APART.map((lines) => differenceAtLag(bytes, places, lines * stride));
}

/** From 0 to 1: how surely a line holds several rows of `part` bytes, going by their seams. */
function holdsRows(survey: Survey, seamOf: (stride: number) => Seam, stride: number, part: number): number {
  const whole = seamOf(stride);
  const recurs = ramp(seamOf(part).clarity, 0.2, 1) * ramp(whole.recursEvery(part), 0.25, 0.6);
  if (recurs === 0 || lineDifferences(survey, part)[0] < lineDifferences(survey, stride)[0] + 0.3)
    return recurs;
  // The evenly spaced bars of a chart make seams at fractions of its stride too, but also between those.
  const isBetween = part % 2 === 0 && whole.recursEvery(part / 2) > 0.8 * whole.recursEvery(part);
  return recurs * (1 - 0.7 * (isBetween ? 1 : ramp(whole.count - (2 * stride) / part, 0, 2)));
}

/** Small frames that repeat make deeper valleys than their rows do. */
function spansFrames(
  { lag, difference }: Valley,
  valleys: readonly Valley[],
  seamAt: (stride: number) => number,
): boolean {
  const isRow = (short: Valley): boolean =>
    short.lag >= 48 &&
    short.lag <= lag / 24 &&
    short.depth > 0.5 &&
    (seamAt(short.lag) > CLEAR_SEAM / 2 || (difference === 0 && short.difference > 1));
  return lag > 2048 && valleys.some(isRow);
}

/** Drops the valleys that only echo a shorter one, two or more rows further down. */
function fundamentals(valleys: readonly Valley[]): Valley[] {
  const echoes = (long: Valley, short: Valley): boolean => {
    const times = Math.round(long.lag / short.lag);
    const isMultiple = times > 1 && Math.abs(long.lag / times - short.lag) <= 2 + short.lag / 100;
    // A mosaic's greens make a valley one sample off its stride, which is no row of its own.
    const isDiagonal = times === 2 && [1, 2].includes(Math.abs(long.lag / 2 - short.lag));
    return (
      isMultiple &&
      !isDiagonal &&
      short.depth > long.depth / 4 &&
      short.difference <= long.difference * 1.02 + 0.01
    );
  };
  const own = valleys.filter((valley) => !valleys.some((other) => echoes(valley, other)));
  // The deepest may yet lie between frames, so the shortest is tried as well.
  const marked = own.filter(({ depth }) => depth > own[0].depth / 6);
  return [...new Set([...marked.slice(0, VALLEYS_TRIED - 1), ...lowest(marked, 1, ({ lag }) => lag)])];
}

/** Near a valley's floor: the lag that gives the straightest seam, and while that is in doubt, the likeliest others. */
function straighten(survey: Survey, valley: Valley, seamAt: (stride: number) => number): number[] {
  const { lag, rivals, difference, depth } = valley;
  const reach = Math.max(Math.min(32, Math.floor(lag / 8)), Math.floor(lag / 128));
  const few = survey.details.subarray(0, 256);
  const rim = Math.max(difference, differenceAtLag(survey.bytes, few, lag)) + Math.max(0.3, depth / 2);
  const near = lowest(range(lag - reach, lag + reach + 1), Infinity, (stride) =>
    Math.abs(stride - lag),
  ).filter((stride) => differenceAtLag(survey.bytes, few, stride) <= rim);
  const fills = (stride: number): boolean => (2 * survey.fileSize) % stride === 0;
  const fitting = unique([...near.filter(fills).slice(0, 2), ...near.filter((stride) => stride % 32 === 0)]);
  const straightest = (strides: number[]): number =>
    lowest(unique(strides), 1, (stride) => -seamAt(stride))[0];
  const first = straightest([
    lag,
    ...rivals.filter((stride) => near.includes(stride)),
    ...fitting.slice(0, 4),
  ]);
  if (seamAt(first) > CLEAR_SEAM)
    return unique([first, ...fitting.slice(0, seamAt(first) > 3 * CLEAR_SEAM ? 0 : 1)]);
  // A smooth, noisy picture has a valley too flat to show its floor.
  const affordable = near.filter((stride) => lag <= 8192 || stride % 8 === 0).slice(0, 64);
  const swept = lowest(affordable, 3, (stride) => -clearestSeam(survey, stride, 16).clarity);
  const second = straightest([first, ...swept]);
  return seamAt(second) > CLEAR_SEAM ? [second] : unique([second, lag, ...fitting.slice(0, 1)]);
}
