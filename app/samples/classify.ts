/** Byte to sample or padding: the inverse of locate.ts. */
import { channelAt, type Channel, type StoredChannel } from '../formats/format';
import { bytePosition, type PlanePosition } from '../layout/addressing';
import type { Layout, Rect } from '../layout/layout';
import { sliceMask } from './locate';

/** A sample with bits in some byte, and the pixels that it covers. */
export interface CoveringSample extends Rect {
  readonly channel: Channel;
  readonly stored: StoredChannel;
  /** The bits of the byte that belong to it. */
  readonly mask: number;
}

interface InPlane extends PlanePosition {
  readonly plane: number;
}

export type ByteRole =
  | (InPlane & { readonly kind: 'sample'; readonly samples: readonly CoveringSample[] })
  /** Past a row's samples, in a row below the picture, or a byte of a pixel group that no sample uses. */
  | (InPlane & { readonly kind: 'padding'; readonly reason: 'row-end' | 'extra-row' | 'unused' })
  /** In no plane. */
  | { readonly kind: 'gap' };

/** Where planes interleave, a byte in one's padding may be another's sample, and the sample wins. */
export function classifyByte(layout: Layout, frameOffset: number): ByteRole {
  let role: ByteRole = { kind: 'gap' };
  for (let plane = 0; plane < layout.planes.length; plane++) {
    const position = bytePosition(layout.planes[plane], frameOffset);
    if (!position) continue;
    const inPlane = classifyInPlane(layout, plane, position);
    if (inPlane.kind === 'sample') return inPlane;
    if (role.kind === 'gap') role = inPlane;
  }
  return role;
}

function classifyInPlane(layout: Layout, plane: number, { line, column }: PlanePosition): ByteRole {
  const { usedRows, rowBytes } = layout.planes[plane];
  if (line >= usedRows) return { kind: 'padding', reason: 'extra-row', plane, line, column };
  if (column >= rowBytes) return { kind: 'padding', reason: 'row-end', plane, line, column };
  const samples = samplesIn(layout, plane, line, column);
  if (samples.length === 0) return { kind: 'padding', reason: 'unused', plane, line, column };
  return { kind: 'sample', samples, plane, line, column };
}

function samplesIn(layout: Layout, plane: number, line: number, column: number): CoveringSample[] {
  const { group } = layout.format.planes[plane];
  const groupX = Math.floor(column / group.bytes) * group.width;
  const groupY = Math.floor(line / group.lines) * group.height;
  const found: CoveringSample[] = [];
  for (const sample of group.samples) {
    const slice = sample.slices.find((s) => s.byte === column % group.bytes && s.line === line % group.lines);
    const [x, y] = [groupX + sample.x, groupY + sample.y];
    if (!slice || x >= layout.width || y >= layout.height) continue;
    found.push({
      channel: channelAt(layout.format, sample.channel, x, y),
      stored: sample.channel,
      x,
      y,
      width: Math.min(sample.width, layout.width - x),
      height: Math.min(sample.height, layout.height - y),
      mask: sliceMask(slice),
    });
  }
  return found;
}
