import type { Coding } from '../coding';
import type { FormatSpec } from '../format';
import {
  bitFields,
  BYTE,
  highBits,
  interleaved,
  packed,
  planar,
  plane,
  row,
  semiPlanar,
  separate,
  SUB_410,
  SUB_411,
  SUB_420,
  SUB_422,
  SUB_444,
  type Shape,
} from './vocabulary';

const yuv = (order: string, coding?: Coding): Shape => interleaved('yuv', order, coding);

// prettier-ignore
export const PLANAR_YUV: FormatSpec[] = [
  row('YUV420',  'YU12', planar('Cb Cr', SUB_420), 'ffmpeg:yuv420p ffmpeg:yuvj420p gst:I420 drm:YUV420 other:IYUV'),
  row('YVU420',  'YV12', planar('Cr Cb', SUB_420), 'gst:YV12 drm:YVU420'),
  row('YUV422P', '422P', planar('Cb Cr', SUB_422), 'ffmpeg:yuv422p ffmpeg:yuvj422p gst:Y42B drm:YUV422 other:I422'),
  row('YUV411P', '411P', planar('Cb Cr', SUB_411), 'ffmpeg:yuv411p ffmpeg:yuvj411p gst:Y41B drm:YUV411'),
  row('YUV410',  'YUV9', planar('Cb Cr', SUB_410), 'ffmpeg:yuv410p gst:YUV9 drm:YUV410'),
  row('YVU410',  'YVU9', planar('Cr Cb', SUB_410), 'gst:YVU9 drm:YVU410'),
  row('YUV420M', 'YM12', separate(planar('Cb Cr', SUB_420))),
  row('YVU420M', 'YM21', separate(planar('Cr Cb', SUB_420))),
  row('YUV422M', 'YM16', separate(planar('Cb Cr', SUB_422))),
  row('YVU422M', 'YM61', separate(planar('Cr Cb', SUB_422)), 'drm:YVU422 other:YV16'),
  row('YUV444M', 'YM24', separate(planar('Cb Cr', SUB_444)), 'ffmpeg:yuv444p ffmpeg:yuvj444p gst:Y444 drm:YUV444 other:I444'),
  row('YVU444M', 'YM42', separate(planar('Cr Cb', SUB_444)), 'drm:YVU444 other:YV24'),
];

// prettier-ignore
export const SEMI_PLANAR_YUV: FormatSpec[] = [
  row('NV12',  'NV12', semiPlanar('Cb Cr', SUB_420), 'ffmpeg:nv12 gst:NV12 drm:NV12 other:YUV420SP'),
  row('NV21',  'NV21', semiPlanar('Cr Cb', SUB_420), 'ffmpeg:nv21 gst:NV21 drm:NV21 other:YVU420SP'),
  row('NV16',  'NV16', semiPlanar('Cb Cr', SUB_422), 'ffmpeg:nv16 gst:NV16 drm:NV16 other:YUV422SP'),
  row('NV61',  'NV61', semiPlanar('Cr Cb', SUB_422), 'gst:NV61 drm:NV61'),
  row('NV24',  'NV24', semiPlanar('Cb Cr', SUB_444), 'ffmpeg:nv24 gst:NV24 drm:NV24'),
  row('NV42',  'NV42', semiPlanar('Cr Cb', SUB_444), 'ffmpeg:nv42 drm:NV42'),
  row('NV12M', 'NM12', separate(semiPlanar('Cb Cr', SUB_420))),
  row('NV21M', 'NM21', separate(semiPlanar('Cr Cb', SUB_420))),
  row('NV16M', 'NM16', separate(semiPlanar('Cb Cr', SUB_422))),
  row('NV61M', 'NM61', separate(semiPlanar('Cr Cb', SUB_422))),
  row('P010',  'P010', semiPlanar('Cb Cr', SUB_420, highBits(10)), 'ffmpeg:p010le ffmpeg:p010 gst:P010_10LE drm:P010'),
  row('P012',  'P012', semiPlanar('Cb Cr', SUB_420, highBits(12)), 'ffmpeg:p012le ffmpeg:p012 gst:P012_LE drm:P012'),
  row('P012M', 'PM12', separate(semiPlanar('Cb Cr', SUB_420, highBits(12)))),
  row('NV15',  'NV15', semiPlanar('Cb Cr', SUB_420, packed(10, 'le')), 'gst:NV12_10LE40 drm:NV15'),
  row('NV20',  'NV20', semiPlanar('Cb Cr', SUB_422, packed(10, 'le')), 'gst:NV16_10LE40 drm:NV20'),
];

// prettier-ignore
export const PACKED_YUV: FormatSpec[] = [
  row('YUYV',     'YUYV', yuv('Y Cb Y Cr'), 'ffmpeg:yuyv422 gst:YUY2 drm:YUYV other:YUNV'),
  row('YVYU',     'YVYU', yuv('Y Cr Y Cb'), 'ffmpeg:yvyu422 gst:YVYU drm:YVYU'),
  row('UYVY',     'UYVY', yuv('Cb Y Cr Y'), 'ffmpeg:uyvy422 gst:UYVY drm:UYVY other:2vuy other:HDYC'),
  row('VYUY',     'VYUY', yuv('Cr Y Cb Y'), 'gst:VYUY drm:VYUY'),
  row('YYUV',     'YYUV', { ...yuv('Y Y Cb Cr'), caveat: 'its byte order is not documented, and is assumed from its name' }),
  row('Y210',     'Y210', yuv('Y Cb Y Cr', highBits(10)), 'ffmpeg:y210le ffmpeg:y210 gst:Y210 drm:Y210'),
  row('Y212',     'Y212', yuv('Y Cb Y Cr', highBits(12)), 'ffmpeg:y212le ffmpeg:y212 gst:Y212_LE drm:Y212'),
  row('Y216',     'Y216', yuv('Y Cb Y Cr', highBits(16)), 'ffmpeg:y216le ffmpeg:y216 gst:Y216_LE drm:Y216'),
  row('Y41P',     'Y41P', yuv('Cb Y Cr Y Cb Y Cr Y Y Y Y Y')),
  row('YUV24',    'YUV3', yuv('Y Cb Cr'), 'gst:v308 drm:VUY888'),
  row('AYUV32',   'AYUV', yuv('A Y Cb Cr'), 'ffmpeg:ayuv gst:AYUV'),
  row('YUV32',    'YUV4', yuv('A Y Cb Cr')),
  row('XYUV32',   'XYUV', yuv('X Y Cb Cr')),
  row('VUYA32',   'VUYA', yuv('Cr Cb Y A'), 'ffmpeg:vuya gst:VUYA drm:AYUV'),
  row('VUYX32',   'VUYX', yuv('Cr Cb Y X'), 'ffmpeg:vuyx drm:XYUV8888 drm:XYUV'),
  row('YUVA32',   'YUVA', yuv('Y Cb Cr A'), 'drm:AVUY8888'),
  row('YUVX32',   'YUVX', yuv('Y Cb Cr X'), 'drm:XVUY8888'),
  row('YUV48_12', 'Y312', yuv('Y Cb Cr', highBits(12))),
  row('YUV444',   'Y444', bitFields('yuv', 'X4 Y4 Cb4 Cr4')),
  row('YUV555',   'YUVO', bitFields('yuv', 'X1 Y5 Cb5 Cr5')),
  row('YUV565',   'YUVP', bitFields('yuv', 'Y5 Cb6 Cr5')),
  row('UV8',      'UV8 ', { model: 'yuv', planes: [plane('Cb Cr', BYTE)] }, 'drm:GR88'),
];
