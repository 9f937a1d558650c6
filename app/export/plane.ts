/** One plane of a frame by itself. */
import { deriveFormat } from '../formats/derive';
import { BYTE } from '../formats/table/vocabulary';
import { InputError } from '../input-error';
import { byteOffset, planeDataEnd } from '../layout/addressing';
import type { Layout, PlaneLayout } from '../layout/layout';
import { counted } from '../text/numbers';

/** A plane by its name or its number from 0. */
export function findPlane({ planes, format }: Layout, wanted: string | number): number {
  const text = String(wanted).trim().toLowerCase();
  const index = planes.findIndex(({ name }, number) => [name.toLowerCase(), String(number)].includes(text));
  if (index >= 0) return index;
  const names = planes.map(({ name }, number) => `${number} (${name})`).join(', ');
  throw new InputError(
    `there is no plane ${wanted}: ${format.name} has ${counted(planes.length, 'plane')}, ${names}`,
  );
}

/** The same bytes as a grey frame, with a pixel for each sample of the plane. Bit fields are shown as their bytes. */
export function planeAsGrey(layout: Layout, index: number): Layout {
  const plane = layout.planes[index];
  const { name, coding, tiling, order, group } = layout.format.planes[index];
  const isFields = coding.kind === 'fields';
  const format = deriveFormat({
    name: `plane ${name} of ${layout.format.name}`,
    aliases: [],
    model: 'grey',
    signed: layout.format.signed,
    planes: [{ name, order: ['Y'], coding: isFields ? BYTE : coding, tiling }],
  });
  // A row ends with a whole turn of the plane's samples, such as Y Cb Y Cr.
  const stored = order.filter((channel) => channel !== 'X').length;
  const turnPixels = (group.width * stored * group.lines) / group.samples.length;
  const width = isFields ? plane.rowBytes : Math.ceil(layout.width / turnPixels) * order.length;
  const height = Math.ceil(layout.height / (group.height / group.lines));
  const colour = { matrix: 'bt601', range: 'full' } as const;
  return { ...layout, format, width, height, planes: [plane], dataEnd: planeDataEnd(plane), colour };
}

/** Copies the sample bytes between two planes that differ only in where their lines are. */
export function copyPlane(from: PlaneLayout, bytes: Uint8Array, to: PlaneLayout, into: Uint8Array): void {
  const runFrom = ({ addressing, rowBytes }: PlaneLayout, column: number): number =>
    Math.min(
      rowBytes - column,
      addressing.kind === 'tiled' ? addressing.tiling.bytes - (column % addressing.tiling.bytes) : Infinity,
    );
  for (let line = 0; line < from.usedRows; line++) {
    for (let column = 0; column < from.rowBytes;) {
      const run = Math.min(runFrom(from, column), runFrom(to, column));
      const start = byteOffset(from, line, column);
      into.set(bytes.subarray(start, start + run), byteOffset(to, line, column));
      column += run;
    }
  }
}

/** The plane with no padding and no tiles, at the start of a buffer. */
export function tightPlane(plane: PlaneLayout): PlaneLayout {
  return {
    ...plane,
    offset: 0,
    stride: plane.rowBytes,
    rows: plane.usedRows,
    addressing: { kind: 'linear' },
  };
}
