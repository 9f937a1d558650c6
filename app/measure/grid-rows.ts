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

/** Samples that are all stored alike, `step` bytes apart. Most formats have this, and it is quick to read. */
export interface EvenSpacing {
  readonly step: number;
  /** Where the first sample of a row of the grid has its bits. */
  slicesOf(row: number): readonly PlacedSlice[];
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
  if (signed || tiling || group.lines > 1 || component.rows.length > 1 || xs.length < 2) return undefined;
  const locate = (x: number, y: number): readonly PlacedSlice[] =>
    locateSample(layout, component, Math.floor(x / component.subX), Math.floor(y / component.subY)).slices;
  const tried = Array.from(xs.subarray(0, SAMPLES_TRIED), (x) => locate(x, 0));
  const [first, second] = tried;
  const step = second[0].offset - first[0].offset;
  const follows = (slices: readonly PlacedSlice[], column: number): boolean =>
    slices.length === first.length &&
    slices.every(({ offset, shift, bits, to }, index) => {
      const model = first[index];
      return (
        offset === model.offset + column * step &&
        shift === model.shift &&
        bits === model.bits &&
        to === model.to
      );
    });
  const isEven = first.length <= 2 && step > 0 && tried.every(follows);
  return isEven ? { step, slicesOf: (row) => locate(xs[0], ys[row]) } : undefined;
}

function evenFiller(
  bytes: Uint8Array,
  { step, slicesOf }: EvenSpacing,
  codes: Int32Array,
): (row: number) => void {
  return (row) => {
    const [first, second] = slicesOf(row);
    if (second) readTwoSlices(bytes, first, second, step, codes);
    else readOneSlice(bytes, first, step, codes);
  };
}

function readOneSlice(bytes: Uint8Array, slice: PlacedSlice, step: number, codes: Int32Array): void {
  const [shift, mask] = [slice.shift | 0, (1 << slice.bits) - 1];
  for (let column = 0, at = slice.offset | 0; column < codes.length; column++, at += step)
    codes[column] = (bytes[at] >> shift) & mask;
}

function readTwoSlices(
  bytes: Uint8Array,
  a: PlacedSlice,
  b: PlacedSlice,
  step: number,
  codes: Int32Array,
): void {
  const [maskA, maskB, apart] = [(1 << a.bits) - 1, (1 << b.bits) - 1, (b.offset - a.offset) | 0];
  const [{ shift: shiftA, to: toA }, { shift: shiftB, to: toB }] = [a, b];
  for (let column = 0, at = a.offset | 0; column < codes.length; column++, at += step)
    codes[column] =
      (((bytes[at] >> shiftA) & maskA) << toA) | (((bytes[at + apart] >> shiftB) & maskB) << toB);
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
