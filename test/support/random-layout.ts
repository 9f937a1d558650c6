import { planeEnd } from '../../app/layout/addressing';
import type { Layout } from '../../app/layout/layout';
import { strideStep } from '../../app/layout/planes';
import { resolveLayout } from '../../app/layout/resolve';
import { seededRandom } from './random';

/** A small layout of any parity, with padding after rows, planes and the frame. */
export function randomLayout(format: string, seed: number): Layout {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const { planes, lineOrder } = resolveLayout({ format, width: 1, height: 1 }).format;
  const [{ tiling }] = planes;
  const size = {
    width: 1 + below(tiling ? 3 * tiling.bytes : 30),
    height: 1 + below(tiling ? 3 * tiling.lines : 6),
  };
  const tight = resolveLayout({ format, ...size });
  const padded = {
    format,
    ...size,
    strides: tight.planes.map(({ stride }, plane) => stride + below(3) * strideStep(planes[plane])),
    rows: tight.planes.map(({ rows }, plane) => rows + below(2) * (planes[plane].tiling?.lines ?? 1)),
  };
  let reached = below(3);
  const offsets = resolveLayout(padded).planes.map((plane) => {
    const offset = reached;
    reached += planeEnd(plane) - plane.offset + below(4);
    return offset;
  });
  return resolveLayout(lineOrder ? padded : { ...padded, offsets, frameSize: reached, skip: below(2) * 7 });
}
