import type { Layout } from '../layout/layout';
import { classifyByte, type ByteRole } from '../samples/classify';
import { countFrames, delimitsFrames, filePlace, type Storage } from './storage';

/** What one byte of a file is. */
export type FileByteRole =
  | { readonly kind: 'header' | 'trailing' }
  | { readonly kind: 'frame'; readonly frame: number; readonly frameOffset: number; readonly role: ByteRole };

/** Bytes after the last whole frame are trailing, unless they are a cut first frame or a header vouches for them. */
export function classifyFileByte(
  storage: Storage,
  layout: Layout,
  file: number,
  offset: number,
  frames = framesWithRoles(storage, layout),
): FileByteRole {
  const place = filePlace(storage, layout, file, offset);
  if (place.kind === 'header') return place;
  if (place.frame >= frames) return { kind: 'trailing' };
  return { ...place, role: classifyByte(layout, place.frameOffset) };
}

function framesWithRoles(storage: Storage, layout: Layout): number {
  const { whole, viewable } = countFrames(storage, layout);
  return delimitsFrames(storage, layout) ? viewable : Math.max(1, whole);
}

/** Such as "Cb of pixels 412,96 to 413,97", or "padding at the end of row 96 of plane Y". */
export function describeByteRole(layout: Layout, role: ByteRole): string {
  if (role.kind === 'gap') return 'padding outside every plane';
  if (role.kind === 'sample')
    return role.samples
      .map(({ channel, x, y, width, height }) =>
        width * height === 1
          ? `${channel} of pixel ${x},${y}`
          : `${channel} of pixels ${x},${y} to ${x + width - 1},${y + height - 1}`,
      )
      .join('; ');
  const place = `row ${role.line} of plane ${layout.planes[role.plane].name}`;
  if (role.reason === 'row-end') return `padding at the end of ${place}`;
  return role.reason === 'extra-row' ? `padding ${place}` : `an unused byte in ${place}`;
}
