/** A frame's bytes by what they are for, in address order. */
import { rangesBetween } from '../storage/frame';
import { byteOffset, planeDataEnd, planeEnd } from './addressing';
import type { ByteRange, Layout, PlaneLayout } from './layout';

/** A run of the frame that reads as lines of one stride: a plane, planes that interleave, or a gap. */
export interface MemoryBlock extends ByteRange {
  readonly stride: number;
  /** Empty for a gap. */
  readonly planes: readonly number[];
}

export function memoryBlocks(layout: Layout): MemoryBlock[] {
  const inOrder = layout.planes
    .map((plane, index) => ({ plane, index }))
    .sort((a, b) => a.plane.offset - b.plane.offset);
  const blocks: MemoryBlock[] = [];
  const addGapUpTo = (end: number): void => {
    const { end: start = 0, stride = inOrder[0].plane.stride } = blocks.at(-1) ?? {};
    if (end > start) blocks.push({ start, end, stride, planes: [] });
  };
  for (const { plane, index } of inOrder) {
    const end = Math.min(planeEnd(plane), layout.frameSize);
    const host = blocks.at(-1);
    if (host && plane.offset < host.end && interleaves(layout, host, plane)) {
      blocks[blocks.length - 1] = { ...host, end: Math.max(host.end, end), planes: [...host.planes, index] };
      continue;
    }
    // A plane may start inside the padding at the end of the one before.
    if (host && plane.offset < host.end) blocks[blocks.length - 1] = { ...host, end: plane.offset };
    addGapUpTo(plane.offset);
    blocks.push({ start: plane.offset, end, stride: plane.stride, planes: [index] });
  }
  addGapUpTo(layout.frameSize);
  return blocks;
}

/** Every byte that is in no row's samples: row padding, padding rows and gaps. */
export function paddingRanges(layout: Layout): ByteRange[] {
  return rangesBetween(layout.planes.flatMap(usedRanges), layout.frameSize);
}

function interleaves(layout: Layout, block: MemoryBlock, plane: PlaneLayout): boolean {
  return (
    layout.format.lineOrder !== undefined ||
    block.planes.some((index) => plane.offset < planeDataEnd(layout.planes[index]))
  );
}

function usedRanges(plane: PlaneLayout): ByteRange[] {
  const { addressing, rowBytes, usedRows } = plane;
  const tile = addressing.kind === 'tiled' ? addressing.tiling : { bytes: plane.stride, lines: 1 };
  const ranges: { start: number; end: number }[] = [];
  const add = (start: number, length: number): void => {
    const last = ranges.at(-1);
    if (last?.end === start) last.end += length;
    else ranges.push({ start, end: start + length });
  };
  for (let top = 0; top < usedRows; top += tile.lines) {
    const lines = Math.min(tile.lines, usedRows - top);
    for (let column = 0; column < rowBytes; column += tile.bytes) {
      const bytes = Math.min(tile.bytes, rowBytes - column);
      if (bytes === tile.bytes) add(byteOffset(plane, top, column), bytes * lines);
      else for (let line = top; line < top + lines; line++) add(byteOffset(plane, line, column), bytes);
    }
  }
  return ranges;
}
