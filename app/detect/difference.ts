/**
 * How unlike two bytes are: log2(1 + |a - b|), roughly the bits it takes to get from one to the other.
 * The logarithm keeps a few wild bytes, such as garbage in padding, from drowning many that agree.
 */

/** Indexed by `255 + a - b`. */
export const DIFFERENCE = Float32Array.from({ length: 511 }, (_, index) =>
  Math.log2(1 + Math.abs(index - 255)),
);

/** Random bytes differ by 5.9 on average; neighbours in a picture hardly ever by this much. */
export const NOISE_LEVEL = 5.1;

/** The mean difference between the bytes at `places` and those `lag` further on. */
export function differenceAtLag(bytes: Uint8Array, places: Int32Array, lag: number): number {
  let sum = 0;
  let count = 0;
  for (let index = 0; index < places.length; index++) {
    const other = places[index] + lag;
    if (other < 0 || other >= bytes.length || places[index] >= bytes.length) continue;
    sum += DIFFERENCE[255 + bytes[places[index]] - bytes[other]];
    count++;
  }
  return count > 0 ? sum / count : NOISE_LEVEL;
}

/** The mean difference between two short runs of bytes. */
export function differenceOfRuns(a: Uint8Array, b: Uint8Array): number {
  const length = Math.min(a.length, b.length);
  let sum = 0;
  for (let at = 0; at < length; at++) sum += DIFFERENCE[255 + a[at] - b[at]];
  return length > 0 ? sum / length : 0;
}

/** Adds each byte's difference, times `weight`, to its own total. */
export function addDifferences(totals: Float32Array, a: Uint8Array, b: Uint8Array, weight: number): void {
  const table = DIFFERENCE;
  let at = 0;
  // V8 checks the arrays anew at each turn, so four at a time take a third less.
  for (; at + 4 <= totals.length; at += 4) {
    totals[at] += weight * table[255 + a[at] - b[at]];
    totals[at + 1] += weight * table[255 + a[at + 1] - b[at + 1]];
    totals[at + 2] += weight * table[255 + a[at + 2] - b[at + 2]];
    totals[at + 3] += weight * table[255 + a[at + 3] - b[at + 3]];
  }
  for (; at < totals.length; at++) totals[at] += weight * table[255 + a[at] - b[at]];
}
