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
  const [, cb] = layout.format.components;
  const [lumaLines, cbLines, crLines] = layout.format.components.map(({ rows }) =>
    planeLines(workspace, frame, rows[0].plane),
  );
  const constants = workspace.place(constantsFor(layout, arrangement === 'words'));
  const own = workspace.allocate(4 * layout.width);
  const lumaFirst = Number(firstByteOf(layout.format.components[0]) === 0);

  return (y, x, count, wanted = own) => {
    const start = x & ~1;
    const out = start === x ? wanted : own;
    const end = x + count;
    const luma = lumaLines(y, start, end);
    const chromaRow = Math.floor(y / cb.subY);
    if (arrangement === 'packed') kernels.packedRow(luma, lumaFirst, out, end - start, constants);
    else {
      const chroma = cbLines(chromaRow, start, end);
      if (arrangement === 'words') kernels.semiPlanarWordsRow(luma, chroma, out, end - start, constants);
      else if (arrangement === 'semi-planar')
        kernels.semiPlanarRow(luma, chroma, out, end - start, constants);
      else kernels.planarRow(luma, chroma, crLines(chromaRow, start, end), out, end - start, constants);
    }
    return out + 4 * (x - start);
  };
}

function arrangementOf({ model, planes, components, signed }: PixelFormat): Arrangement | undefined {
  const isUsual = ({ channel, subX, rows }: Component): boolean =>
    rows.length === 1 && subX === (channel === 'Y' ? 1 : 2);
  if (model !== 'yuv' || signed || components.length !== 3 || !components.every(isUsual)) return undefined;
  if (planes.some(({ order }) => order.join('').includes('YY'))) return undefined;
  if (planes.every(({ coding }) => coding.kind === 'byte' && coding.bits === 8))
    return ARRANGEMENTS[planes.map(({ group }) => group.bytes).join()];
  const isTopOfWord = ({ coding }: PlaneFormat): boolean =>
    coding.kind === 'word' && coding.endian === 'le' && coding.bits >= 8 && coding.shift + coding.bits === 16;
  return planes.every(isTopOfWord) && planes.map(({ order }) => order.join('')).join() === 'Y,CbCr'
    ? 'words'
    : undefined;
}

function firstByteOf({ rows: [{ samples }] }: Component): number {
  return samples[0].slices[0].byte;
}

/**
 * The vectors that native/kernels/fused-yuv.ts reads. Sums are in 32nds of an output code, and err by under 0.1 of
 * one. Luma adds `(byte * gain) >> 2` or `(word * gain) >> 16`. Chroma, centred and at the top of a word, adds
 * `(word * factor) >> 16`.
 */
function constantsFor({ format, colour: { matrix, range } }: Layout, isWords: boolean): Int16Array {
  const [{ bits }, cb, cr] = format.components;
  const [luma, chroma] = [levelScale(bits, range), chromaScale(bits, range)];
  const [white, codes] = [32 * 255, 2 ** bits];
  const gainUnit = isWords ? codes : 4;
  const gain = Math.round((white * gainUnit) / luma.span);
  // This rounds the sum, and makes it exact at mid grey, which halves the error that the rounded gain leaves.
  const bias = 16 + (white * (codes / 2 - luma.zero)) / luma.span - ((codes / 2) * gain) / gainUnit;

  const shares = [yuvToRgb(matrix, 0, 1, 0), yuvToRgb(matrix, 0, 0, 1)];
  if (firstByteOf(cr) < firstByteOf(cb)) shares.reverse();
  const factors = [0, 1, 2].map((primary) =>
    shares.map((share) => (share[primary] * white * codes) / chroma.span),
  );
  const vectors = [[gain], [bias], ...factors, [0x10000 - 0x10000 / codes]];
  return Int16Array.from({ length: 8 * vectors.length }, (_, word) => {
    const vector = vectors[word >> 3];
    return Math.round(vector[word % vector.length]);
  });
}
