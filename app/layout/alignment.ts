/** How platforms pad their buffers, so that a user need not know the numbers. */
import type { PixelFormat } from '../formats/format';
import { leastCommonMultiple } from '../formats/coding';
import { InputError } from '../input-error';
import { isSameName } from '../text/names';
import { alignUp, parseCount } from '../text/numbers';
import type { Layout, LayoutRequest } from './layout';
import { strideStep } from './planes';
import { minimalRequest } from './request';
import { resolveLayout } from './resolve';

/** Multiples to round up to. A list has one for each plane, and planes left out follow V4L2's rule. */
interface Alignment {
  readonly strides?: readonly number[] | ((format: PixelFormat) => readonly number[]);
  readonly rows?: readonly number[];
  readonly frame?: number;
  /** The stride is an odd multiple of its alignment, which spreads rows over memory banks. */
  readonly oddMultiple?: boolean;
  /** Bytes that follow the planes, in tenths of the first plane's. */
  readonly slackTenths?: number;
}

export interface AlignmentPreset extends Alignment {
  /** As `--align` takes it. */
  readonly name: string;
  readonly title: string;
  readonly rule: string;
}

// prettier-ignore
export const ALIGNMENT_PRESETS: readonly AlignmentPreset[] = [
  { name: 'tight',        title: 'No padding',           rule: 'chroma of odd sizes rounds up, as in FFmpeg and Intel\'s media driver' },
  { name: 'raspberry-pi', title: 'Raspberry Pi',         rule: 'stride to 64 for three planes, otherwise to 32', strides: ({ planes }) => [planes.length === 3 ? 64 : 32] },
  { name: 'planes-64',    title: 'Hardware scaler',      rule: "each plane's stride to 64 by itself", strides: [64, 64, 64, 64] },
  { name: 'imx8',         title: 'i.MX 8M decoder',      rule: 'stride and rows to 16', strides: [16], rows: [16] },
  { name: 'rk3588',       title: 'RK3588 decoder',       rule: "stride to an odd multiple of 256, rows to 16, then slack of 3/10 of luma's bytes", strides: [256], oddMultiple: true, rows: [16], slackTenths: 3 },
  { name: 'rockchip-cif', title: 'Rockchip CIF',         rule: 'stride to 256; its packed Bayer also needs packing le', strides: [256] },
  { name: 'venus',        title: 'Qualcomm Venus',       rule: 'stride to 128, luma rows to 32, chroma rows to 16, frame to 4096', strides: [128], rows: [32, 16, 16], frame: 4096 },
  { name: 'allwinner',    title: 'Allwinner',            rule: "stride and each plane's rows to 32", strides: [32], rows: [32, 32, 32] },
  { name: 'jetson',       title: 'NVIDIA Jetson camera', rule: 'stride to 64', strides: [64] },
  { name: 'v4l2loopback', title: 'v4l2loopback',         rule: 'frame to 4096', frame: 4096 },
];

/** A preset's name, or multiples for the stride, the rows and the frame, such as "64,16". */
export function parseAlignment(text: string): Alignment {
  const preset = ALIGNMENT_PRESETS.find(({ name }) => isSameName(name, text));
  if (preset) return preset;
  const multiples = /^\s*\d/.test(text) ? text.split(',').map((part) => parseCount(part, 'alignment')) : [];
  if (multiples.length < 1 || multiples.length > 3 || multiples.some((each) => each < 1 || each > 2 ** 24)) {
    const names = ALIGNMENT_PRESETS.map(({ name }) => name).join(', ');
    throw new InputError(
      `alignment "${text}" is neither STRIDE[,ROWS[,FRAME]] multiples, such as 64,16, nor one of ${names}`,
    );
  }
  return { strides: multiples.slice(0, 1), rows: multiples.slice(1, 2), frame: multiples[2] };
}

/** Replaces a request's strides, rows, offsets and frame size by a platform's, except those that `fixed` gives. */
export function alignRequest(
  request: LayoutRequest,
  alignment: Alignment,
  fixed: LayoutRequest = {},
): LayoutRequest {
  const bare = { ...request, strides: undefined, rows: undefined, offsets: undefined, frameSize: undefined };
  const tight = resolveLayout(bare);
  const padded = {
    ...bare,
    strides: fixed.strides ?? alignedStrides(tight, alignment),
    rows: fixed.rows ?? alignedRows(tight, alignment),
    offsets: fixed.offsets,
  };
  const frameSize = fixed.frameSize ?? alignedFrameSize(resolveLayout(padded), alignment);
  return minimalRequest(resolveLayout({ ...padded, frameSize }));
}

function alignedStrides({ format, planes }: Layout, { strides = [], oddMultiple }: Alignment): number[] {
  const multiples = typeof strides === 'function' ? strides(format) : strides;
  return planes.slice(0, multiples.length).map(({ stride, rowBytes }, index) => {
    const multiple = leastCommonMultiple(multiples[index], strideStep(format.planes[index]));
    const aligned = alignUp(index === 0 ? stride : rowBytes, multiple);
    return oddMultiple && (aligned / multiple) % 2 === 0 ? aligned + multiple : aligned;
  });
}

function alignedRows({ format, planes }: Layout, { rows = [] }: Alignment): number[] {
  return planes
    .slice(0, rows.length)
    .map(({ usedRows }, index) =>
      alignUp(usedRows, leastCommonMultiple(rows[index], format.planes[index].tiling?.lines ?? 1)),
    );
}

function alignedFrameSize(
  { frameSize, planes: [first] }: Layout,
  { frame = 1, slackTenths = 0 }: Alignment,
): number {
  return alignUp(frameSize + Math.floor((first.stride * first.rows * slackTenths) / 10), frame);
}
