/**
 * How much like a picture a layout decodes: the bits that a simple lossless coder would spend on each byte.
 * Read rightly, every sample follows from its neighbours and the cost is low. It compares across formats.
 */
import type { Component, PixelFormat } from '../formats/format';
import { byteOffset } from '../layout/addressing';
import type { Layout } from '../layout/layout';
import { gridSize, sliceMask } from '../samples/locate';
import { PATCH_BYTES, type Patch } from './patches';
import {
  cornerExcess,
  dropSpareBits,
  entropy,
  mosaicBits,
  planeBits,
  rowExcess,
  sizeClass,
  tallies,
  type Strips,
} from './prediction';
import { mean } from './series';
import { stripReader } from './strip-reader';

export interface ComponentCost {
  readonly component: Component;
  readonly bitsPerSample: number;
  /** The bits that are left without those that only widen a sample. */
  readonly depth: number;
  /** In a mosaic, the further bits that it takes to predict a green across a corner than from like sites. */
  readonly cornerExcess?: number;
  /** The further bits that it takes to predict a sample from above than from the left. */
  readonly rowExcess: number;
  /** The samples that were looked at, strip after strip. */
  readonly values: Uint16Array;
  readonly stripLength: number;
}

export interface CodingCost {
  readonly bitsPerByte: number;
  readonly components: readonly ComponentCost[];
}

/** `bytes` begin at the frame. Only the components in `planes` count. */
export function codingCost(
  layout: Layout,
  bytes: Uint8Array,
  patches: readonly Patch[],
  planes: readonly number[],
): CodingCost {
  const { format } = layout;
  let guide: Strips | undefined;
  const components = format.components
    .filter(({ rows }) => planes.includes(rows[0].plane))
    .map((component) => {
      const strips = readStrips(layout, bytes, component, patches);
      const values = strips.rows[0].slice();
      const { depth, cost: ofSpareBits } = dropSpareBits(strips, component.bits);
      const cost = {
        bitsPerSample: sampleBits(format, strips, depth, guide) + ofSpareBits,
        rowExcess: rowExcess(strips, format.mosaic ? 2 : 1),
        cornerExcess: format.mosaic && cornerExcess(strips),
      };
      // Red, green and blue rise and fall together, so each helps to predict the next.
      if (format.model === 'rgb') guide = strips;
      return { component, depth, values, stripLength: strips.length, ...cost };
    });
  const bits = components.reduce((sum, c) => sum + c.bitsPerSample / c.component.subX / c.component.subY, 0);
  const bytesPerPixel = planes
    .map((plane) => format.planes[plane].group)
    .reduce((sum, group) => sum + (group.bytes * group.lines) / (group.width * group.height), 0);
  return { bitsPerByte: bits / bytesPerPixel + unusedBitsCost(layout, bytes, patches), components };
}

/** Bits that no sample takes should be constant. Otherwise a format would gain by ignoring the picture. */
function unusedBitsCost(
  { format, planes: [plane] }: Layout,
  bytes: Uint8Array,
  patches: readonly Patch[],
): number {
  const { group, tiling } = format.planes[0];
  if (tiling) return 0;
  const unused = new Uint8Array(group.bytes).fill(0xff);
  for (const { slices } of group.samples) for (const slice of slices) unused[slice.byte] &= ~sliceMask(slice);
  const costs = Array.from(unused, (mask, byte) => {
    if (mask === 0) return 0;
    const [tally] = tallies();
    const lowestBit = mask & -mask;
    for (const { x, y } of patches) {
      const start = byteOffset(
        plane,
        Math.floor(y / group.height),
        Math.floor(x / group.width) * group.bytes + byte,
      );
      for (let at = start + group.bytes; at < start + PATCH_BYTES; at += group.bytes)
        tally[sizeClass(((bytes[at] & mask) - (bytes[at - group.bytes] & mask)) / lowestBit)]++;
    }
    return entropy(tally);
  });
  return mean(costs);
}

/** Dither moves a sample by one step, so it can excuse no more than about a bit. */
const DITHER_BITS = 0.9;

function sampleBits(format: PixelFormat, strips: Strips, depth: number, guide?: Strips): number {
  if (format.mosaic) return mosaicBits(strips, depth);
  const plain = planeBits(strips, depth, guide);
  return repeatsEveryOther(format)
    ? Math.min(plain, Math.max(mosaicBits(strips, depth), plain - DITHER_BITS))
    : plain;
}

/** A mosaic does, and so does the dither that converters add to channels of few bits. */
export function repeatsEveryOther({ mosaic, planes }: PixelFormat): boolean {
  return mosaic !== undefined || planes[0].coding.kind === 'fields';
}

function readStrips(
  layout: Layout,
  bytes: Uint8Array,
  component: Component,
  patches: readonly Patch[],
): Strips {
  const { group, tiling } = layout.format.planes[0];
  const grid = gridSize(layout, component);
  // A strip may run past the end of a linear row, so that it covers the same bytes wherever rows begin.
  const columns = (tiling ?? layout.format.lineOrder) ? grid.columns : Infinity;
  const length = Math.min(columns, Math.ceil((PATCH_BYTES * group.width) / group.bytes / component.subX));
  const read = stripReader(layout, bytes, component, length);
  const readRows = (above: number): Uint16Array => {
    const values = new Uint16Array(length * patches.length);
    patches.forEach(({ x, y }, patch) => {
      const row = Math.min(grid.rows - 1, Math.max(2, Math.floor(y / component.subY)));
      const column = Math.min(columns - length, Math.floor(x / component.subX));
      // Every strip of a mosaic starts on the same diagonal, so that greens share their places.
      const first = layout.format.mosaic ? Math.abs(column - ((column + row) & 1)) : column;
      read(Math.max(0, row - above), first, values, patch * length);
    });
    return values;
  };
  return {
    rows: [readRows(0), readRows(1), repeatsEveryOther(layout.format) ? readRows(2) : new Uint16Array()],
    length,
  };
}
