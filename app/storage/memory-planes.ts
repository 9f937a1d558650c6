import { planeEnd } from '../layout/addressing';
import type { Layout } from '../layout/layout';

/**
 * Where each of `count` buffers starts in the frame: one for each plane, the last holding all that remain.
 * Undefined where the layout cannot be cut so.
 */
export function bufferStarts({ planes, format }: Layout, count: number): number[] | undefined {
  const inOrder =
    !format.lineOrder &&
    planes.every((plane, index) => index === 0 || plane.offset >= planeEnd(planes[index - 1]));
  if (count > planes.length || (count > 1 && !inOrder)) return undefined;
  return planes.slice(0, count).map(({ offset }, index) => (index === 0 ? 0 : offset));
}

/** How much of a frame must be present for it to be whole. Compressed frames come in any length. */
export function bytesNeeded({ format, dataEnd }: Layout): number {
  return format.model === 'opaque' ? 1 : dataEnd;
}
