/** Formats that V4L2 lacks. Each goes by its name in DRM or GStreamer where that is usual, else by FFmpeg's. */
import type { Coding } from '../coding';
import type { FormatSpec } from '../format';
import {
  bitFields,
  block,
  BYTE,
  highBits,
  interleaved,
  lowBits,
  packed,
  planar,
  plane,
  row,
  semiPlanar,
  SUB_420,
  SUB_422,
  SUB_440,
  SUB_444,
  type Shape,
  type Subsampling,
} from './vocabulary';

/** A row under FFmpeg's name. On a little-endian machine FFmpeg also takes the name without its "le". */
function ffmpeg(name: string, shape: Shape, aliases = ''): FormatSpec {
  const native = name.endsWith('le') ? `ffmpeg:${name.slice(0, -2)}` : '';
  return row(name, undefined, shape, `ffmpeg:${name} ${native} ${aliases}`);
}

/** Each depth in both byte orders. GStreamer calls those at `gstDepths` by `gstStem`. */
function deep(
  stem: string,
  depths: number[],
  shape: (coding: Coding) => Shape,
  gstStem = '',
  gstDepths: number[] = [],
): FormatSpec[] {
  return depths.flatMap((bits) =>
    (['le', 'be'] as const).map((endian) => {
      const gst = gstDepths.includes(bits) ? `gst:${gstStem}_${bits}${endian.toUpperCase()}` : '';
      return ffmpeg(`${stem}${bits}${endian}`, shape(lowBits(bits, endian)), gst);
    }),
  );
}

const withAlpha = (shape: Shape): Shape => ({
  ...shape,
  planes: [...shape.planes, plane('A', shape.planes[0].coding)],
});
const yuvPlanes = (sub: Subsampling) => (coding: Coding) => planar('Cb Cr', sub, coding);
const yuvaPlanes = (sub: Subsampling) => (coding: Coding) => withAlpha(planar('Cb Cr', sub, coding));
const rgbPlanes =
  (order: string) =>
  (coding: Coding): Shape => ({
    model: 'rgb',
    planes: order.split(' ').map((channel) => plane(channel, coding)),
  });
const pairs = (sub: Subsampling, coding: Coding): Shape => semiPlanar('Cb Cr', sub, coding);
const named = (name: string, shape: Shape, aliases: string): FormatSpec =>
  row(name, undefined, shape, aliases);
const EVERY_DEPTH = [9, 10, 12, 14, 16];

export const DEEP_PLANAR_YUV: FormatSpec[] = [
  ...deep('yuv420p', EVERY_DEPTH, yuvPlanes(SUB_420), 'I420', [10, 12]),
  ...deep('yuv422p', EVERY_DEPTH, yuvPlanes(SUB_422), 'I422', [10, 12]),
  ...deep('yuv444p', EVERY_DEPTH, yuvPlanes(SUB_444), 'Y444', [10, 12, 16]),
  ...deep('yuv440p', [10, 12], yuvPlanes(SUB_440)),
];

export const MORE_PLANAR_YUV: FormatSpec[] = [ffmpeg('yuv440p', yuvPlanes(SUB_440)(BYTE), 'ffmpeg:yuvj440p')];

export const YUV_WITH_ALPHA_PLANE: FormatSpec[] = [
  ffmpeg('yuva420p', yuvaPlanes(SUB_420)(BYTE), 'gst:A420'),
  ffmpeg('yuva422p', yuvaPlanes(SUB_422)(BYTE)),
  ffmpeg('yuva444p', yuvaPlanes(SUB_444)(BYTE)),
  named('AV12', withAlpha(pairs(SUB_420, BYTE)), 'gst:AV12'),
  ...deep('yuva420p', [9, 10, 16], yuvaPlanes(SUB_420), 'A420', [10]),
  ...deep('yuva422p', [9, 10, 12, 16], yuvaPlanes(SUB_422), 'A422', [10]),
  ...deep('yuva444p', [9, 10, 12, 16], yuvaPlanes(SUB_444), 'A444', [10]),
];

export const PLANAR_RGB: FormatSpec[] = [
  named('RGB_PLANAR', rgbPlanes('R G B')(BYTE), 'gst:RGBP'),
  named('BGR_PLANAR', rgbPlanes('B G R')(BYTE), 'gst:BGRP'),
  ffmpeg('gbrp', rgbPlanes('G B R')(BYTE), 'gst:GBR'),
  ...deep('gbrp', EVERY_DEPTH, rgbPlanes('G B R'), 'GBR', [10, 12]),
  ffmpeg('gbrap', rgbPlanes('G B R A')(BYTE), 'gst:GBRA'),
  ...deep('gbrap', [10, 12, 16], rgbPlanes('G B R A'), 'GBRA', [10, 12]),
];

