/** The short way for the commonest frames: YUV with chroma repeated over pairs of pixels. */
import { chromaScale, levelScale, yuvToRgb } from '../colour/colour';
import type { Component, PixelFormat, PlaneFormat } from '../formats/format';
import type { Layout } from '../layout/layout';
import type { Frame } from '../storage/frame';
import type { StoredRows } from './general-rows';
import { planeLines } from './plane-lines';
import type { Workspace } from './workspace';

type Arrangement = 'planar' | 'semi-planar' | 'packed' | 'words';

/** The bytes in each plane's pixel group tell the 8-bit arrangements apart. */
const ARRANGEMENTS: Partial<Record<string, Arrangement>> = {
  '1,1,1': 'planar',
  '1,2': 'semi-planar',
  '4': 'packed',
};

export function fitsFusedYuv({ format }: Layout): boolean {
  return arrangementOf(format) !== undefined;
}

export function fusedYuvRows(workspace: Workspace, frame: Frame): StoredRows {
  const { layout } = frame;
  const arrangement = arrangementOf(layout.format);
  const { kernels } = workspace;
  const [, cb, cr] = layout.format.components;
  const [lumaLines, cbLines, crLines] = layout.format.components.map(({ rows }) =>
    planeLines(workspace, frame, rows[0].plane),
  );
  const constants = workspace.place(constantsFor(layout, arrangement === 'words'));
  const own = workspace.allocate(4 * layout.width);
  const crFirst = Number(byteOf(cr, 0) < byteOf(cb, 0));

  const terms = workspace.allocate(3 * layout.width);
  const held = { row: -1, start: 0, end: 0 };

  const termsOf = (row: number, start: number, end: number): number => {
    if (row === held.row && start === held.start && end === held.end) return terms;
    const chroma = cbLines(row, start, end);
    if (arrangement === 'planar')
      kernels.planarChromaRow(chroma, crLines(row, start, end), terms, end - start, constants);
    else kernels.semiPlanarChromaRow(chroma, crFirst, terms, end - start, constants);
    held.row = row;
    held.start = start;
    held.end = end;
    return terms;
  };

  return (y, x, count, wanted = own) => {
    const start = x & ~1;
    const out = start === x ? wanted : own;
    const end = x + count;
    const luma = lumaLines(y, start, end);
    const chromaRow = Math.floor(y / cb.subY);
    if (arrangement === 'packed') kernels.packed422Row(luma, out, end - start, constants);
    else if (arrangement === 'words')
      kernels.semiPlanarWordsRow(luma, cbLines(chromaRow, start, end), out, end - start, constants);
    else if (arrangement === 'planar' && cb.subY === 1)
      kernels.planar422Row(luma, cbLines(y, start, end), crLines(y, start, end), out, end - start, constants);
    else kernels.lumaRow(luma, termsOf(chromaRow, start, end), out, end - start, constants);
    return out + 4 * (x - start);
  };
}

function arrangementOf({ model, planes, components, signed }: PixelFormat): Arrangement | undefined {
  const isUsual = ({ channel, subX, rows }: Component): boolean =>
    rows.length === 1 && subX === (channel === 'Y' ? 1 : 2);
  if (model !== 'yuv' || signed || components.length !== 3 || !components.every(isUsual)) return undefined;
  if (planes.every(({ coding }) => coding.kind === 'byte' && coding.bits === 8))
    return ARRANGEMENTS[planes.map(({ group }) => group.bytes).join()];
  const isTopOfWord = ({ coding }: PlaneFormat): boolean =>
    coding.kind === 'word' && coding.endian === 'le' && coding.bits >= 8 && coding.shift + coding.bits === 16;
  return planes.every(isTopOfWord) && planes.map(({ order }) => order.join('')).join() === 'Y,CbCr'
    ? 'words'
    : undefined;
}

/** Where a component's `index`th sample is, in a packed 4:2:2 row. */
function byteOf({ rows: [{ samples }] }: Component, index: number): number {
  return 4 * Math.floor(index / samples.length) + samples[index % samples.length].slices[0].byte;
}

/**
 * The vectors that native/kernels/fused-yuv.ts reads. Sums are in 64ths of an output code, and err by under 0.12 of
 * one. For bytes, luma adds `(code * gain) >> 1` and chroma `code * whole + ((code * fraction) >> 7)`. For words,
 * luma adds `(word * gain) >> 16` and chroma `(word * factor) >> 15`.
 */
function constantsFor({ format, colour: { matrix, range } }: Layout, isWords: boolean): Int16Array {
  const [{ bits }] = format.components;
  const [luma, chroma] = [levelScale(bits, range), chromaScale(bits, range)];
  const [gainUnit, factorUnit] = isWords ? [2 ** bits, 2 ** (bits - 1)] : [2, 128];
  const gain = Math.round((64 * 255 * gainUnit) / luma.span);
  const factor = (share: number): number => Math.round((share * 64 * 255 * factorUnit) / chroma.span);
  const [, cbToGreen, cbToBlue] = yuvToRgb(matrix, 0, 1, 0).map(factor);
  const [crToRed, crToGreen] = yuvToRgb(matrix, 0, 0, 1).map(factor);
  const bias = (factors: number): number =>
    Math.round(32 - (luma.zero * gain) / gainUnit - (chroma.zero * factors) / factorUnit);

  const splats = [
    gain,
    isWords ? 0x10000 - 2 ** (16 - bits) : 0xff,
    ...[crToRed, cbToGreen + crToGreen, cbToBlue].map(bias),
    ...[crToRed, cbToGreen, crToGreen, cbToBlue].flatMap((value) =>
      isWords ? [value, 0] : [value >> 7, value & 127],
    ),
  ];
  const table = new Int16Array(8 * (splats.length + 1)).map((_, word) => splats[word >> 3]);
  const [y, ...chromas] = format.components;
  const order = chromas.flatMap((component, parity) =>
    [0, 1, 2, 3].flatMap((pair) => [byteOf(y, 2 * pair + parity), byteOf(component, pair)]),
  );
  new Uint8Array(table.buffer).set(order, 16 * splats.length);
  return table;
}
