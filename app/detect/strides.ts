/** Turns the distances at which a file resembles itself into strides worth trying. */
import { differenceAtLag } from './difference';
import { ramp, type Evidence, type Weighed } from './evidence';
import { clearestSeam, type Seam } from './seams';
import { lowest, memoised, range, spread, unique } from './series';
import type { Survey } from './survey';
import { MIN_STRIDE, type Valley } from './valleys';
import { findWraps, plainWrap } from './wraps';

export interface StrideOption extends Weighed {
  readonly stride: number;
  /** How much the first lines differ from those one, two and three further down. */
  readonly lineDifferences: readonly number[];
}

const VALLEYS_TRIED = 3;
const CLEAR_SEAM = 0.6;
/** The next row like this one is one line on in most formats, two in Bayer and three in M420. */
const LINES_APART = [1, 2, 3];

/** What has been measured of the strides that are on trial. */
interface Trial {
  readonly survey: Survey;
  readonly strides: readonly number[];
  readonly seamOf: (stride: number) => Seam;
  /** As `findWraps` gives them. Only sought where no seam is clear. */
  readonly wraps: ReadonlyMap<number, number>;
}

/** `expected` strides, such as that of tight rows, are tried even if nothing points to them. */
export function strideOptions(
  survey: Survey,
  valleys: readonly Valley[],
  expected: readonly number[],
): StrideOption[] {
  const seamOf = memoised((stride: number) => clearestSeam(survey, stride, 48));
  const suspects = unique([...stridesOfValleys(survey, valleys, seamOf), ...expected]);
  const isClear = suspects.some((stride) => seamOf(stride).clarity > 2 * CLEAR_SEAM);
  const wraps = isClear ? new Map<number, number>() : findWraps(survey, suspects);
  // A mosaic's rows may wrap alike only in pairs.
  const halves = [...wraps.keys()].filter((stride) => stride % 4 === 0).map((stride) => stride / 2);
  const strides = unique([...suspects, ...wraps.keys(), ...halves]);
  // Of equals, the more aligned comes first.
  return lowest(strides, Infinity, (stride) => -(stride & -stride)).map((stride) => ({
    ...givenStride(survey, stride),
    evidence: [
      ...strideEvidence({ survey, strides, seamOf, wraps }, stride),
      // Rows this short are mostly those of tiles.
      { points: expected.includes(stride) ? 0 : -4 * ramp(stride, 64, 32) },
    ],
  }));
}

export function givenStride(survey: Survey, stride: number): StrideOption {
  return { stride, lineDifferences: lineDifferences(survey, stride), evidence: [repeatEvidence(stride, 0)] };
}

function repeatEvidence(stride: number, points: number): Evidence {
  return { points, reason: `rows repeat every ${stride} bytes` };
}

function stridesOfValleys(survey: Survey, valleys: readonly Valley[], seamOf: Trial['seamOf']): number[] {
  const seamAt = (stride: number): number => seamOf(stride).clarity;
  const rowValleys = valleys.filter((valley) => !spansFrames(valley, valleys, seamAt));
  const lags = fundamentals(rowValleys).flatMap((valley) => straighten(survey, valley, seamAt));
  // A mosaic's greens may make the only valley, one sample off the stride.
  const beside = lags
    .filter((lag) => lag % 4 !== 0)
    .flatMap((lag) => range(lag - 2, lag + 3).filter((s) => s % 16 === 0));
  const isStride = (stride: number): boolean => Number.isInteger(stride) && stride >= MIN_STRIDE;
  const found = [...lags.flatMap((lag) => LINES_APART.map((lines) => lag / lines)), ...beside].filter(
    isStride,
  );
  // The nearest valley may lie four or six rows on.
  const halves = lowest(found, 1, (stride) => -seamAt(stride))
    .filter((stride) => isStride(stride / 2) && seamOf(stride).recursEvery(stride / 2) > 0.5)
    .map((stride) => stride / 2);
  return [...found, ...halves];
}

function strideEvidence({ survey, strides, seamOf, wraps }: Trial, stride: number): Evidence[] {
  const wrapAt = (each: number): number => wraps.get(each) ?? 0;
  const clarity = (each: number): number => Math.max(seamOf(each).clarity, 1.5 * ramp(wrapAt(each), 2, 7));
  const best = Math.max(...strides.map(clarity));
  const inner = strides
    .filter((part) => part < stride && stride % part === 0)
    .flatMap((part) => [
      holdsRows(survey, seamOf, stride, part),
      ramp(wrapAt(part), 3.5, 6) * ramp(wrapAt(part) / wrapAt(stride) || 0, 0.77, 0.92),
    ]);
  const outer = strides
    .filter((whole) => whole === 2 * stride || whole === 3 * stride)
    .map(seamOf)
    .map((seam) => ramp(seam.clarity, 0.3, 1.2) * ramp(seam.recursEvery(stride), 0.25, 0.1));
  return [
    repeatEvidence(stride, -6 * ramp(best, 0.2, 1.2) * ramp(clarity(stride) / (best || 1), 0.8, 0.2)),
    // A seam that recurs within the line shows that the line holds several rows.
    { points: -6 * Math.max(0, ...inner) },
    // One that only every second or third line has shows that the line is part of a row.
    { points: -3 * Math.max(0, ...outer) },
  ];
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
  if (stride === 2 * part && areHalvesUnrelated(survey, stride)) return 0;
  // The evenly spaced bars of a chart make seams at fractions of its stride too, but also between those.
  const isBetween = part % 2 === 0 && whole.recursEvery(part / 2) > 0.8 * whole.recursEvery(part);
  return recurs * (1 - 0.7 * (isBetween ? 1 : ramp(whole.count - (2 * stride) / part, 0, 2)));
}

/** As a row is with as much padding again. The rows of a mosaic are unlike too, but for their greens. */
function areHalvesUnrelated({ bytes }: Survey, stride: number): boolean {
  const places = Int32Array.from(spread(0, 18 * stride, 512));
  const halfway = range(-2, 3).map((aside) => differenceAtLag(bytes, places, stride / 2 + aside));
  return Math.min(...halfway) > differenceAtLag(bytes, places, stride) + 3.5;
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
      short.depth > long.depth / (times > 6 ? 1.5 : 4) &&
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
  const likeliest = [lag, ...rivals.filter((stride) => near.includes(stride)), ...fitting.slice(0, 4)];
  const first = plainWrap(survey, unique(likeliest)) ?? straightest(likeliest);
  if (seamAt(first) > CLEAR_SEAM)
    return unique([first, ...fitting.slice(0, seamAt(first) > 3 * CLEAR_SEAM ? 0 : 1)]);
  // A smooth, noisy picture has a valley too flat to show its floor.
  const affordable = near.filter((stride) => lag <= 8192 || stride % 8 === 0).slice(0, 64);
  const swept = lowest(affordable, 3, (stride) => -clearestSeam(survey, stride, 16).clarity);
  const second = straightest([first, ...swept]);
  return seamAt(second) > CLEAR_SEAM ? [second] : unique([second, lag, ...fitting.slice(0, 1)]);
}
