/** Turns the distances at which a file resembles itself into strides worth trying. */
import { grouped } from '../text/numbers';
import { differenceAtLag } from './difference';
import { ramp, type Weighed } from './evidence';
import { clearestSeam } from './seams';
import { lowest, range, unique } from './series';
import type { Survey } from './survey';
import { MIN_STRIDE, type Valley } from './valleys';

export interface StrideOption extends Weighed {
  readonly stride: number;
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
  const seams = new Map<number, number>();
  const seamAt = (stride: number): number => {
    if (!seams.has(stride)) seams.set(stride, clearestSeam(survey, stride, 48));
    return seams.get(stride) ?? 0;
  };
  const lags = fundamentals(valleys, survey.period).flatMap((valley) => straighten(survey, valley, seamAt));
  const found = lags.flatMap((lag) => LINES_APART.map((lines) => lag / lines));
  const strides = unique([...found, ...expected]).filter(
    (stride) => Number.isInteger(stride) && (stride >= MIN_STRIDE || expected.includes(stride)),
  );
  // The evenly spaced bars of a chart make seams at fractions of its stride too.
  const isDrawn = valleys.some(({ difference }) => difference < 0.7);
  const likeness = (stride: number): number => (isDrawn ? resemblance(survey, stride) : 1);
  const best = Math.max(...strides.map(seamAt));
  return strides.map((stride) => {
    const seam = seamAt(stride);
    const inner = Math.max(
      0,
      ...strides.filter((s) => s < stride && stride % s === 0 && likeness(s) > 0.5).map(seamAt),
    );
    return {
      stride,
      evidence: [
        {
          points: -6 * ramp(best, 0.2, 1.2) * ramp(seam / (best || 1), 0.8, 0.2),
          reason: `rows repeat every ${grouped(stride)} bytes`,
        },
        { points: -5 * (1 - likeness(stride)) },
        // A seam that recurs within the line shows that the line holds several rows.
        { points: -6 * ramp(inner, 0.2, 1) * ramp(inner / (seam || 1), 0.55, 0.85) },
      ],
    };
  });
}

/** From 0 to 1: whether a line is like the next, straight down or, as a mosaic's greens are, diagonally. */
function resemblance({ bytes, details, period }: Survey, stride: number): number {
  const few = details.subarray(0, 1024);
  const least = (lag: number): number =>
    Math.min(...[0, 1, 2].map((shift) => differenceAtLag(bytes, few, lag + shift)));
  const aside = Math.ceil(stride / 4 / period) * period;
  const far = Math.min(least(stride - aside), least(stride + aside));
  return ramp(least(stride) / (far || 1), 1, 0.93);
}

/** Drops the valleys that only echo a shorter one, two or more rows further down. */
function fundamentals(valleys: readonly Valley[], period: number): Valley[] {
  const echoes = (long: Valley, short: Valley): boolean => {
    const times = Math.round(long.lag / short.lag);
    const isMultiple = times > 1 && Math.abs(long.lag / times - short.lag) <= 2 + short.lag / 100;
    // A mosaic's greens make a valley one sample off its stride, which is no row of its own.
    const isDiagonal = times === 2 && short.lag % period !== 0 && long.lag % period === 0;
    return (
      isMultiple &&
      !isDiagonal &&
      short.depth > long.depth / 4 &&
      short.difference <= long.difference * 1.02 + 0.01
    );
  };
  const own = valleys.filter((valley) => !valleys.some((other) => echoes(valley, other)));
  // Small frames that repeat make deeper valleys than their rows do, so the shortest is tried as well.
  const marked = own.filter(({ depth }) => depth > own[0].depth / 6);
  return [...new Set([...marked.slice(0, VALLEYS_TRIED - 1), ...lowest(marked, 1, ({ lag }) => lag)])];
}

/** Near a valley's floor: the lag that gives the straightest seam, and while that is in doubt, the likeliest others. */
function straighten(survey: Survey, valley: Valley, seamAt: (stride: number) => number): number[] {
  const { lag, rivals, difference, depth } = valley;
  const reach = Math.min(32, Math.floor(lag / 8));
  const few = survey.details.subarray(0, 256);
  const rim = Math.max(difference, differenceAtLag(survey.bytes, few, lag)) + Math.max(0.3, depth / 2);
  const near = lowest(range(lag - reach, lag + reach + 1), Infinity, (stride) =>
    Math.abs(stride - lag),
  ).filter((stride) => differenceAtLag(survey.bytes, few, stride) <= rim);
  const fitting = near.filter((stride) => (2 * survey.fileSize) % stride === 0 || stride % 32 === 0);
  const straightest = (strides: number[]): number =>
    lowest(unique(strides), 1, (stride) => -seamAt(stride))[0];
  const first = straightest([
    lag,
    ...rivals.filter((stride) => near.includes(stride)),
    ...fitting.slice(0, 3),
  ]);
  if (seamAt(first) > CLEAR_SEAM)
    return unique([first, ...fitting.slice(0, seamAt(first) > 3 * CLEAR_SEAM ? 0 : 1)]);
  // A smooth, noisy picture has a valley too flat to show its floor.
  const swept = lag <= 8192 ? lowest(near, 3, (stride) => -clearestSeam(survey, stride, 16)) : [];
  const second = straightest([first, ...swept]);
  return seamAt(second) > CLEAR_SEAM ? [second] : unique([second, lag, ...fitting.slice(0, 1)]);
}
