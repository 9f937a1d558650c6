/** The first look at a file: where it has detail, and how many bytes apart like channels lie. */
import { DIFFERENCE } from './difference';
import type { Excerpt } from './opening';
import { range, scatter } from './series';

export interface Survey extends Excerpt {
  /** The bytes after which the pattern of channels repeats along a row: 3 for RGB24, 4 for YUYV. */
  readonly period: number;
  /** Offsets near which the bytes change, in an order that makes any first few a fair sample. */
  readonly details: Int32Array;
  readonly firstDetail: number;
  /** The bytes, from the start, in which they were sought. */
  readonly span: number;
}

const PERIODS = [1, 2, 3, 4, 5, 6, 7, 8, 10];
const RUN = 12;
const DETAILS = 5120;

/** Of the first `span` bytes. Nothing, if they are flat. */
export function survey(excerpt: Excerpt, span: number): Survey | undefined {
  const { bytes } = excerpt;
  const period = findPeriod(bytes, span);
  const details = findDetails(bytes, Math.floor(Math.min(span, bytes.length)), period);
  const firstDetail = Math.min(...details.subarray(0, 256));
  return details.length >= DETAILS / 16 ? { ...excerpt, period, details, firstDetail, span } : undefined;
}

function findPeriod(bytes: Uint8Array, span: number): number {
  const differences = new Float32Array(PERIODS.length);
  const end = Math.min(span, bytes.length - Math.max(...PERIODS) - RUN);
  // Short runs, since it is the jumps about a large file that take the time.
  for (let index = 0; index < 512 && end > 0; index++)
    addPeriods(differences, bytes, Math.floor(scatter(index) * end));
  const least = Math.min(...differences);
  return PERIODS[differences.findIndex((difference) => difference <= least * 1.03)];
}

function addPeriods(differences: Float32Array, bytes: Uint8Array, start: number): void {
  for (let index = 0; index < PERIODS.length; index++) {
    let sum = 0;
    for (let at = start; at < start + RUN; at++)
      sum += DIFFERENCE[255 + bytes[at] - bytes[at + PERIODS[index]]];
    differences[index] += sum;
  }
}

/** Evenly spread places alone would share a few columns wherever `span` is 144 rows, or another Fibonacci number. */
function placeIn(span: number, index: number): number {
  return Math.floor((scatter(index) + scatter(index * index) / 64) * span) % span;
}

/** Flat areas match at any distance and so tell nothing. Each place moves on to the next change. */
function findDetails(bytes: Uint8Array, span: number, period: number): Int32Array {
  const details: number[] = [];
  for (let index = 0; index < DETAILS; index++) {
    let at = placeIn(span, index);
    const limit = Math.min(at + 512, bytes.length - period);
    while (at < limit && bytes[at] === bytes[at + period]) at++;
    // Both sides of a change count, and every byte of the pixel group, not only the noisiest.
    if (at < limit) details.push(Math.min(at + (index % (2 * period)), bytes.length - 1));
  }
  return Int32Array.from(details);
}

const LEAST_BLANK = 32_768;

/** The bytes before the first busy stretch, if they are too many for a header; otherwise 0. */
export function blankLength(bytes: Uint8Array): number {
  const stretch = 256;
  for (let start = 0; start + stretch + 60 < bytes.length; start += stretch) {
    const changes = range(0, 16).filter((n) => bytes[start + 16 * n] !== bytes[start + 16 * n + 60]).length;
    const isBusy = changes > 4 && new Set(bytes.subarray(start, start + stretch)).size > 4;
    if (isBusy) return start >= LEAST_BLANK ? start - 2 * stretch : 0;
  }
  return 0;
}
