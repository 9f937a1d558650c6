/** The part of a frame that the checks of its values look at. */
import { spread } from '../detect/series';
import type { Component } from '../formats/format';
import type { Layout } from '../layout/layout';
import { gridSize, locateSample } from '../samples/locate';
import { readSampleRow } from '../samples/rows';
import { isMissing, type Frame } from '../storage/frame';
import { placeOfPixel, type Place } from './finding';

export interface NumberedFrame extends Frame {
  readonly index: number;
}

const MOST_SAMPLES = 250_000;

/** Whole rows of one component, spread over the frame, without those that never arrived. */
export class Sampling {
  readonly rows: readonly { readonly row: number; readonly values: Uint16Array }[];
  /** How often each value occurs. */
  readonly counts: Uint32Array;
  readonly total: number;

  constructor(
    readonly frame: NumberedFrame,
    readonly component: Component,
    readonly layout: Layout = frame.layout,
  ) {
    const { columns, rows } = gridSize(layout, component);
    this.rows = spread(0, rows, Math.max(8, Math.floor(MOST_SAMPLES / columns)))
      .filter((row) => isRowPresent(frame, component, row))
      .map((row) => ({ row, values: new Uint16Array(columns) }));
    this.counts = new Uint32Array(2 ** Math.min(16, component.bits));
    for (const { row, values } of this.rows) {
      readSampleRow(layout, frame.bytes, component, row, values);
      for (let column = 0; column < columns; column++) this.counts[values[column]]++;
    }
    this.total = this.rows.length * columns;
  }

  /** The value that this share of the samples does not exceed. 0 gives the least and 1 the greatest. */
  quantile(share: number): number {
    let seen = 0;
    return this.counts.findIndex((count) => (seen += count) >= Math.max(1, share * this.total));
  }

  share(isCounted: (value: number) => boolean): number {
    return (
      this.counts.reduce((sum, count, value) => sum + (count && isCounted(value) ? count : 0), 0) / this.total
    );
  }

  /** The values that occur. */
  values(): number[] {
    return [...this.counts.keys()].filter((value) => this.counts[value] > 0);
  }

  /** The first sample of some kind, or else the picture's corner. */
  placeOf(isWanted: (value: number) => boolean = () => true): Place {
    const { component, layout, frame } = this;
    const found = this.rows.find(({ values }) => values.some(isWanted));
    const x = found ? found.values.findIndex(isWanted) * component.subX : 0;
    return placeOfPixel(layout, frame.index, x, (found?.row ?? 0) * component.subY, component);
  }
}

export function isRowPresent(frame: Frame, component: Component, row: number): boolean {
  if (frame.missing.length === 0) return true;
  const last = gridSize(frame.layout, component).columns - 1;
  return [0, last].every((column) =>
    locateSample(frame.layout, component, column, row).slices.every(
      ({ offset }) => !isMissing(frame, offset),
    ),
  );
}
