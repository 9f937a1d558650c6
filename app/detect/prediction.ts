/** Predicts each sample from its neighbours, and counts the bits that the errors take. */
import { mean, range } from './series';

/** The patches' samples end to end, with those one and two rows above them. */
export interface Strips {
  readonly rows: readonly [Uint16Array, Uint16Array, Uint16Array];
  readonly length: number;
}

/**
 * Low bits that are zero, or a copy of the top ones, come from widening a sample. They are dropped, which leaves `depth`
 * bits. Where a copy fails, as between the neighbours in a smooth 8-bit picture, `cost` is what it takes to say so.
 */
export function dropSpareBits(strips: Strips, bits: number): { depth: number; cost: number } {
  const { rows } = strips;
  const [values] = rows;
  const most = values.length / 10;
  for (let spare = bits - 8; spare > 0; spare -= 2) {
    const mask = (1 << spare) - 1;
    let notZero = 0;
    let notCopy = 0;
    for (let at = 0; at < values.length && (notZero <= most || notCopy <= most); at++) {
      if ((values[at] & mask) !== 0) notZero++;
      if (!isWidened(values[at], bits, spare)) notCopy++;
    }
    if (notZero > most && notCopy > most) continue;
    for (const row of rows) for (let at = 0; at < row.length; at++) row[at] >>= spare;
    const failing = Math.min(notZero, notCopy) / values.length;
    const cost = notZero <= most ? failing * spare : failing && failing * (2.5 - Math.log2(failing));
    // A sample may have been widened before it was shifted.
    const rest = dropSpareBits(strips, bits - spare);
    return { depth: rest.depth, cost: cost + rest.cost };
  }
  return (bits === 16 && dropRoundingErrors(strips)) || { depth: bits, cost: 0 };
}

/** Bytes that were widened by arithmetic may land a few codes to either side of a multiple of 256. */
function dropRoundingErrors({ rows }: Strips): { depth: number; cost: number } | undefined {
  const [values] = rows;
  const [errorOf, countOf] = [new Int8Array(257), new Int32Array(257)];
  const [surprises] = tallies();
  for (let at = 0, misses = 0; at < values.length; at++) {
    const byte = (values[at] + 128) >> 8;
    const error = values[at] - 256 * byte;
    if (Math.abs(error) > 6 && ++misses > values.length / 10) return undefined;
    // Words that all lie about one multiple are a dark frame at its black level, and the "errors" are the picture.
    if (++countOf[byte] > 0.9 * values.length) return undefined;
    surprises[sizeClass(error - errorOf[byte])]++;
    errorOf[byte] = error;
  }
  for (const row of rows) for (let at = 0; at < row.length; at++) row[at] = (row[at] + 128) >> 8;
  return { depth: 8, cost: entropy(surprises) };
}

/** The low bits repeat the word's top ones, or those of an 8-bit value, or come from scaling one. */
function isWidened(value: number, bits: number, spare: number): boolean {
  const mask = (1 << spare) - 1;
  const low = value & mask;
  return (
    low === value >> (bits - spare) ||
    low === value >> 8 ||
    low === Math.round(((value >> spare) * mask) / 255)
  );
}

/** Where rows repeat exactly, as in test patterns, only prediction along the row tells formats apart. */
const ALONG_ROW_SHARE = 0.25;

export function planeBits({ rows: [here, above], length }: Strips, depth: number, guide?: Strips): number {
  const [averaged, edged, guided, left, leftGuided] = tallies();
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
    const [averaged, edged, corners, left] = tallies();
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

const SIZE_CLASSES = 20;
const TALLIES = range(0, 5).map(() => new Int32Array(SIZE_CLASSES));

/** Cleared, and valid until the next call: making typed arrays takes longer than filling them. */
export function tallies(): readonly Int32Array[] {
  for (const tally of TALLIES) tally.fill(0);
  return TALLIES;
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
  let total = 0;
  let bits = 0;
  for (let size = 0; size < SIZE_CLASSES; size++) {
    total += tally[size];
    if (tally[size] > 0) bits += tally[size] * (size - Math.log2(tally[size]));
  }
  return total > 0 ? bits / total + Math.log2(total) : Infinity;
}

/** The further bits that it takes to predict a sample from the one `apart` rows up than from that as far to the left. */
export function rowExcess({ rows, length }: Strips, apart: 1 | 2): number {
  const [here, above] = [rows[0], rows[apart]];
  let excess = 0;
  for (let start = 0; start < here.length; start += length)
    for (let at = start + apart; at < start + length; at++)
      excess += sizeClass(here[at] - above[at]) - sizeClass(here[at] - here[at - apart]);
  return excess / (here.length || 1);
}
