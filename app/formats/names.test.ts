import { expect, test } from 'vitest';
import { resolveLayout } from '../layout/resolve';
import { formatNameNotes, formatWithCode, fourccCode, lookUpFormat } from './names';
import { FORMAT_TABLE } from './table';

test('every name, fourcc and qualified alias leads back to its own row', () => {
  for (const spec of FORMAT_TABLE) {
    const fourccs = spec.fourcc ? [spec.fourcc, `'${spec.fourcc}'`] : [];
    for (const name of [spec.name, spec.name.toLowerCase(), ...fourccs, ...spec.aliases])
      expect(lookUpFormat(name).spec.name, name).toBe(spec.name);
    if (spec.fourcc) expect(formatWithCode(fourccCode(spec.fourcc))).toBe(spec);
  }
});

test.each([
  ['V4L2_PIX_FMT_NV12M', 'NV12M'],
  [' yu12 ', 'YUV420'],
  ['I420', 'YUV420'],
  ['YUY2', 'YUYV'],
  ['yuv420p10', 'yuv420p10le'],
  ['Y10', 'Y10'],
  ['Y16-BE', 'Y16_BE'],
  ['0x56595559', 'YUYV'],
  ['pGAA', 'SGBRG10P'],
  ['pgAA', 'SGRBG10P'],
  ['SBGGR10_CSI2P', 'SBGGR10P'],
  ['DRM_FORMAT_XRGB8888', 'XBGR32'],
  ['gst:Y444', 'YUV444M'],
  ['drm:RGB888', 'BGR24'],
  ['RGB24', 'RGB24'],
  ['MJPG', 'MJPEG'],
])('"%s" is %s, without a note', (name, format) => {
  expect(lookUpFormat(name)).toEqual({ spec: expect.objectContaining({ name: format }) });
});

test.each([
  ['RGB888', 'BGR24', 'RGB24'],
  ['ABGR32', 'ABGR32', 'BGRA32'],
  ['BGRA32', 'BGRA32', 'ABGR32'],
  ['ARGB32', 'ARGB32', 'ARGB8888'],
  ['RGBA32', 'RGBA32', 'RGBA8888'],
  ['RGBA8888', 'BGRA32', 'RGBA32'],
  ['RGB32', 'RGB32', 'ABGR32'],
  ['BGR32', 'BGR32', 'RGBA32'],
  ['AYUV', 'AYUV32', 'VUYA32'],
  ['XYUV', 'XYUV32', 'VUYX32'],
  ['NV20', 'NV20', 'nv20le'],
  ['YUV444', 'YUV444', 'YUV444M'],
  ['Y444', 'YUV444', 'YUV444M'],
  ['RG16', 'SRGGB16', 'RGB565'],
  ['BA12', 'SGRBG12', 'BGRA444'],
  ['BGRH', 'BGR666', 'half-float'],
  ['RGB555X', 'RGB555X', 'BGR15'],
  ['Y4', 'Y4', 'R4'],
])('"%s" is taken as %s, with a note that names %s', (name, format, rival) => {
  expect(formatNameNotes(name)).toEqual([expect.stringMatching(`taken as ${format} .*; .*${rival}`)]);
});

test('a format that assumes something says so', () => {
  expect(formatNameNotes('aBA8')).toEqual([expect.stringMatching(/^SBGGR10ALAW8: .*as stored/)]);
});

test('a name that is unknown or ambiguous is refused with the likely ones', () => {
  expect(() => lookUpFormat('VN12')).toThrow(/unknown format "VN12"; the nearest names are NV12/);
  expect(() => lookUpFormat('pgaa')).toThrow('could be pGAA (SGBRG10P) or pgAA (SGRBG10P)');
  expect(() => lookUpFormat('gst:yuv420p')).toThrow('unknown format');
});

test("FFmpeg's yuvj names are full range unless told otherwise", () => {
  const size = { width: 2, height: 2 };
  expect(resolveLayout({ format: 'yuvj420p', ...size }).colour.range).toBe('full');
  expect(resolveLayout({ format: 'yuvj420p', ...size, range: 'limited' }).colour.range).toBe('limited');
  expect(resolveLayout({ format: 'yuv420p', ...size }).colour.range).toBe('limited');
});
