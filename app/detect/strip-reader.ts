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
      const { index, byte, mask, shift, to } = slices[each];
      const lead = (index + count - (first % count)) % count;
      let offset = line + Math.floor((first + lead) / count) * step + byte;
      for (let into = at + lead; into < at + length && offset < bytes.length; into += count, offset += step)
        values[into] |= ((bytes[offset] & mask) >> shift) << to;
    }
  };
}
