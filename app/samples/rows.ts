/** Reads and writes runs of samples. The same mapping as locate.ts, walked without allocating. */
import type { Component } from '../formats/format';
import { byteOffset } from '../layout/addressing';
import type { Layout } from '../layout/layout';
import { signFlip, sliceMask } from './locate';

type SampleRow = Uint8Array | Uint16Array | Uint32Array;

/** Fills `values` from the component's `row`, starting at its sample `first`. */
export function readSampleRow(
  layout: Layout,
  bytes: Uint8Array,
  component: Component,
  row: number,
  values: SampleRow,
  first = 0,
): void {
  values.fill(signFlip(layout, component));
  forEachSliceRun(layout, component, row, first, values.length, (run) => {
    const { shift, to, mask, end, indexStep, offsetStep } = run;
    for (let { index, offset } = run; index < end; index += indexStep, offset += offsetStep)
      values[index] ^= ((bytes[offset] & mask) >> shift) << to;
  });
}

/** Stores `values` in the component's `row`, starting at its sample `first`. Other bits are kept. */
export function writeSampleRow(
  layout: Layout,
  bytes: Uint8Array,
  component: Component,
  row: number,
  values: SampleRow,
  first = 0,
): void {
  const flip = signFlip(layout, component);
  forEachSliceRun(layout, component, row, first, values.length, (run) => {
    const { shift, to, mask, end, indexStep, offsetStep } = run;
    for (let { index, offset } = run; index < end; index += indexStep, offset += offsetStep)
      bytes[offset] = (bytes[offset] & ~mask) | ((((values[index] ^ flip) >> to) << shift) & mask);
  });
}

/** One slice of every `indexStep`th value from `index` to `end`, in bytes `offsetStep` apart. */
interface SliceRun {
  index: number;
  end: number;
  indexStep: number;
  offset: number;
  offsetStep: number;
  shift: number;
  to: number;
  mask: number;
}

function forEachSliceRun(
  layout: Layout,
  component: Component,
  row: number,
  first: number,
  count: number,
  visit: (run: SliceRun) => void,
): void {
  const { plane: planeIndex, samples } = component.rows[row % component.rows.length];
  const plane = layout.planes[planeIndex];
  const { group, tiling } = layout.format.planes[planeIndex];
  const groupLine = Math.floor((row * component.subY) / group.height) * group.lines;
  const run = {
    index: 0,
    end: 0,
    indexStep: samples.length,
    offset: 0,
    offsetStep: group.bytes,
    shift: 0,
    to: 0,
    mask: 0,
  };

  for (let start = 0; start < Math.min(samples.length, count); start++) {
    for (const slice of samples[(first + start) % samples.length].slices) {
      run.shift = slice.shift;
      run.to = slice.to;
      run.mask = sliceMask(slice);
      // Bytes are evenly spaced along a whole row, or in a tiled plane as far as the tile's edge.
      for (run.index = start; run.index < count; run.index = run.end) {
        const column = Math.floor((first + run.index) / samples.length) * group.bytes + slice.byte;
        const groups = tiling ? Math.ceil((tiling.bytes - (column % tiling.bytes)) / group.bytes) : count;
        run.end = Math.min(count, run.index + groups * samples.length);
        run.offset = byteOffset(plane, groupLine + slice.line, column);
        visit(run);
      }
    }
  }
}
