/** Sample to bits: one half of the pair that everything else derives from. See classify.ts for the other. */
import type { Component } from '../formats/format';
import { byteOffset } from '../layout/addressing';
import type { Layout } from '../layout/layout';

/** A run of a sample's bits, in the byte at `offset` of the frame. */
export interface PlacedSlice {
  readonly offset: number;
  readonly shift: number;
  readonly bits: number;
  readonly to: number;
}

export interface SampleLocation {
  readonly plane: number;
  readonly slices: readonly PlacedSlice[];
}

/** A component's samples across and down. Odd sizes round up. */
export function gridSize(layout: Layout, component: Component): { columns: number; rows: number } {
  return {
    columns: Math.ceil(layout.width / component.subX),
    rows: Math.ceil(layout.height / component.subY),
  };
}

/** `column` and `row` count the component's own samples, not pixels. */
export function locateSample(
  layout: Layout,
  component: Component,
  column: number,
  row: number,
): SampleLocation {
  const { plane, samples } = component.rows[row % component.rows.length];
  const { group } = layout.format.planes[plane];
  const groupLine = Math.floor((row * component.subY) / group.height) * group.lines;
  const groupColumn = Math.floor(column / samples.length) * group.bytes;
  const slices = samples[column % samples.length].slices.map(({ line, byte, shift, bits, to }) => ({
    offset: byteOffset(layout.planes[plane], groupLine + line, groupColumn + byte),
    shift,
    bits,
    to,
  }));
  return { plane, slices };
}

export function readSample(
  layout: Layout,
  bytes: Uint8Array,
  component: Component,
  column: number,
  row: number,
): number {
  let value = 0;
  for (const { offset, shift, bits, to } of locateSample(layout, component, column, row).slices)
    value |= ((bytes[offset] >> shift) & ((1 << bits) - 1)) << to;
  return value ^ signFlip(layout, component);
}

/** The bits of its byte that a slice takes. */
export function sliceMask({ shift, bits }: { shift: number; bits: number }): number {
  return ((1 << bits) - 1) << shift;
}

/** What turns a stored sample into its unsigned value, and back, by exclusive or. */
export function signFlip(layout: Layout, component: Component): number {
  return layout.format.signed ? 1 << (component.bits - 1) : 0;
}
