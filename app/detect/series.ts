/** Arithmetic on lists of numbers. */
import { unboxed } from '../text/numbers';

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return values.length > 0 ? sum / values.length : 0;
}

export function median(values: ArrayLike<number>): number {
  return new Float64Array(values).sort()[values.length >> 1] ?? 0;
}

export function correlation(a: readonly number[], b: readonly number[]): number {
  const meanA = mean(a);
  const meanB = mean(b);
  let both = 0;
  let spreadA = 0;
  let spreadB = 0;
  for (let index = 0; index < a.length; index++) {
    both += (a[index] - meanA) * (b[index] - meanB);
    spreadA += (a[index] - meanA) ** 2;
    spreadB += (b[index] - meanB) ** 2;
  }
  return spreadA * spreadB > 1e-9 ? both / Math.sqrt(spreadA * spreadB) : 0;
}

/** The sums of the first 0 to `count` values, which begin again where they end. */
export function runningTotals(values: Float32Array, count = values.length): Float64Array {
  const totals = new Float64Array(count + 1);
  for (let index = 0; index < count; index++)
    totals[index + 1] = totals[index] + values[index % values.length];
  return totals;
}

/** The whole numbers from `start` up to, but without, `end`. */
export function range(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let number = start; number < end; number++) numbers.push(number);
  return numbers;
}

/** Up to `count` whole numbers that cover `start` to `end` in rising order, unevenly, so as to meet no period. */
export function spread(start: number, end: number, count: number): number[] {
  if (end - start <= count) return range(start, end);
  const pitch = (end - start) / count;
  const numbers: number[] = [];
  for (let index = 0; index < count; index++)
    numbers.push(start + Math.floor((index + scatter(index)) * pitch));
  return numbers;
}

/** A fraction for each index. However few are taken, they cover 0 to 1 evenly. */
export function scatter(index: number): number {
  const turns = index * 0.6180339887498949;
  return turns - Math.floor(turns);
}

/** Of whole numbers. */
export function unique(values: readonly number[]): number[] {
  return [...new Set(values)].map(unboxed);
}

/** The `count` items with the lowest cost. Ties keep their order. */
export function lowest<T>(items: readonly T[], count: number, cost: (item: T) => number): T[] {
  const costs = items.map(cost);
  return range(0, items.length)
    .sort((a, b) => costs[a] - costs[b])
    .slice(0, count)
    .map((index) => items[index]);
}

/** The mean distance from a centre. */
export function contrast(values: ArrayLike<number>, centre = mean(values)): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += Math.abs(values[index] - centre);
  return sum / (values.length || 1);
}

/** Works each result out once. */
export function memoised<A, R>(
  work: (argument: A) => R,
  keyOf = (argument: A): unknown => argument,
): (argument: A) => R {
  const results = new Map<unknown, R>();
  return (argument) => {
    const key = keyOf(argument);
    if (!results.has(key)) results.set(key, work(argument));
    return results.get(key) as R;
  };
}

/** Of every `step`th number from `start` up to `end`, the `count` with the highest merit, best first. */
export function highestPlaces(
  start: number,
  end: number,
  step: number,
  count: number,
  merit: (place: number) => number,
): number[] {
  const kept: { place: number; value: number }[] = [];
  let least = -Infinity;
  for (let place = start; place < end; place += step) {
    const value = merit(place);
    if (!(value > least)) continue;
    kept.push({ place, value });
    kept.sort((a, b) => b.value - a.value).splice(count);
    if (kept.length === count) least = kept[count - 1].value;
  }
  return kept.map(({ place }) => place);
}
