/**
 * How much like a picture a layout decodes: the bits that a simple lossless coder would spend on each byte.
 * Read rightly, every sample follows from its neighbours and the cost is low. It compares across formats.
 */
import type { Component } from '../formats/format';
import { byteOffset } from '../layout/addressing';
import type { Layout } from '../layout/layout';
import { gridSize, sliceMask } from '../samples/locate';
import { readSampleRow } from '../samples/rows';
import { mean, range, scatter } from './series';

/** The bytes of a row that one patch covers. Most pixel groups divide it. */
export const PATCH_BYTES = 60;

export interface Patch {
  readonly x: number;
  readonly y: number;
}

export interface ComponentCost {
  readonly component: Component;
  readonly bitsPerSample: number;
  /** In a mosaic, the further bits that it takes to predict a green across a corner than from like sites. */
  readonly cornerExcess?: number;
  /** The samples that were looked at. */
  readonly values: Uint16Array;
}

export interface CodingCost {
  readonly bitsPerByte: number;
  readonly components: readonly ComponentCost[];
}

/** The patches' samples end to end, with those one and two rows above them. */
interface Strips {
  readonly rows: readonly [Uint16Array, Uint16Array, Uint16Array];
  readonly length: number;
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
      const depth = dropSpareBits(strips, component.bits);
      const cost = format.mosaic
        ? { bitsPerSample: mosaicBits(strips, depth), cornerExcess: cornerExcess(strips) }
        : { bitsPerSample: planeBits(strips, depth, guide) };
      // Red, green and blue rise and fall together, so each helps to predict the next.
      if (format.model === 'rgb') guide = strips;
      return { component, values, ...cost };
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
    const [tally] = tallies(1);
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

function readStrips(
  layout: Layout,
  bytes: Uint8Array,
  component: Component,
  patches: readonly Patch[],
): Strips {
  const { group, tiling } = layout.format.planes[0];
  const grid = gridSize(layout, component);
  // A strip may run past the end of a linear row, so that it covers the same bytes wherever rows begin.
  const columns = tiling ? grid.columns : Infinity;
  const length = Math.min(columns, Math.ceil((PATCH_BYTES * group.width) / group.bytes / component.subX));
  const readRows = (above: number): Uint16Array => {
    const values = new Uint16Array(length * patches.length);
    patches.forEach(({ x, y }, patch) => {
      const row = Math.min(grid.rows - 1, Math.max(2, Math.floor(y / component.subY)));
      const column = Math.min(columns - length, Math.floor(x / component.subX));
      // Every strip of a mosaic starts on the same diagonal, so that greens share their places.
      const first = layout.format.mosaic ? Math.abs(column - ((column + row) & 1)) : column;
      const strip = values.subarray(patch * length, (patch + 1) * length);
      readSampleRow(layout, bytes, component, Math.max(0, row - above), strip, first);
    });
    return values;
  };
  return { rows: [readRows(0), readRows(1), layout.format.mosaic ? readRows(2) : new Uint16Array()], length };
}

/** Low bits that are zero, or a copy of the top ones, come from widening a sample and cost nothing. */
function dropSpareBits({ rows }: Strips, depth: number): number {
  const [values] = rows;
  for (let spare = depth - 8; spare > 0; spare -= 2) {
    const mask = (1 << spare) - 1;
    let misfits = 0;
    for (let at = 0; at < values.length; at++)
      if ((values[at] & mask) !== 0 && (values[at] & mask) !== values[at] >> (depth - spare)) misfits++;
    if (misfits > values.length / 10) continue;
    for (const row of rows) for (let at = 0; at < row.length; at++) row[at] >>= spare;
    return depth - spare;
  }
  return depth;
}

/** Where rows repeat exactly, as in test patterns, only prediction along the row tells formats apart. */
const ALONG_ROW_SHARE = 0.25;

function planeBits({ rows: [here, above], length }: Strips, depth: number, guide?: Strips): number {
  const [averaged, edged, guided, left, leftGuided] = tallies(5);
  const [guideHere, guideAbove] = guide?.rows ?? [];
  for (let start = 0; start < here.length; start += length) {
    for (let at = start + 1; at < start + length; at++) {
      averaged[sizeClass(here[at] - ((here[at - 1] + above[at]) >> 1))]++;
      edged[sizeClass(here[at] - edgePrediction(here[at - 1], above[at], above[at - 1]))]++;
      left[sizeClass(here[at] - here[at - 1])]++;
      if (!guideHere || !guideAbove) continue;
      guided[sizeClass(here[at] - above[at] - guideHere[at] + guideAbove[at])]++;
      leftGuided[sizeClass(here[at] - here[at - 1] - guideHere[at] + guideHere[at - 1])]++;
    }
  }
  return blend(depth, [averaged, edged, guided], [left, leftGuided]);
}

/** Like colours are two apart, and the greens also touch at their corners. */
function mosaicBits({ rows: [here, between, above], length }: Strips, depth: number): number {
  const diagonals = [0, 1].map((diagonal) => {
    const [averaged, edged, corners, left] = tallies(4);
    for (let start = 0; start < here.length; start += length) {
      for (let at = start + 2 + diagonal; at < start + length - 1; at += 2) {
        averaged[sizeClass(here[at] - ((here[at - 2] + above[at]) >> 1))]++;
        edged[sizeClass(here[at] - edgePrediction(here[at - 2], above[at], above[at - 2]))]++;
        corners[sizeClass(here[at] - ((between[at - 1] + between[at + 1]) >> 1))]++;
        left[sizeClass(here[at] - here[at - 2])]++;
      }
    }
    return blend(depth, [averaged, edged, corners], [left]);
  });
  return mean(diagonals);
}

/** Taken a short run at a time, since the greens change diagonals where a strip runs into the next row. */
function cornerExcess({ rows: [here, between, above] }: Strips): number {
  const run = 12;
  const excessFrom = (first: number): number => {
    let [corners, left, up] = [0, 0, 0];
    for (let at = first; at < first + run; at += 2) {
      corners += sizeClass(here[at] - ((between[at - 1] + between[at + 1]) >> 1));
      left += sizeClass(here[at] - here[at - 2]);
      up += sizeClass(here[at] - above[at]);
    }
    return (corners - Math.max(left, up)) / (run / 2);
  };
  const starts = range(0, Math.floor((here.length - 4) / run)).map((index) => 2 + index * run);
  return mean(starts.map((start) => Math.min(excessFrom(start), excessFrom(start + 1))));
}

/** Follows an edge if there is one, and otherwise continues the slope. */
function edgePrediction(left: number, above: number, corner: number): number {
  return Math.max(Math.min(left, above), Math.min(Math.max(left, above), left + above - corner));
}

function tallies(count: number): Int32Array[] {
  return Array.from({ length: count }, () => new Int32Array(20));
}

/** The bit length of an error. Class n holds 2^n errors, counting both signs. */
function sizeClass(error: number): number {
  return 32 - Math.clz32(Math.abs(error));
}

function blend(depth: number, withRowAbove: Int32Array[], alongRow: Int32Array[]): number {
  const best = (choices: Int32Array[]): number => Math.min(depth, ...choices.map(entropy));
  return (1 - ALONG_ROW_SHARE) * best(withRowAbove) + ALONG_ROW_SHARE * best(alongRow);
}

function entropy(tally: Int32Array): number {
  const total = tally.reduce((sum, count) => sum + count, 0);
  const bits = tally.reduce(
    (sum, count, size) => sum + (count && count * (size - Math.log2(count / total))),
    0,
  );
  return total > 0 ? bits / total : Infinity;
}

/** Patches all over the part of the picture that the first `length` bytes of its frame hold. */
export function scatteredPatches(
  { format, width, height, planes }: Layout,
  length: number,
  count: number,
): Patch[] {
  const [{ group }] = format.planes;
  const rows = Math.min(height, Math.floor(length / planes[0].stride));
  const groups = Math.max(0, Math.floor(width / group.width - PATCH_BYTES / group.bytes));
  return range(0, count).map((n) => ({
    x: Math.floor(scatter(n) * groups) * group.width,
    y: Math.floor((n / count) * rows),
  }));
}
