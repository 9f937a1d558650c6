/** Which bits of 16-bit words hold the samples. */
import type { Layout } from '../layout/layout';
import { gridSize } from '../samples/locate';
import { readSampleRow } from '../samples/rows';
import type { Component } from '../formats/format';
import { spread } from './series';

const DEPTHS = [10, 12, 14, 16];

export interface WordUse {
  readonly bits: number;
  readonly shift: number;
}

/** Evenly spaced rows of a component, as far as the frame's `bytes` reach. */
export function sampleRows(
  layout: Layout,
  bytes: Uint8Array,
  component: Component,
  count: number,
): Uint16Array[] {
  const { columns, rows } = gridSize(layout, component);
  const { offset, stride } = layout.planes[component.rows[0].plane];
  const present = Math.min(rows, Math.floor((bytes.length - offset) / stride));
  return spread(0, present, count).map((row) => {
    const values = new Uint16Array(columns);
    readSampleRow(layout, bytes, component, row, values);
    return values;
  });
}

/** Every bit that is set in some sample. */
export function bitsInUse(rows: readonly Uint16Array[]): number {
  let used = 0;
  for (const values of rows) for (let at = 0; at < values.length; at++) used |= values[at];
  return used;
}

/**
 * The usual depth and place that hold the `used` bits. A dark picture leaves top bits clear, and a shallow
 * source low ones, so this is the simplest reading that loses nothing.
 */
export function wordUse(used: number): WordUse {
  const top = 32 - Math.clz32(used);
  const clear = used === 0 ? 0 : 31 - Math.clz32(used & -used);
  if (top > 10 && clear >= 6) return { bits: 10, shift: 6 };
  if (top > 12 && clear >= 4) return { bits: top > 14 ? 12 : 10, shift: 4 };
  if (top > 14 && clear >= 2) return { bits: 14, shift: 2 };
  return { bits: DEPTHS.find((depth) => depth >= top) ?? 16, shift: 0 };
}
