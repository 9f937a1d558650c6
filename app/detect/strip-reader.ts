/** Reads many short runs of one component. For those, `readSampleRow` spends most of its time setting up. */
import type { Component } from '../formats/format';
import { byteOffset } from '../layout/addressing';
import type { Layout } from '../layout/layout';
import { signFlip, sliceMask } from '../samples/locate';
import { readSampleRow } from '../samples/rows';

/** Puts the samples of `row` from `first` on into `values`, which must be zero, from `at` on. */
type StripReader = (row: number, first: number, values: Uint16Array, at: number) => void;

export function stripReader(
  layout: Layout,
  bytes: Uint8Array,
  component: Component,
  length: number,
): StripReader {
  const [{ plane, samples }] = component.rows;
  const { group, tiling } = layout.format.planes[plane];
  if (tiling || group.lines > 1 || component.rows.length > 1 || signFlip(layout, component) !== 0)
    return (row, first, values, at) =>
      readSampleRow(layout, bytes, component, row, values.subarray(at, at + length), first);

  const count = samples.length;
  const slices = samples.flatMap((sample, index) =>
    sample.slices.map((slice) => ({
      index,
      byte: slice.byte,
      mask: sliceMask(slice),
      shift: slice.shift,
      to: slice.to,
    })),
  );
  const step = group.bytes;
  return (row, first, values, at) => {
    const line = byteOffset(layout.planes[plane], Math.floor((row * component.subY) / group.height), 0);
    for (let each = 0; each < slices.length; each++) {
      const slice = slices[each];
      const lead = (slice.index + count - (first % count)) % count;
      const offset = line + Math.floor((first + lead) / count) * step + slice.byte;
      addSlice(slice, bytes, offset, step, values, at + lead, at + length, count);
    }
  };
}

/** From every `step`th byte into every `count`th value. */
function addSlice(
  { mask, shift, to }: Record<'mask' | 'shift' | 'to', number>,
  bytes: Uint8Array,
  offset: number,
  step: number,
  values: Uint16Array,
  first: number,
  end: number,
  count: number,
): void {
  for (let into = first, from = offset; into < end && from < bytes.length; into += count, from += step)
    values[into] |= ((bytes[from] & mask) >> shift) << to;
}
