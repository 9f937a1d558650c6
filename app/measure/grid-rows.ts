/** Reads a channel's grid row by row, with the samples that a cut frame lacks marked. */
import { isTruncated, missingSpans } from '../convert/missing';
import type { Layout } from '../layout/layout';
import { locateSample, type PlacedSlice } from '../samples/locate';
import { readSampleRow } from '../samples/rows';
import type { Frame } from '../storage/frame';
import type { ChannelGrid } from './channel-grid';

/** Stands in for a sample that the frame does not hold. */
export const ABSENT = -1;

/** The codes of one row of a grid. The array is reused by the next call. */
export type GridRows = (row: number) => Int32Array;

/**
 * Samples `period` columns apart are stored alike, `step` bytes apart. That is quick to read, and all common formats
 * have it: with a period of 1, or of 2 or 4 where samples are packed.
 */
export interface EvenSpacing {
  readonly period: number;
  readonly step: number;
  /** Where a sample of the grid has its bits. */
  slicesOf(row: number, column: number): readonly PlacedSlice[];
}

/** Longer than any pixel group, so that what holds for so many samples holds for a whole row. */
const SAMPLES_TRIED = 66;

export function gridRows(frame: Frame, grid: ChannelGrid): GridRows {
  const codes = new Int32Array(grid.xs.length);
  if (codes.length === 0) return () => codes;
  const spacing = evenSpacing(frame.layout, grid);
  const fill = spacing ? evenFiller(frame.bytes, spacing, codes) : generalFiller(frame, grid, codes);
  const truncated = isTruncated(frame);
  return (row) => {
    fill(row);
    if (truncated) markAbsent(frame, grid, row, codes);
    return codes;
  };
}

/** Marks the columns of a row whose pixels lack their sample of the grid's component. */
export function markAbsent(
  frame: Frame,
  { component, xs, ys }: ChannelGrid,
  row: number,
  codes: Int32Array,
): void {
  for (const { start, end } of missingSpans(frame, component, Math.floor(ys[row] / component.subY)))
    for (let column = 0; column < xs.length; column++)
      if (xs[column] >= start && xs[column] < end) codes[column] = ABSENT;
}

export function evenSpacing(layout: Layout, { component, xs, ys }: ChannelGrid): EvenSpacing | undefined {
  const { planes, signed } = layout.format;
  const { tiling, group } = planes[component.rows[0].plane];
  if (signed || tiling || group.lines > 1 || component.rows.length > 1) return undefined;
  const locate = (x: number, y: number): readonly PlacedSlice[] =>
    locateSample(layout, component, Math.floor(x / component.subX), Math.floor(y / component.subY)).slices;
  const tried = Array.from(xs.subarray(0, SAMPLES_TRIED), (x) => locate(x, 0));
  if (tried.some(({ length }) => length > 2)) return undefined;
  for (const period of [1, 2, 4].filter((columns) => columns < tried.length)) {
    const step = tried[period][0].offset - tried[0][0].offset;
    if (tried.slice(period).every((slices, column) => follows(slices, tried[column], step)))
      return { period, step, slicesOf: (row, column) => locate(xs[column], ys[row]) };
  }
  return undefined;
}

function follows(slices: readonly PlacedSlice[], before: readonly PlacedSlice[], step: number): boolean {
  return (
    slices.length === before.length &&
    before.every(({ offset, shift, bits, to }, index) => {
      const next = slices[index];
      return next.offset === offset + step && next.shift === shift && next.bits === bits && next.to === to;
    })
  );
}

function evenFiller(bytes: Uint8Array, spacing: EvenSpacing, codes: Int32Array): (row: number) => void {
  const { period, step, slicesOf } = spacing;
  return (row) => {
    for (let column = 0; column < period; column++) {
      const [first, second] = slicesOf(row, column);
      if (second) readTwoSlices(bytes, first, second, spacing, codes, column);
      else if (period === 1 && step === 1 && first.bits === 8)
        codes.set(bytes.subarray(first.offset, first.offset + codes.length));
      else readOneSlice(bytes, first, spacing, codes, column);
    }
  };
}

// In these two loops `| 0` tells the compiler that a number is whole, which keeps them out of floating point.

function readOneSlice(
  bytes: Uint8Array,
  slice: PlacedSlice,
  spacing: EvenSpacing,
  codes: Int32Array,
  start: number,
): void {
  const period = spacing.period | 0;
  const step = spacing.step | 0;
  const shift = slice.shift | 0;
  const mask = (1 << slice.bits) - 1;
  for (let column = start, at = slice.offset | 0; column < codes.length; column += period, at += step)
    codes[column] = (bytes[at] >> shift) & mask;
}

function readTwoSlices(
  bytes: Uint8Array,
  a: PlacedSlice,
  b: PlacedSlice,
  spacing: EvenSpacing,
  codes: Int32Array,
  start: number,
): void {
  const period = spacing.period | 0;
  const step = spacing.step | 0;
  const apart = (b.offset - a.offset) | 0;
  // Each byte is lifted by 16 bits first, so that one shift to the right puts it in its place.
  const shiftA = (16 + a.shift - a.to) | 0;
  const shiftB = (16 + b.shift - b.to) | 0;
  const maskA = ((1 << a.bits) - 1) << a.to;
  const maskB = ((1 << b.bits) - 1) << b.to;
  for (let column = start, at = a.offset | 0; column < codes.length; column += period, at += step)
    codes[column] = (((bytes[at] << 16) >> shiftA) & maskA) | (((bytes[at + apart] << 16) >> shiftB) & maskB);
}

function generalFiller(
  { layout, bytes }: Frame,
  grid: ChannelGrid,
  codes: Int32Array,
): (row: number) => void {
  const { component, xs, ys } = grid;
  const first = Math.floor(xs[0] / component.subX);
  const picks = xs.map((x) => Math.floor(x / component.subX) - first);
  const stored = new Uint32Array(picks[picks.length - 1] + 1);
  return (row) => {
    readSampleRow(layout, bytes, component, Math.floor(ys[row] / component.subY), stored, first);
    for (let column = 0; column < picks.length; column++) codes[column] = stored[picks[column]];
  };
}
