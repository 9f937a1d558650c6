import type { Coding, Endian } from '../coding';
import type { FormatSpec } from '../format';
import { bitFields, highBits, interleaved, row, type Shape } from './vocabulary';

const word = (fields: string, endian?: Endian): Shape => bitFields('rgb', fields, endian);
const rgb = (order: string, coding?: Coding): Shape => interleaved('rgb', order, coding);

// prettier-ignore
export const RGB: FormatSpec[] = [
  row('RGB24',  'RGB3', rgb('R G B'), 'ffmpeg:rgb24 gst:RGB drm:BGR888 other:RGB888'),
  row('BGR24',  'BGR3', rgb('B G R'), 'ffmpeg:bgr24 gst:BGR drm:RGB888 other:BGR888'),
  row('ARGB32', 'BA24', rgb('A R G B'), 'ffmpeg:argb gst:ARGB drm:BGRA8888'),
  row('XRGB32', 'BX24', rgb('X R G B'), 'ffmpeg:0rgb gst:xRGB drm:BGRX8888'),
  row('RGBA32', 'AB24', rgb('R G B A'), 'ffmpeg:rgba ffmpeg:bgr32 gst:RGBA drm:ABGR8888 other:RGBA8888'),
  row('RGBX32', 'XB24', rgb('R G B X'), 'ffmpeg:rgb0 gst:RGBx drm:XBGR8888 other:RGBX8888'),
  // These four names match neither their byte order nor their word order.
  row('ABGR32', 'AR24', rgb('B G R A'), 'ffmpeg:bgra ffmpeg:rgb32 gst:BGRA drm:ARGB8888 other:BGRA8888'),
  row('XBGR32', 'XR24', rgb('B G R X'), 'ffmpeg:bgr0 gst:BGRx drm:XRGB8888'),
  row('BGRA32', 'RA24', rgb('A B G R'), 'ffmpeg:abgr gst:ABGR drm:RGBA8888'),
  row('BGRX32', 'RX24', rgb('X B G R'), 'ffmpeg:0bgr gst:xBGR drm:RGBX8888'),
  row('RGB32',  'RGB4', rgb('X R G B')),
  row('BGR32',  'BGR4', rgb('B G R X')),

  row('RGB565',   'RGBP',    word('R5 G6 B5'), 'ffmpeg:rgb565le ffmpeg:rgb565 gst:RGB16 drm:RGB565 drm:RG16'),
  row('RGB565X',  'RGBR',    word('R5 G6 B5', 'be'), 'ffmpeg:rgb565be libcamera:RGB565_BE'),
  row('RGB332',   'RGB1',    word('R3 G3 B2'), 'ffmpeg:rgb8 drm:RGB332'),
  row('ARGB444',  'AR12',    word('A4 R4 G4 B4'), 'drm:ARGB4444'),
  row('XRGB444',  'XR12',    word('X4 R4 G4 B4'), 'ffmpeg:rgb444le ffmpeg:rgb444 drm:XRGB4444'),
  row('RGB444',   'R444',    word('X4 R4 G4 B4')),
  row('RGBA444',  'RA12',    word('R4 G4 B4 A4'), 'drm:RGBA4444'),
  row('RGBX444',  'RX12',    word('R4 G4 B4 X4'), 'drm:RGBX4444'),
  row('ABGR444',  'AB12',    word('A4 B4 G4 R4'), 'drm:ABGR4444'),
  row('XBGR444',  'XB12',    word('X4 B4 G4 R4'), 'ffmpeg:bgr444le ffmpeg:bgr444 drm:XBGR4444'),
  row('BGRA444',  'GA12',    word('B4 G4 R4 A4'), 'drm:BGRA4444 drm:BA12'),
  row('BGRX444',  'BX12',    word('B4 G4 R4 X4'), 'drm:BGRX4444'),
  row('ARGB555',  'AR15',    word('A1 R5 G5 B5'), 'drm:ARGB1555'),
  row('XRGB555',  'XR15',    word('X1 R5 G5 B5'), 'ffmpeg:rgb555le ffmpeg:rgb555 gst:RGB15 drm:XRGB1555'),
  row('RGB555',   'RGBO',    word('X1 R5 G5 B5')),
  row('RGBA555',  'RA15',    word('R5 G5 B5 A1'), 'drm:RGBA5551'),
  row('RGBX555',  'RX15',    word('R5 G5 B5 X1'), 'drm:RGBX5551'),
  row('ABGR555',  'AB15',    word('A1 B5 G5 R5'), 'drm:ABGR1555'),
  row('XBGR555',  'XB15',    word('X1 B5 G5 R5'), 'ffmpeg:bgr555le ffmpeg:bgr555 gst:BGR15 drm:XBGR1555'),
  row('BGRA555',  'BA15',    word('B5 G5 R5 A1'), 'drm:BGRA5551'),
  row('BGRX555',  'BX15',    word('B5 G5 R5 X1'), 'drm:BGRX5551'),
  row('ARGB555X', 'AR15-BE', word('A1 R5 G5 B5', 'be')),
  row('XRGB555X', 'XR15-BE', word('X1 R5 G5 B5', 'be'), 'ffmpeg:rgb555be'),
  row('RGB555X',  'RGBQ',    word('X1 R5 G5 B5', 'be')),
  row('BGR666',   'BGRH',    word('B6 G6 R6 X14', 'be')),

  row('RGBX1010102', 'RX30', word('R10 G10 B10 X2'), 'drm:RGBX1010102'),
  row('RGBA1010102', 'RA30', word('R10 G10 B10 A2'), 'drm:RGBA1010102'),
  row('ARGB2101010', 'AR30', word('A2 R10 G10 B10'), 'ffmpeg:x2rgb10le ffmpeg:x2rgb10 gst:BGR10A2_LE drm:ARGB2101010 drm:XRGB2101010'),
  row('BGR48_12',    'B312', rgb('B G R', highBits(12))),
  row('ABGR64_12',   'B412', rgb('B G R A', highBits(12))),
  row('BGR48',       'BGR6', rgb('B G R', highBits(16)), 'ffmpeg:bgr48le ffmpeg:bgr48 drm:RGB161616'),
  row('RGB48',       'RGB6', rgb('R G B', highBits(16)), 'ffmpeg:rgb48le ffmpeg:rgb48 drm:BGR161616'),
];

export const HSV: FormatSpec[] = [
  row('HSV24', 'HSV3', interleaved('hsv', 'H S V')),
  row('HSV32', 'HSV4', interleaved('hsv', 'X H S V')),
];
