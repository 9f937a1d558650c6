/** Maps between a place in a plane, pictured as lines of `stride` bytes, and its offset in the frame. */
import type { Tiling } from '../formats/format';
import type { PlaneLayout } from './layout';

export interface PlanePosition {
  readonly line: number;
  readonly column: number;
}

export function byteOffset(plane: PlaneLayout, line: number, column: number): number {
  const { addressing, offset, stride } = plane;
  switch (addressing.kind) {
    case 'linear':
      return offset + line * stride + column;
    case 'interleaved': {
      const { period, slots } = addressing;
      return offset + Math.floor(line / slots.length) * period + slots[line % slots.length] + column;
    }
    case 'tiled': {
      const { bytes, lines } = addressing.tiling;
      const tile = tileIndex(plane, addressing.tiling, Math.floor(column / bytes), Math.floor(line / lines));
      return offset + (tile * lines + (line % lines)) * bytes + (column % bytes);
    }
  }
}

/** The inverse of `byteOffset`. Padding has a position too; a byte outside the plane has none. */
export function bytePosition(plane: PlaneLayout, frameOffset: number): PlanePosition | undefined {
  const inPlane = frameOffset - plane.offset;
  const position = inPlane < 0 ? undefined : positionAfterStart(plane, inPlane);
  return position && position.line < plane.rows ? position : undefined;
}

/** One past the plane's last stored byte, padding included. */
export function planeEnd(plane: PlaneLayout): number {
  if (plane.addressing.kind === 'tiled') return plane.offset + plane.stride * plane.rows;
  return byteOffset(plane, plane.rows - 1, plane.stride);
}

/** One past the plane's last sample byte. */
export function planeDataEnd(plane: PlaneLayout): number {
  const { addressing, usedRows, rowBytes } = plane;
  if (addressing.kind !== 'tiled' || addressing.tiling.order === 'rows')
    return byteOffset(plane, usedRows - 1, rowBytes - 1) + 1;
  // In the Z pattern, a tile above the last row of tiles can be stored after it.
  const lineAbove = Math.max(0, usedRows - 1 - ((usedRows - 1) % addressing.tiling.lines) - 1);
  return Math.max(...[usedRows - 1, lineAbove].map((line) => byteOffset(plane, line, rowBytes - 1))) + 1;
}

/** A tile's place in storage order. */
export function tileIndex(plane: PlaneLayout, tiling: Tiling, tileX: number, tileY: number): number {
  const across = plane.stride / tiling.bytes;
  if (isPlainTileRow(plane, tiling, tileY)) return tileY * across + tileX;
  // Tiles come in 2x2 groups, which take turns to store their top or their bottom pair first.
  const group = tileX >> 1;
  return (tileY >> 1) * 2 * across + 4 * group + 2 * ((tileY ^ group) & 1) + (tileX & 1);
}

function positionAfterStart(plane: PlaneLayout, inPlane: number): PlanePosition | undefined {
  const { addressing, stride } = plane;
  switch (addressing.kind) {
    case 'linear':
      return { line: Math.floor(inPlane / stride), column: inPlane % stride };
    case 'interleaved': {
      const { period, slots } = addressing;
      const inPeriod = inPlane % period;
      const slot = slots.findIndex((start) => inPeriod >= start && inPeriod < start + stride);
      if (slot < 0) return undefined;
      return { line: Math.floor(inPlane / period) * slots.length + slot, column: inPeriod - slots[slot] };
    }
    case 'tiled': {
      const { bytes, lines } = addressing.tiling;
      const inTile = inPlane % (bytes * lines);
      const [tileX, tileY] = tilePlace(plane, addressing.tiling, Math.floor(inPlane / (bytes * lines)));
      return { line: tileY * lines + Math.floor(inTile / bytes), column: tileX * bytes + (inTile % bytes) };
    }
  }
}

function tilePlace(plane: PlaneLayout, tiling: Tiling, index: number): [number, number] {
  const across = plane.stride / tiling.bytes;
  const plainRow = Math.floor(index / across);
  if (isPlainTileRow(plane, tiling, plainRow)) return [index % across, plainRow];
  const inRowPair = index % (2 * across);
  const group = inRowPair >> 2;
  return [2 * group + (inRowPair & 1), (plainRow & ~1) + (((inRowPair >> 1) ^ group) & 1)];
}

/** The Z pattern pairs rows of tiles, so an odd last row is stored left to right. */
function isPlainTileRow(plane: PlaneLayout, tiling: Tiling, tileY: number): boolean {
  return tiling.order === 'rows' || tileY >= ((plane.rows / tiling.lines) & ~1);
}
