/** What the stride overlay says, in the same words in every view. */
import type { ByteRange, PlaneLayout } from '../../../app/layout/layout';
import { counted, grouped, hex } from '../../../app/text/numbers';

export function gapText({ start, end }: ByteRange): string {
  return `gap of ${counted(end - start, 'byte')} at ${hex(start)}`;
}

export function extraRowsText({ rows, usedRows }: PlaneLayout): string {
  return counted(rows - usedRows, 'padding row');
}

export function rowPaddingText({ stride, rowBytes }: PlaneLayout): string {
  return `${grouped(stride - rowBytes)} pad`;
}

export function startText({ name, offset }: PlaneLayout): string {
  return `${name} at ${offset === 0 ? 0 : hex(offset)}`;
}
