/** Of three or four bytes a pixel: which is the filler, and are the others RGB or YUV? */
import { yuvToRgb, type Rgb } from '../colour/colour';
import type { Layout } from '../layout/layout';
import { contrast, correlation, range, spread } from './series';
import { pureHueShare } from './swatches';

/** One byte of the pixel, at many places in the picture. */
type Lane = readonly number[];

/** By where the filler is and what the rest are: the format with alpha, and the one with an unused byte. */
const FOUR_BYTE_FORMATS = {
  first: { rgb: ['ARGB32', 'XRGB32'], yuv: ['AYUV32', 'XYUV32'], vuy: ['ARGB32', 'XRGB32'] },
  last: { rgb: ['ABGR32', 'XBGR32'], yuv: ['YUVA32', 'YUVX32'], vuy: ['VUYA32', 'VUYX32'] },
};

/** `bytes` begin at the frame. */
export function pixelFormat(
  layout: Layout,
  bytes: Uint8Array,
): { format: string; filler?: 'first' | 'last' } {
  const lanes = sampleLanes(layout, bytes);
  if (lanes.length === 3) return { format: modelOf(lanes) === 'yuv' ? 'YUV24' : 'RGB24' };
  const filler = contrast(lanes[0]) < contrast(lanes[3]) ? 'first' : 'last';
  const [spare] = lanes.splice(filler === 'first' ? 0 : 3, 1);
  const isOpaque = spare.every((value) => value === 0xff);
  return { format: FOUR_BYTE_FORMATS[filler][modelOf(lanes)][isOpaque ? 0 : 1], filler };
}

function sampleLanes({ format, planes: [{ stride }], width, height }: Layout, bytes: Uint8Array): Lane[] {
  const size = format.planes[0].group.bytes;
  const places = spread(0, height, 32)
    .flatMap((y) => spread(0, width, 32).map((x) => y * stride + x * size))
    .filter((at) => at + size <= bytes.length);
  return range(0, size).map((lane) => places.map((at) => bytes[at + lane]));
}

function modelOf([a, b, c]: readonly Lane[]): 'rgb' | 'yuv' | 'vuy' {
  const asRgb = pureHueShare(a.map((_, at): Rgb => [a[at] / 255, b[at] / 255, c[at] / 255]));
  const isYuv = (y: Lane, cb: Lane, cr: Lane): boolean =>
    isCalm(y, cb, cr) || huesAsYuv(y, cb, cr) > asRgb + 0.4;
  return isYuv(a, b, c) ? 'yuv' : isYuv(c, b, a) ? 'vuy' : 'rgb';
}

/** Red, green and blue go together, while chroma keeps near 128 whatever the luma does. */
function isCalm(y: Lane, cb: Lane, cr: Lane): boolean {
  const isNeutral = (lane: Lane): boolean =>
    contrast(lane, 128) < 0.5 * contrast(y, 128) && contrast(lane) < 0.5 * contrast(y);
  return isNeutral(cb) && isNeutral(cr) && correlation(cb, cr) < 0;
}

function huesAsYuv(y: Lane, cb: Lane, cr: Lane): number {
  return pureHueShare(
    y.map((luma, at) => yuvToRgb('bt601', (luma - 16) / 219, (cb[at] - 128) / 224, (cr[at] - 128) / 224)),
  );
}
