/** Which pixels of a truncated frame have no bytes. */
import type { Component } from '../formats/format';
import { gridSize, locateSample } from '../samples/locate';
import type { Frame } from '../storage/frame';

/** Pixels of a row, from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The two colours of the checker that is drawn where a frame holds nothing. */
export const MISSING_COLOURS = [
  [200, 0, 200],
  [48, 48, 48],
] as const;
export const CHECKER_PIXELS = 16;

/** False for a frame that lacks only its last padding. */
export function isTruncated({ layout, missing }: Frame): boolean {
  return missing.some(({ start }) => start < layout.dataEnd);
}

/** The pixels whose sample in a row of the component lacks a byte. */
export function missingSpans({ layout, missing }: Frame, component: Component, row: number): Span[] {
  const { columns } = gridSize(layout, component);
  const offsets = (column: number): number[] =>
    locateSample(layout, component, column, row).slices.map(({ offset }) => offset);
  // Offsets rise along a row, even through tiles.
  return missing
    .map(({ start, end }) => ({
      start: component.subX * firstWhere(columns, (column) => Math.max(...offsets(column)) >= start),
      end: component.subX * firstWhere(columns, (column) => Math.min(...offsets(column)) >= end),
    }))
    .filter(({ start, end }) => start < end);
}

/** The pixels of stored row `y` for which every one of the components is missing. */
export function emptySpans(frame: Frame, components: readonly Component[], y: number): Span[] {
  return components
    .map((component) => missingSpans(frame, component, Math.floor(y / component.subY)))
    .reduce((common, spans) =>
      common
        .flatMap((a) =>
          spans.map((b) => ({ start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) })),
        )
        .filter(({ start, end }) => start < end),
    );
}

/** The first index below `count` that passes a test which all later ones pass too, or else `count`. */
function firstWhere(count: number, passes: (index: number) => boolean): number {
  if (passes(0)) return 0;
  if (!passes(count - 1)) return count;
  let [failing, passing] = [0, count - 1];
  while (passing - failing > 1) {
    const middle = (failing + passing) >> 1;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
