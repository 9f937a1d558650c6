/** Predicts each sample from its neighbours, and counts the bits that the errors take. */
import { mean, range } from './series';

/** The patches' samples end to end, with those one and two rows above them. */
export interface Strips {
  readonly rows: readonly [Uint16Array, Uint16Array, Uint16Array];
  readonly length: number;
}

/** Low bits that are zero, or a copy of the top ones, come from widening a sample and cost nothing. */
export function dropSpareBits({ rows }: Strips, depth: number): number {
  const [values] = rows;
  for (let spare = depth - 8; spare > 0; spare -= 2) {
    const mask = (1 << spare) - 1;
    let misfits = 0;
    for (let at = 0; at < values.length; at++)
      if ((values[at] & mask) !== 0 && (values[at] & mask) !== values[at] >> (depth - spare)) misfits++;
    if (misfits > values.length / 10) continue;
    for (const row of rows) for (let at = 0; at < row.length; at++) row[at] >>= spare;
    return depth - spare;
  }
  return depth;
}

/** Where rows repeat exactly, as in test patterns, only prediction along the row tells formats apart. */
const ALONG_ROW_SHARE = 0.25;

export function planeBits({ rows: [here, above], length }: Strips, depth: number, guide?: Strips): number {
  const [averaged, edged, guided, left, leftGuided] = tallies(5);
  const [guideHere, guideAbove] = guide?.rows ?? [];
  for (let start = 0; start < here.length; start += length) {
    for (let at = start + 1; at < start + length; at++) {
      averaged[sizeClass(here[at] - ((here[at - 1] + above[at]) >> 1))]++;
      edged[sizeClass(here[at] - edgePrediction(here[at - 1], above[at], above[at - 1]))]++;
      left[sizeClass(here[at] - here[at - 1])]++;
      if (!guideHere || !guideAbove) continue;
      guided[sizeClass(here[at] - above[at] - guideHere[at] + guideAbove[at])]++;
      leftGuided[sizeClass(here[at] - here[at - 1] - guideHere[at] + guideHere[at - 1])]++;
    }
  }
  return blend(depth, [averaged, edged, guided], [left, leftGuided]);
}

/** Like colours are two apart, and the greens also touch at their corners. */
export function mosaicBits({ rows: [here, between, above], length }: Strips, depth: number): number {
  const diagonals = [0, 1].map((diagonal) => {
    const [averaged, edged, corners, left] = tallies(4);
    for (let start = 0; start < here.length; start += length) {
      for (let at = start + 2 + diagonal; at < start + length - 1; at += 2) {
        averaged[sizeClass(here[at] - ((here[at - 2] + above[at]) >> 1))]++;
        edged[sizeClass(here[at] - edgePrediction(here[at - 2], above[at], above[at - 2]))]++;
        corners[sizeClass(here[at] - ((between[at - 1] + between[at + 1]) >> 1))]++;
        left[sizeClass(here[at] - here[at - 2])]++;
      }
    }
    return blend(depth, [averaged, edged, corners], [left]);
  });
  return mean(diagonals);
}

/** Taken a short run at a time, since the greens change diagonals where a strip runs into the next row. */
export function cornerExcess({ rows: [here, between, above] }: Strips): number {
  const run = 12;
  const excessFrom = (first: number): number => {
    let [corners, left, up] = [0, 0, 0];
    for (let at = first; at < first + run; at += 2) {
      corners += sizeClass(here[at] - ((between[at - 1] + between[at + 1]) >> 1));
      left += sizeClass(here[at] - here[at - 2]);
      up += sizeClass(here[at] - above[at]);
    }
    return (corners - Math.max(left, up)) / (run / 2);
  };
  const starts = range(0, Math.floor((here.length - 4) / run)).map((index) => 2 + index * run);
  return mean(starts.map((start) => Math.min(excessFrom(start), excessFrom(start + 1))));
}

/** Follows an edge if there is one, and otherwise continues the slope. */
function edgePrediction(left: number, above: number, corner: number): number {
  return Math.max(Math.min(left, above), Math.min(Math.max(left, above), left + above - corner));
}

export function tallies(count: number): Int32Array[] {
  return Array.from({ length: count }, () => new Int32Array(20));
}

/** The bit length of an error. Class n holds 2^n errors, counting both signs. */
export function sizeClass(error: number): number {
  return 32 - Math.clz32(Math.abs(error));
}

function blend(depth: number, withRowAbove: Int32Array[], alongRow: Int32Array[]): number {
  const best = (choices: Int32Array[]): number => Math.min(depth, ...choices.map(entropy));
  return (1 - ALONG_ROW_SHARE) * best(withRowAbove) + ALONG_ROW_SHARE * best(alongRow);
}

export function entropy(tally: Int32Array): number {
  const total = tally.reduce((sum, count) => sum + count, 0);
  const bits = tally.reduce(
    (sum, count, size) => sum + (count && count * (size - Math.log2(count / total))),
    0,
  );
  return total > 0 ? bits / total : Infinity;
}
