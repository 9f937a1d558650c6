import { expect, it } from 'vitest';
import { resolveDriverColour } from './driver-colour';

// The expectations are those of the V4L2_MAP_*_DEFAULT macros in linux/videodev2.h.
it.each([
  ['sRGB', 8, 0, 0, 'yuv', 'bt601', 'limited', 'sRGB'],
  ['JPEG', 7, 0, 0, 'yuv', 'bt601', 'full', 'sRGB'],
  ['Rec. 709', 3, 0, 0, 'yuv', 'bt709', 'limited', 'Rec. 709'],
  ['DCI-P3', 12, 0, 0, 'yuv', 'bt709', 'limited', 'DCI-P3'],
  ['BT.2020', 10, 0, 0, 'yuv', 'bt2020', 'limited', 'Rec. 709'],
  ['SMPTE 240M', 2, 0, 0, 'yuv', 'smpte240m', 'limited', 'SMPTE 240M'],
  ['Raw', 11, 0, 0, 'bayer', 'bt601', 'full', 'None'],
  ['sRGB', 8, 2, 1, 'yuv', 'bt709', 'full', 'sRGB'],
  ['sRGB', 8, 0, 2, 'rgb', 'bt601', 'limited', 'sRGB'],
  ['sRGB', 8, 129, 0, 'hsv', 'hsv256', 'full', 'sRGB'],
  ['Unknown (99)', 99, 0, 0, 'yuv', 'bt601', 'limited', 'Rec. 709'],
] as const)(
  '%s (%i), encoding %i, quantization %i, as %s',
  (name, colorspace, encoding, quantization, model, matrix, range, transfer) =>
    expect(resolveDriverColour({ colorspace, transfer: 0, encoding, quantization }, model)).toMatchObject({
      colorspace: name,
      matrix,
      range,
      transfer,
    }),
);
