import type { Coding } from '../coding';
import type { FormatSpec } from '../format';
import {
  block,
  BYTE,
  CRU_CAVEAT,
  highBits,
  interleaved,
  lowBits,
  packed,
  plane,
  row,
  type Shape,
} from './vocabulary';

const grey = (coding: Coding): Shape => interleaved('grey', 'Y', coding);
const stereo = (coding: Coding): Shape => interleaved('grey', 'Left Right', coding);

/** The code does not give the Bayer order, so these are grey. The CRU_S formats add an order. */
const renesas = (bits: number): FormatSpec =>
  row(`RAW_CRU${bits}`, `CR${bits}`, { ...grey(block(bits, 8)), caveat: CRU_CAVEAT });
const INDICES: Shape = {
  ...interleaved('grey', 'Data'),
  caveat: 'V4L2 does not deliver its palette, so the indices are shown as grey',
};

// prettier-ignore
export const GREY_AND_DEPTH: FormatSpec[] = [
  row('GREY',     'GREY',    grey(BYTE), 'ffmpeg:gray ffmpeg:gray8 gst:GRAY8 drm:R8 other:Y8 other:Y800'),
  row('Y4',       'Y04 ',    grey({ kind: 'byte', bits: 4, shift: 4 })),
  row('Y6',       'Y06 ',    grey({ kind: 'byte', bits: 6, shift: 2 })),
  row('Y10',      'Y10 ',    grey(lowBits(10)), 'ffmpeg:gray10le ffmpeg:gray10 gst:GRAY10_LE16 drm:R10'),
  row('Y12',      'Y12 ',    grey(lowBits(12)), 'ffmpeg:gray12le ffmpeg:gray12 drm:R12'),
  row('Y012',     'Y012',    grey(highBits(12))),
  row('Y14',      'Y14 ',    grey(lowBits(14)), 'ffmpeg:gray14le ffmpeg:gray14'),
  row('Y16',      'Y16 ',    grey(lowBits(16)), 'ffmpeg:gray16le ffmpeg:gray16 gst:GRAY16_LE drm:R16'),
  row('Y16_BE',   'Y16 -BE', grey(lowBits(16, 'be')), 'ffmpeg:gray16be gst:GRAY16_BE'),
  row('Y10BPACK', 'Y10B',    grey(packed(10, 'be'))),
  row('Y10P',     'Y10P',    grey(packed(10, 'mipi')), 'libcamera:R10_CSI2P'),
  row('Y12P',     'Y12P',    grey(packed(12, 'mipi')), 'libcamera:R12_CSI2P'),
  row('Y14P',     'Y14P',    grey(packed(14, 'mipi'))),
  row('IPU3_Y10', 'ip3y',    { ...grey(block(10, 32)), strideAlignment: 64 }),
  row('Y8I',      'Y8I ',    stereo(BYTE)),
  row('Y12I',     'Y12I',    stereo(packed(12, 'le'))),
  row('Y16I',     'Y16I',    stereo(lowBits(16))),
  row('Z16',      'Z16 ',    interleaved('grey', 'Z', lowBits(16))),
  row('INZI',     'INZI',    { model: 'grey', planes: [plane('Y', lowBits(10)), plane('Z', lowBits(16))] }),
  row('CNF4',     'CNF4',    grey(packed(4, 'le'))),
  row('PAL8',     'PAL8',    INDICES),
  ...[10, 12, 14, 20].map(renesas),
];
