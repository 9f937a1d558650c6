import { expect, test } from 'vitest';
import { layoutToJson } from './json';
import { mergeRequests } from './merge';
import { fullRequest } from './request';
import { resolveLayout } from './resolve';

const BASE = { format: 'NV12', width: 60, height: 30, skip: 16, matrix: 'bt709', range: 'full' };
const PADDING = { strides: [64], rows: [32] };
const PLACES = { offsets: [0, 4096], frameSize: 8192 };
const json = (request) => layoutToJson(resolveLayout(request));

test.each([
  [{}, { ...PADDING, ...PLACES }],
  [{ format: 'NV21' }, { ...PADDING, ...PLACES }],
  [
    { format: 'nv12', width: 60, height: 30, strides: [64] },
    { ...PADDING, ...PLACES },
  ],
  [{ range: 'limited' }, { ...PADDING, ...PLACES }],
  [{ offsets: [0, 2048] }, { ...PADDING, frameSize: 8192 }],
  [{ offsets: [0, 8000] }, PADDING],
  [{ format: 'YUV420' }, PADDING],
  [{ strides: [128] }, { rows: [32] }],
  [{ rows: [48] }, { strides: [64] }],
  [{ width: 100, height: 30 }, { rows: [32] }],
  [{ width: 60, height: 40 }, { strides: [64] }],
  [{ format: 'YUYV' }, { rows: [32] }],
  [{ format: 'RGB24' }, { rows: [32], matrix: undefined, range: undefined }],
])('%o over a padded sidecar keeps %o', (above, kept) => {
  const below = fullRequest(resolveLayout({ ...BASE, ...PADDING, ...PLACES }));
  expect(json(mergeRequests(below, above))).toEqual(json({ ...BASE, ...kept, ...above }));
});

test.each([
  [{ format: 'SRGGB10', shift: 6 }, { format: 'SBGGR10' }, { format: 'SBGGR10', shift: 6 }],
  [{ format: 'SRGGB10', shift: 6 }, { format: 'SRGGB8' }, { format: 'SRGGB8' }],
  [{ format: 'SRGGB10', shift: 6 }, { bits: 12 }, { format: 'SRGGB10', bits: 12 }],
  [{ format: 'SRGGB10', shift: 6, endian: 'be' }, { packing: 'le' }, { format: 'SRGGB10', packing: 'le' }],
  [{ format: 'SRGGB10', packing: 'le' }, { shift: 6 }, { format: 'SRGGB10', shift: 6 }],
  [{ format: 'Y16_BE', bits: 10 }, { format: 'RG10' }, { format: 'RG10', endian: 'be' }],
  [{ format: 'Y16_BE' }, { format: 'Y16' }, { format: 'Y16' }],
  [{ format: 'YUV420', range: 'limited' }, { format: 'yuvj420p' }, { format: 'YUV420', range: 'full' }],
  [{ format: 'yuvj420p' }, { format: 'NV12' }, { format: 'NV12', range: 'full' }],
  [{ format: 'BG10', strides: [12] }, { packing: 'le' }, { format: 'BG10', packing: 'le', strides: [12] }],
  [{ format: 'BG10', strides: [12] }, { format: 'pBAA' }, { format: 'pBAA', strides: [12] }],
  [{ format: 'ZZZZ', strides: [12] }, { format: 'GREY' }, { format: 'GREY', strides: [12] }],
])('%o under %o is %o', (below, above, expected) => {
  const size = { width: 8, height: 2 };
  expect(json(mergeRequests({ ...below, ...size }, above))).toEqual(json({ ...expected, ...size }));
});
