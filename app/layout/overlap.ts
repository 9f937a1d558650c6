import { byteOffset, planeDataEnd } from './addressing';
import { LayoutError, type ByteRange, type PlaneLayout } from './layout';

/** Planes may interleave, one lying in another's padding, but no byte may hold samples of two. */
export function refuseOverlap(planes: readonly PlaneLayout[]): void {
  planes.forEach((plane, index) => {
    for (const earlier of planes.slice(0, index)) {
      const shared = firstSharedByte(earlier, plane);
      if (shared === undefined) continue;
      throw new LayoutError(
        `plane ${plane.name} at offset ${plane.offset} overlaps plane ${earlier.name}, ` +
          `which runs from ${earlier.offset} to ${planeDataEnd(earlier)}: both claim byte ${shared}`,
        'offsets',
        index,
      );
    }
  });
}

function firstSharedByte(a: PlaneLayout, b: PlaneLayout): number | undefined {
  if (planeDataEnd(a) <= b.offset || planeDataEnd(b) <= a.offset) return undefined;
  if (a.addressing.kind === 'tiled') return Math.max(a.offset, b.offset);
  for (let lineA = 0, lineB = 0; lineA < a.usedRows && lineB < b.usedRows;) {
    const rowA = usedBytes(a, lineA);
    const rowB = usedBytes(b, lineB);
    if (rowA.end <= rowB.start) lineA++;
    else if (rowB.end <= rowA.start) lineB++;
    else return Math.max(rowA.start, rowB.start);
  }
  return undefined;
}

function usedBytes(plane: PlaneLayout, line: number): ByteRange {
  const start = byteOffset(plane, line, 0);
  return { start, end: start + plane.rowBytes };
}
