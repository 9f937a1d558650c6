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
  for (let start = 0; start < here.length; start += length) {
    tallyNeighbours(averaged, edged, left, here, above, start + 1, start + length, 1);
    if (guide)
      tallyGuided(guided, leftGuided, here, above, guide.rows[0], guide.rows[1], start + 1, start + length);
  }
  return blend(depth, [averaged, edged, guided], [left, leftGuided]);
}

/** Like colours are two apart, and the greens also touch at their corners. */
export function mosaicBits({ rows: [here, between, above], length }: Strips, depth: number): number {
  const diagonals = [0, 1].map((diagonal) => {
    const [averaged, edged, corners, left] = tallies();
    for (let start = 0; start < here.length; start += length) {
      const first = start + 2 + diagonal;
      tallyNeighbours(averaged, edged, left, here, above, first, start + length - 1, 2);
      tallyCorners(corners, here, between, first, start + length - 1);
    }
    return blend(depth, [averaged, edged, corners], [left]);
  });
  return mean(diagonals);
}

/** The errors of three predictions from the like samples to the left and above, which lie `apart`. */
function tallyNeighbours(
  averaged: Int32Array,
  edged: Int32Array,
  alongRow: Int32Array,
  here: Uint16Array,
  above: Uint16Array,
  first: number,
  end: number,
  apart: number,
): void {
  for (let at = first; at < end; at += apart) {
    const value = here[at];
    const left = here[at - apart];
    const up = above[at];
    averaged[sizeClass(value - ((left + up) >> 1))]++;
    edged[sizeClass(value - edgePrediction(left, up, above[at - apart]))]++;
    alongRow[sizeClass(value - left)]++;
  }
}

/** The errors if each sample changes as the guide's does, from above and from the left. */
function tallyGuided(
  down: Int32Array,
  alongRow: Int32Array,
  here: Uint16Array,
  above: Uint16Array,
  guideHere: Uint16Array,
  guideAbove: Uint16Array,
  first: number,
  end: number,
): void {
  for (let at = first; at < end; at++) {
    const lead = here[at] - guideHere[at];
    down[sizeClass(lead - above[at] + guideAbove[at])]++;
    alongRow[sizeClass(lead - here[at - 1] + guideHere[at - 1])]++;
  }
}

function tallyCorners(
  corners: Int32Array,
  here: Uint16Array,
  between: Uint16Array,
  first: number,
  end: number,
): void {
  for (let at = first; at < end; at += 2)
    corners[sizeClass(here[at] - ((between[at - 1] + between[at + 1]) >> 1))]++;
}

/** Taken a short run at a time, since the greens change diagonals where a strip runs into the next row. */
export function cornerExcess({ rows: [here, between, above] }: Strips): number {
  const excessFrom = (first: number): number => cornerExcessOfRun(here, between, above, first);
  const starts = range(0, Math.floor((here.length - 4) / CORNER_RUN)).map((index) => 2 + index * CORNER_RUN);
  return mean(starts.map((start) => Math.min(excessFrom(start), excessFrom(start + 1))));
}

const CORNER_RUN = 12;

function cornerExcessOfRun(
  here: Uint16Array,
  between: Uint16Array,
  above: Uint16Array,
  first: number,
): number {
  let corners = 0;
  let left = 0;
  let up = 0;
  for (let at = first; at < first + CORNER_RUN; at += 2) {
    corners += sizeClass(here[at] - ((between[at - 1] + between[at + 1]) >> 1));
    left += sizeClass(here[at] - here[at - 2]);
    up += sizeClass(here[at] - above[at]);
  }
  return (corners - Math.max(left, up)) / (CORNER_RUN / 2);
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
  const here = rows[0];
  const above = rows[apart];
  let excess = 0;
  for (let start = 0; start < here.length; start += length)
    for (let at = start + apart; at < start + length; at++)
      excess += sizeClass(here[at] - above[at]) - sizeClass(here[at] - here[at - apart]);
  return excess / (here.length || 1);
}
