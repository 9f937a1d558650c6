import type { Channel, PixelFormat } from '../formats/format';
import type { Layout } from '../layout/layout';
import { resolveLayout } from '../layout/resolve';
import { byteOffset } from '../layout/addressing';
import { classifyByte, type CoveringSample } from './classify';

/** One byte: the samples with bits in it, from its top bit down. None if it is unused. */
export type DiagramCell = readonly { readonly channel: Channel; readonly label: string }[];

interface DiagramLine {
  readonly offset: number;
  readonly plane: string;
  readonly cells: readonly DiagramCell[];
}

const SIDE = 4;

/** The bytes of a 4x4 picture, line by line in address order. A label's digits are the sample's row and column. */
export function byteOrderDiagram(format: PixelFormat, recoding: Layout['recoding'] = {}): DiagramLine[] {
  const layout = resolveLayout({ format: format.name, width: SIDE, height: SIDE, ...recoding });
  const lines = layout.planes.flatMap((plane) =>
    Array.from({ length: plane.usedRows }, (_, line) => ({
      offset: byteOffset(plane, line, 0),
      plane: plane.name,
      cells: Array.from({ length: plane.rowBytes }, (_, column) =>
        cellAt(layout, byteOffset(plane, line, column)),
      ),
    })),
  );
  return lines.map(withoutTrailingUnused).sort((a, b) => a.offset - b.offset);
}

function cellAt(layout: Layout, offset: number): DiagramCell {
  const role = classifyByte(layout, offset);
  if (role.kind !== 'sample') return [];
  return [...role.samples]
    .sort((a, b) => b.mask - a.mask)
    .map((sample) => ({ channel: sample.channel, label: labelOf(sample) }));
}

function labelOf({ channel, x, y, width, height }: CoveringSample): string {
  return `${channel}${y / height}${x / width}`;
}

/** A wide pixel group, like IPU3's 25 samples, ends in many bytes that four pixels never reach. */
function withoutTrailingUnused(line: DiagramLine): DiagramLine {
  const used = line.cells.findLastIndex((cell) => cell.length > 0) + 1;
  return line.cells.length - used > 2 ? { ...line, cells: line.cells.slice(0, used) } : line;
}
