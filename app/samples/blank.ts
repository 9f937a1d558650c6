import { byteOffset } from '../layout/addressing';
import type { Layout } from '../layout/layout';

/** A frame with `padding` in its padding and zeros in its rows, so that bits which no sample sets stay clear. */
export function blankFrame(layout: Layout, padding: number): Uint8Array {
  const bytes = new Uint8Array(layout.frameSize).fill(padding);
  for (const plane of layout.planes) {
    const run = plane.addressing.kind === 'tiled' ? plane.addressing.tiling.bytes : plane.rowBytes;
    for (let line = 0; line < plane.usedRows; line++) {
      for (let column = 0; column < plane.rowBytes; column += run) {
        const start = byteOffset(plane, line, column);
        bytes.fill(0, start, start + Math.min(run, plane.rowBytes - column));
      }
    }
  }
  return bytes;
}
