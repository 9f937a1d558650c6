/** The short way for the commonest frames: 8-bit YUV with chroma repeated over pairs of pixels. */
import { chromaScale, levelScale, yuvToRgb } from '../colour/colour';
import type { Display } from '../colour/display';
import type { Component, PixelFormat } from '../formats/format';
import type { Layout } from '../layout/layout';
import type { Frame } from '../storage/frame';
import type { StoredRows } from './general-rows';
import { planeLines } from './plane-lines';
import type { Workspace } from './workspace';

type Arrangement = 'planar' | 'semi-planar' | 'packed';

/** The bytes in each plane's pixel group tell the arrangements apart. */
const ARRANGEMENTS: Partial<Record<string, Arrangement>> = {
  '1,1,1': 'planar',
  '1,2': 'semi-planar',
  '4': 'packed',
};

/** Undefined where no fused kernel fits the format and display. */
export function fusedRows(workspace: Workspace, frame: Frame, display: Display): StoredRows | undefined {
  const { layout } = frame;
  const arrangement = isPlain(display) ? arrangementOf(layout.format) : undefined;
  if (!arrangement) return undefined;
  const { kernels } = workspace;
  const [, cb, cr] = layout.format.components;
  const [lumaLines, cbLines, crLines] = layout.format.components.map(({ rows }) =>
    planeLines(workspace, frame, rows[0].plane),
  );
  const constants = workspace.place(constantsFor(layout));
  const out = workspace.allocate(4 * layout.width);
  const crFirst = Number(byteOf(cr, 0) < byteOf(cb, 0));

  return (y, x, count) => {
    const start = x & ~1;
    const end = x + count;
    const luma = lumaLines(y, start, end);
    const chromaRow = Math.floor(y / cb.subY);
    if (arrangement === 'packed') kernels.packed422Row(luma, out, end - start, constants);
    else if (arrangement === 'semi-planar')
      kernels.semiPlanar422Row(luma, cbLines(chromaRow, start, end), crFirst, out, end - start, constants);
    else
      kernels.planar422Row(
        luma,
        cbLines(chromaRow, start, end),
        crLines(chromaRow, start, end),
        out,
        end - start,
        constants,
      );
    return out + 4 * (x - start);
  };
}

function isPlain({ chroma = 'repeat', channel, exposure = 0, gamma = 1 }: Display): boolean {
  return chroma === 'repeat' && !channel && exposure === 0 && gamma === 1;
}

function arrangementOf({ model, planes, components, signed }: PixelFormat): Arrangement | undefined {
  const isUsual = ({ channel, bits, subX, rows }: Component): boolean =>
    bits === 8 && rows.length === 1 && subX === (channel === 'Y' ? 1 : 2);
  const fits = model === 'yuv' && !signed && components.length === 3 && components.every(isUsual);
  return fits && planes.every(({ coding }) => coding.kind === 'byte')
    ? ARRANGEMENTS[planes.map(({ group }) => group.bytes).join()]
    : undefined;
}

/** Where a component's `index`th sample is, in a packed 4:2:2 row. */
function byteOf({ rows: [{ samples }] }: Component, index: number): number {
  return 4 * Math.floor(index / samples.length) + samples[index % samples.length].slices[0].byte;
}

/**
 * The vectors that native/kernels/fused-yuv.ts reads. Sums are in 64ths of an output code. Luma adds
 * `(Y * gain) >> 1`, and chroma `((C - 128) * 256 * factor) >> 15`, which together err by under 0.12 of a code.
 */
function constantsFor({ format, colour: { matrix, range } }: Layout): Int16Array {
  const luma = levelScale(8, range);
  const gain = Math.round((128 * 255) / luma.span);
  const factor = (share: number): number => Math.round((share * 64 * 128 * 255) / chromaScale(8, range).span);
  const [, cbToGreen, cbToBlue] = yuvToRgb(matrix, 0, 1, 0).map(factor);
  const [crToRed, crToGreen] = yuvToRgb(matrix, 0, 0, 1).map(factor);
  const bias = 32 - (luma.zero * gain) / 2;

  const table = new Int16Array(7 * 8);
  [gain, bias, crToRed, cbToGreen, crToGreen, cbToBlue].forEach((value, index) =>
    table.fill(value, 8 * index, 8 * index + 8),
  );
  const order = format.components.flatMap((component) =>
    Array.from({ length: 8 / component.subX }, (_, index) => byteOf(component, index)),
  );
  new Uint8Array(table.buffer).set(order, 6 * 16);
  return table;
}
