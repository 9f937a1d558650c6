/**
 * Compiles a component's bit slices into terms for the one unpack kernel, so no coding needs code of its own.
 *
 * Pixels go four at a time, one to each 32-bit lane. A term loads 16 bytes, shuffles some into each lane, masks
 * them and multiplies by a power of two; a sample is the sum of its terms. Words, bit streams and RGB565 need
 * one term, and MIPI RAW10 two: the top bytes, and the low bits. A subsampled value is simply gathered twice.
 */
import { leastCommonMultiple } from '../formats/coding';
import type { BitSlice, Component, PixelFormat, PixelGroup } from '../formats/format';

export const LANES = 4;
const VECTOR_BYTES = 16;
const TERM_WORDS = 20;
/** A float holds 24 bits exactly. */
const MAX_RUN_BYTES = 3;

interface UnpackPlan {
  readonly plane: number;
  /** The terms repeat every `periodPixels` pixels, which take `periodBytes` bytes. */
  readonly periodPixels: number;
  readonly periodBytes: number;
  /** The terms for each line of the pixel group that holds any bits, laid out as native/kernels/unpack.ts reads them. */
  readonly lines: readonly { readonly line: number; readonly terms: Uint32Array; readonly count: number }[];
}

/** Bits of one sample that lie side by side once `bytes` are put in a lane, lowest first. */
interface Run {
  readonly lane: number;
  readonly line: number;
  readonly bytes: number[];
  readonly shift: number;
  readonly to: number;
  bits: number;
}

interface Term {
  readonly quad: number;
  readonly runs: Run[];
}

/** Where each part of a term begins, in words. The shuffle's bytes come first. */
const TERM = { flip: 4, mask: 8, weight: 12, numbers: 16 };

const plans = new WeakMap<Component, UnpackPlan[]>();

/** One plan for each entry of `component.rows`. */
export function unpackPlans(format: PixelFormat, component: Component): UnpackPlan[] {
  const known = plans.get(component) ?? component.rows.map((row) => compile(format, component, row));
  plans.set(component, known);
  return known;
}

function compile(format: PixelFormat, component: Component, row: Component['rows'][number]): UnpackPlan {
  const { group } = format.planes[row.plane];
  const periodPixels = leastCommonMultiple(group.width, LANES);
  const terms = Array.from({ length: periodPixels / LANES }, (_, quad) => {
    const runs = Array.from({ length: LANES }, (_, lane) => {
      const x = quad * LANES + lane;
      const { slices } = row.samples[Math.floor((x % group.width) / component.subX)];
      return runsOf(slices, lane, groupStart(group, x));
    });
    return termsOf(runs.flat(), quad);
  })
    .flat()
    .sort((a, b) => a.runs[0].line - b.runs[0].line);

  const signBit = format.signed ? component.bits - 1 : -1;
  const lines = [...new Set(terms.map(({ runs }) => runs[0].line))].map((line) => {
    const own = terms.filter(({ runs }) => runs[0].line === line);
    const table = new Uint32Array(own.length * TERM_WORDS);
    own.forEach((term, index) => writeTerm(table.subarray(index * TERM_WORDS), term, terms, signBit));
    return { line, terms: table, count: own.length };
  });
  return { plane: row.plane, periodPixels, periodBytes: groupStart(group, periodPixels), lines };
}

function groupStart(group: PixelGroup, x: number): number {
  return Math.floor(x / group.width) * group.bytes;
}

function runsOf(slices: readonly BitSlice[], lane: number, start: number): Run[] {
  const runs: Run[] = [];
  for (const { line, byte, shift, bits, to } of slices.toSorted((a, b) => a.to - b.to)) {
    const last = runs.at(-1);
    const continues =
      last?.line === line &&
      shift === 0 &&
      last.shift + last.bits === 8 * last.bytes.length &&
      last.bytes.length < MAX_RUN_BYTES &&
      fitsOneLoad([...last.bytes, start + byte]);
    if (continues) {
      last.bytes.push(start + byte);
      last.bits += bits;
    } else runs.push({ lane, line, bytes: [start + byte], shift, bits, to });
  }
  return runs;
}

function termsOf(runs: readonly Run[], quad: number): Term[] {
  const terms: Term[] = [];
  for (const run of runs) {
    const host = terms.find(
      (term) =>
        term.runs.every(({ lane, line }) => lane !== run.lane && line === run.line) &&
        fitsOneLoad([...term.runs, run].flatMap(({ bytes }) => bytes)),
    );
    if (host) host.runs.push(run);
    else terms.push({ quad, runs: [run] });
  }
  return terms;
}

function fitsOneLoad(bytes: readonly number[]): boolean {
  return Math.max(...bytes) - Math.min(...bytes) < VECTOR_BYTES;
}

function writeTerm(words: Uint32Array, term: Term, all: readonly Term[], signBit: number): void {
  const order = new Uint8Array(words.buffer, words.byteOffset, VECTOR_BYTES);
  const floats = new Float32Array(words.buffer, words.byteOffset, TERM_WORDS);
  const offset = Math.min(...term.runs.flatMap(({ bytes }) => bytes));
  for (const { lane, bytes, shift, bits, to } of term.runs) {
    bytes.forEach((byte, index) => (order[4 * lane + index] = byte - offset));
    words[TERM.flip + lane] = signBit === to + bits - 1 ? 1 << (shift + bits - 1) : 0;
    words[TERM.mask + lane] = (2 ** bits - 1) << shift;
    floats[TERM.weight + lane] = 2 ** (to - shift);
  }
  const siblings = all.filter(({ quad }) => quad === term.quad);
  const isFirst = siblings[0] === term;
  const isLast = siblings.at(-1) === term;
  words.set([offset, term.quad, Number(isFirst), Number(isLast)], TERM.numbers);
}
