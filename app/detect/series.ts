/** Arithmetic on lists of numbers. */

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return values.length > 0 ? sum / values.length : 0;
}

export function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? 0;
}

export function correlation(a: readonly number[], b: readonly number[]): number {
  const [meanA, meanB] = [mean(a), mean(b)];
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
  return range(0, count).map((index) => start + Math.floor((index + scatter(index)) * pitch));
}

/** A fraction for each index. However few are taken, they cover 0 to 1 evenly. */
export function scatter(index: number): number {
  return (index * 0.6180339887498949) % 1;
}

export function unique(values: readonly number[]): number[] {
  return [...new Set(values)];
}

/** The `count` items with the lowest cost. Ties keep their order. */
export function lowest<T>(items: readonly T[], count: number, cost: (item: T) => number): T[] {
  const costs = items.map(cost);
  return range(0, items.length)
    .sort((a, b) => costs[a] - costs[b])
    .slice(0, count)
    .map((index) => items[index]);
}

/** The first item with the highest merit. */
export function best<T>(items: readonly T[], merit: (item: T) => number): T | undefined {
  let chosen: T | undefined;
  let most = -Infinity;
  for (const item of items) {
    const value = merit(item);
    if (value > most) [chosen, most] = [item, value];
  }
  return chosen;
}

/** The mean distance from a centre. */
export function contrast(values: readonly number[], centre = mean(values)): number {
  return mean(values.map((value) => Math.abs(value - centre)));
}
