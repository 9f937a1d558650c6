/** The short way for full-range RGB in bytes, or in the fields of a 16-bit word. */
import type { Component } from '../formats/format';
import type { Layout } from '../layout/layout';
import type { Frame } from '../storage/frame';
import type { StoredRows } from './general-rows';
import { planeLines } from './plane-lines';
import type { Workspace } from './workspace';

export function fitsFusedRgb({ format, colour }: Layout): boolean {
  const [{ coding, group }] = format.planes;
  const isBytes = coding.kind === 'byte' && coding.bits === 8 && group.bytes <= 4;
  const isFields = coding.kind === 'fields' && coding.endian === 'le' && group.bytes === 2;
  const isPlain =
    format.model === 'rgb' && format.planes.length === 1 && !format.signed && colour.range === 'full';
  return isPlain && (isBytes || isFields);
}

export function fusedRgbRows(workspace: Workspace, frame: Frame): StoredRows {
  const { format, width } = frame.layout;
  const [{ coding, group }] = format.planes;
  const isBytes = coding.kind === 'byte';
  const { kernels } = workspace;
  const primaries = format.components.slice(0, 3);
  const table = workspace.place(isBytes ? byteOrder(primaries, group.bytes) : fieldTable(primaries));
  const lines = planeLines(workspace, frame, 0);
  const own = workspace.allocate(4 * width);
  return (y, x, count, out = own) => {
    if (isBytes) kernels.rgbBytesRow(lines(y, x, x + count), table, group.bytes, out, count);
    else kernels.rgbFieldsRow(lines(y, x, x + count), table, out, count);
    return out;
  };
}

function lowestBit({ rows }: Component): number {
  return Math.min(...rows[0].samples[0].slices.map(({ byte, shift }) => 8 * byte + shift));
}

function byteOrder(primaries: readonly Component[], pixelBytes: number): Uint8Array {
  const bytes = [...primaries.map((primary) => lowestBit(primary) / 8), 0];
  return Uint8Array.from([0, 1, 2, 3].flatMap((pixel) => bytes.map((byte) => pixel * pixelBytes + byte)));
}

/** Laid out as native/kernels/fused-rgb.ts reads it. */
function fieldTable(primaries: readonly Component[]): Uint16Array {
  const splats = primaries.flatMap((primary) => {
    const highest = 2 ** primary.bits - 1;
    return [lowestBit(primary), highest, Math.round((255 * 256) / highest)];
  });
  return new Uint16Array(8 * splats.length).map((_, word) => splats[word >> 3]);
}