// prettier-ignore
export const MORE_SEMI_PLANAR_YUV: FormatSpec[] = [
  named('P016', pairs(SUB_420, highBits(16)), 'ffmpeg:p016le ffmpeg:p016 gst:P016_LE drm:P016'),
  named('P210', pairs(SUB_422, highBits(10)), 'ffmpeg:p210le ffmpeg:p210 drm:P210'),
  named('P216', pairs(SUB_422, highBits(16)), 'ffmpeg:p216le ffmpeg:p216'),
  named('P410', pairs(SUB_444, highBits(10)), 'ffmpeg:p410le ffmpeg:p410'),
  named('P416', pairs(SUB_444, highBits(16)), 'ffmpeg:p416le ffmpeg:p416'),
  ffmpeg('p010be', pairs(SUB_420, highBits(10, 'be')), 'gst:P010_10BE'),
  ffmpeg('p012be', pairs(SUB_420, highBits(12, 'be')), 'gst:P012_BE'),
  ffmpeg('p016be', pairs(SUB_420, highBits(16, 'be')), 'gst:P016_BE'),
  ffmpeg('p210be', pairs(SUB_422, highBits(10, 'be'))),
  ffmpeg('nv20le', pairs(SUB_422, lowBits(10))),
  ffmpeg('nv20be', pairs(SUB_422, lowBits(10, 'be'))),
  named('NV12_10LE32', pairs(SUB_420, block(10, 4)), 'gst:NV12_10LE32 other:XV15'),
  named('NV16_10LE32', pairs(SUB_422, block(10, 4)), 'gst:NV16_10LE32 other:XV20'),
];

// prettier-ignore
export const MORE_PACKED_YUV: FormatSpec[] = [
  named('v210', { ...interleaved('yuv', 'Cb Y Cr Y', block(10, 4)), strideAlignment: 128 }, 'ffmpeg:v210 gst:v210'),
  named('v216', interleaved('yuv', 'Cb Y Cr Y', highBits(16)), 'gst:v216'),
  named('UYVP', interleaved('yuv', 'Cb Y Cr Y', packed(10, 'be')), 'gst:UYVP'),
  named('Y410', bitFields('yuv', 'A2 Cr10 Y10 Cb10'), 'gst:Y410 drm:Y410'),
  named('Y412', interleaved('yuv', 'Cb Y Cr A', highBits(12)), 'gst:Y412_LE drm:Y412'),
  named('IYU1', interleaved('yuv', 'Cb Y Y Cr Y Y'), 'ffmpeg:uyyvyy411 gst:IYU1'),
  named('IYU2', interleaved('yuv', 'Cb Y Cr'), 'gst:IYU2'),
  ffmpeg('ayuv64le', interleaved('yuv', 'A Y Cb Cr', highBits(16)), 'gst:AYUV64'),
];

export const MORE_GREY: FormatSpec[] = [
  ffmpeg('gray9le', interleaved('grey', 'Y', lowBits(9))),
  ...[9, 10, 12, 14].map((bits) => ffmpeg(`gray${bits}be`, interleaved('grey', 'Y', lowBits(bits, 'be')))),
  named('GRAY10_LE32', interleaved('grey', 'Y', block(10, 4)), 'gst:GRAY10_LE32'),
];

// prettier-ignore
export const MORE_RGB: FormatSpec[] = [
  ffmpeg('bgr565le',  bitFields('rgb', 'B5 G6 R5'), 'gst:BGR16 drm:BGR565'),
  ffmpeg('bgr565be',  bitFields('rgb', 'B5 G6 R5', 'be')),
  ffmpeg('x2bgr10le', bitFields('rgb', 'A2 B10 G10 R10'), 'gst:RGB10A2_LE drm:ABGR2101010'),
  ffmpeg('rgb48be',   interleaved('rgb', 'R G B', highBits(16, 'be'))),
  ffmpeg('bgr48be',   interleaved('rgb', 'B G R', highBits(16, 'be'))),
  ffmpeg('rgba64le',  interleaved('rgb', 'R G B A', highBits(16)), 'gst:RGBA64_LE drm:ABGR16161616'),
  ffmpeg('rgba64be',  interleaved('rgb', 'R G B A', highBits(16, 'be')), 'gst:RGBA64_BE'),
  ffmpeg('bgra64le',  interleaved('rgb', 'B G R A', highBits(16)), 'gst:BGRA64_LE drm:ARGB16161616'),
  ffmpeg('bgra64be',  interleaved('rgb', 'B G R A', highBits(16, 'be')), 'gst:BGRA64_BE'),
];
