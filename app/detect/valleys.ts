/** Finds the distances at which the bytes resemble themselves. One of them is the distance between rows. */
import { DIFFERENCE, differenceAtLag } from './difference';
import { lowest, range } from './series';
import type { Survey } from './survey';

export const MIN_STRIDE = 16;
/** Most rows are found within the first of these distances, at a fraction of the cost. */
const NEAR_LAG = 16_500;
const MAX_LAG = 66_000;
const MIN_ROWS = 8;

/** A distance at which bytes differ less than at any other nearby. */
export interface Valley {
  readonly lag: number;
  readonly difference: number;
  /** How much more they differ a quarter of the distance to either side. */
  readonly depth: number;
  /** The next best distances nearby, since slanting detail moves the floor off the true stride. */
  readonly rivals: readonly number[];
}

/** Deepest first. */
export function findValleys(survey: Survey): Valley[] {
  const { bytes, fileSize } = survey;
  // Longer rows would make a strip more slender than any panorama.
  const longest = Math.min(MAX_LAG, bytes.length / MIN_ROWS, 12 * Math.sqrt(fileSize));
  const near = valleysWithin(survey, Math.floor(Math.min(longest, NEAR_LAG)));
  const isSettled = near.some(({ lag, depth }) => lag > 256 && 2 * lag < NEAR_LAG && depth > 0.3);
  return isSettled || longest <= NEAR_LAG ? near : valleysWithin(survey, Math.floor(longest));
}

/** Every lag gets a glance, and the promising ones ever more samples. */
function valleysWithin(survey: Survey, longest: number): Valley[] {
  const { bytes, details } = survey;
  const usable = details.filter((at) => at + longest < bytes.length);
  const lags = new Int32Array(longest);
  for (let index = 0; index < longest; index++) lags[index] = index + 1;
  const glanced = bestLags(bytes, usable.subarray(0, 112), lags, Math.max(1500, longest / 20)).lags;
  const likely = bestLags(bytes, usable.subarray(0, 640), glanced, 300).lags;
  const { lags: kept, sums } = bestLags(bytes, usable, likely, likely.length);
  const floors = lowest(range(0, kept.length), Infinity, (index) => sums[index]).map((index) => kept[index]);
  const valleys = floors.flatMap((lag, rank) => {
    const isNear = (other: number): boolean => Math.abs(other - lag) <= Math.max(lag / 4, survey.period);
    if (lag < MIN_STRIDE || floors.findIndex(isNear) < rank) return [];
    return [measureValley(survey, lag, floors.filter(isNear).slice(1, 6))];
  });
  return valleys.filter(({ depth }) => depth > 0.06).sort((a, b) => b.depth - a.depth);
}

/** The `count` lags with the least difference, in their own order, and the sums of all. Of equals, the shortest stay. */
function bestLags(
  bytes: Uint8Array,
  places: Int32Array,
  lags: Int32Array,
  count: number,
): { lags: Int32Array; sums: Float32Array } {
  const sums = new Float32Array(lags.length);
  for (let at = 0; at + 4 <= places.length; at += 4) addLags(sums, bytes, places, at, lags);
  if (count >= lags.length) return { lags, sums };
  const limit = sums.slice().sort()[Math.floor(count) - 1];
  const kept: number[] = [];
  let equals = count;
  for (let index = 0; index < sums.length; index++)
    if (sums[index] < limit || (sums[index] === limit && equals-- > 0)) kept.push(lags[index]);
  return { lags: Int32Array.from(kept), sums };
}

/** The hottest loop of detection, and so four places at a time. */
function addLags(
  sums: Float32Array,
  bytes: Uint8Array,
  places: Int32Array,
  at: number,
  lags: Int32Array,
): void {
  const table = DIFFERENCE;
  const a = places[at];
  const b = places[at + 1];
  const c = places[at + 2];
  const d = places[at + 3];
  const fromA = 255 + bytes[a];
  const fromB = 255 + bytes[b];
  const fromC = 255 + bytes[c];
  const fromD = 255 + bytes[d];
  for (let index = 0; index < lags.length; index++) {
    const lag = lags[index];
    sums[index] +=
      table[fromA - bytes[a + lag]] +
      table[fromB - bytes[b + lag]] +
      table[fromC - bytes[c + lag]] +
      table[fromD - bytes[d + lag]];
  }
}

function measureValley({ bytes, details, period }: Survey, lag: number, rivals: number[]): Valley {
  const at = (distance: number): number => differenceAtLag(bytes, details, distance);
  const aside = Math.ceil(lag / 4 / period) * period;
  const difference = at(lag);
  return { lag, difference, depth: Math.min(at(lag - aside), at(lag + aside)) - difference, rivals };
}
