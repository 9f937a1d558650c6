/** Finds the distances at which the bytes resemble themselves. One of them is the distance between rows. */
import { DIFFERENCE, differenceAtLag } from './difference';

import type { Survey } from './survey';

export const MIN_STRIDE = 16;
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

/** Deepest first. Every lag gets a glance, and the promising ones ever more samples. */
export function findValleys(survey: Survey): Valley[] {
  const { bytes, details } = survey;
  const lags = new Int32Array(Math.min(MAX_LAG, Math.floor(bytes.length / MIN_ROWS))).map(
    (_, index) => index + 1,
  );
  const usable = details.filter((at) => at + lags.length < bytes.length);
  const glanced = bestLags(bytes, usable.subarray(0, 112), lags, 3000).sort();
  const likely = bestLags(bytes, usable.subarray(0, 640), glanced, 400).sort();
  const floors = Array.from(bestLags(bytes, usable, likely, likely.length));
  const valleys = floors.flatMap((lag, rank) => {
    const isNear = (other: number): boolean => Math.abs(other - lag) <= Math.max(lag / 4, survey.period);
    if (lag < MIN_STRIDE || floors.findIndex(isNear) < rank) return [];
    return [measureValley(survey, lag, floors.filter(isNear).slice(1, 6))];
  });
  return valleys.filter(({ depth }) => depth > 0.06).sort((a, b) => b.depth - a.depth);
}

/** Best first, and of equals the shortest. */
function bestLags(bytes: Uint8Array, places: Int32Array, lags: Int32Array, count: number): Int32Array {
  const sums = new Float32Array(lags.length);
  for (const place of places) addLags(sums, bytes, place, lags);
  const limit = sums.slice().sort()[Math.min(count, lags.length) - 1];
  const kept: number[] = [];
  for (let index = 0; index < sums.length && kept.length < 4 * count; index++)
    if (sums[index] <= limit) kept.push(index);
  return Int32Array.from(kept)
    .sort((a, b) => sums[a] - sums[b] || a - b)
    .subarray(0, count)
    .map((index) => lags[index]);
}

function addLags(sums: Float32Array, bytes: Uint8Array, place: number, lags: Int32Array): void {
  const from = 255 + bytes[place];
  for (let index = 0; index < lags.length; index++)
    sums[index] += DIFFERENCE[from - bytes[place + lags[index]]];
}

function measureValley({ bytes, details, period }: Survey, lag: number, rivals: number[]): Valley {
  const at = (distance: number): number => differenceAtLag(bytes, details, distance);
  const aside = Math.ceil(lag / 4 / period) * period;
  const difference = at(lag);
  return { lag, difference, depth: Math.min(at(lag - aside), at(lag + aside)) - difference, rivals };
}
