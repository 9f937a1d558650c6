/** How addresses are laid out in lines and columns. */
import { byteOffset, bytePosition } from '../../app/layout/addressing';
import type { PlaneLayout } from '../../app/layout/layout';

export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface Grid {
  readonly lines: number;
  /** In the longest line. */
  readonly columns: number;
  addressAt(line: number, column: number): number | undefined;
  placeOf(address: number): Place | undefined;
}

/** A run of addresses, wrapped every `width`. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly width: number;
}

/** Segments one below another. They must be in rising order. */
export function segmentGrid(all: readonly Segment[]): Grid {
  let lines = 0;
  const segments = all
    .filter(({ start, end }) => end > start)
    .map((segment) => {
      const top = lines;
      lines += Math.ceil((segment.end - segment.start) / segment.width);
      return { ...segment, top };
    });
  return {
    lines,
    columns: Math.max(1, ...segments.map(({ start, end, width }) => Math.min(width, end - start))),
    addressAt(line, column) {
      const segment = segments.findLast(({ top }) => top <= line);
      if (!segment || column >= segment.width) return undefined;
      const address = segment.start + (line - segment.top) * segment.width + column;
      return address < segment.end ? address : undefined;
    },
    placeOf(address) {
      const segment = segments.find(({ start, end }) => address >= start && address < end);
      if (!segment) return undefined;
      const index = address - segment.start;
      return { line: segment.top + Math.floor(index / segment.width), column: index % segment.width };
    },
  };
}

/** One line for each of a plane's rows, wherever its bytes lie: interleaved and tiled planes read as plain ones. */
export function planeRowsGrid(plane: PlaneLayout): Grid {
  return {
    lines: plane.rows,
    columns: plane.stride,
    addressAt: (line, column) =>
      line < plane.rows && column < plane.stride ? byteOffset(plane, line, column) : undefined,
    placeOf: (address) => bytePosition(plane, address),
  };
}

export function comparePlaces(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}
