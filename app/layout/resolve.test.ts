import { expect, test } from 'vitest';
import { geometry } from '../../test/support/samples';
import { resolveLayout, tryLayout } from './resolve';

const [S, H] = [128, 16];

// prettier-ignore
test.each([
  ['NV12',    [[S * H, S, H / 2]], (3 * S * H) / 2],
  ['NV15',    [[S * H, S, H / 2]], (3 * S * H) / 2],
  ['P010',    [[S * H, S, H / 2]], (3 * S * H) / 2],
  ['NV16',    [[S * H, S, H]], 2 * S * H],
  ['NV24',    [[S * H, 2 * S, H]], 3 * S * H],
  ['YUV420',  [[S * H, S / 2, H / 2], [S * H + (S * H) / 4, S / 2, H / 2]], (3 * S * H) / 2],
  ['YUV422P', [[S * H, S / 2, H], [S * H + (S * H) / 2, S / 2, H]], 2 * S * H],
  ['YUV411P', [[S * H, S / 4, H], [S * H + (S * H) / 4, S / 4, H]], (3 * S * H) / 2],
  ['YUV410',  [[S * H, S / 4, H / 4], [S * H + (S * H) / 16, S / 4, H / 4]], (9 * S * H) / 8],
  ['M420',    [[2 * S, S, H / 2]], (3 * S * H) / 2],
])("%s's further planes follow the kernel's rule", (format, further, frameSize) => {
  expect(geometry({ format, width: 40, height: H, strides: [S] })).toEqual([[0, S, H], ...further, frameSize]);
});

// prettier-ignore
test.each([
  ['YUV420',           3, 3,      [[0, 3, 3], [9, 2, 2], [13, 2, 2], 17]],
  ['NV12',             3, 3,      [[0, 3, 3], [9, 4, 2], 17]],
  ['YUV410',           5, 5,      [[0, 5, 5], [25, 2, 2], [29, 2, 2], 33]],
  ['YUYV',             3, 1,      [[0, 8, 1], 8]],
  ['M420',             3, 3,      [[0, 4, 3], [8, 4, 2], 24]],
  ['Y10P',             5, 1,      [[0, 10, 1], 10]],
  ['Y10BPACK',         5, 1,      [[0, 7, 1], 7]],
  ['IPU3_SRGGB10',     51, 2,     [[0, 128, 2], 256]],
  ['v210',             1280, 1,   [[0, 3456, 1], 3456]],
  ['NV12MT',           1280, 720, [[0, 1280, 736], [942_080, 1280, 384], 1_433_600]],
  ['NV12_10BE_8L128',  100, 100,  [[0, 128, 128], [16_384, 128, 128], 32_768]],
  ['MT2110T',          20, 20,    [[0, 40, 32], [1280, 40, 16], 1920]],
])('%s at %ix%i rounds up', (format, width, height, expected) => {
  expect(geometry({ format, width, height })).toEqual(expected);
});

test('a derived stride rounds up, and is never below a row', () => {
  expect(geometry({ format: 'YUV420', width: 4, height: 2, strides: [7] })).toEqual([
    [0, 7, 2],
    [14, 4, 1],
    [18, 4, 1],
    22,
  ]);
  expect(geometry({ format: 'NV12', width: 3, height: 2, strides: [3] })[1]).toEqual([6, 4, 1]);
});

test('planes may come in any order, with gaps', () => {
  expect(geometry({ format: 'NV12', width: 4, height: 2, offsets: [10, 0] })).toEqual([
    [10, 4, 2],
    [0, 4, 1],
    18,
  ]);
});

// prettier-ignore
test.each([
  [{ strides: [60] },                'strides',   'stride 60 is less than the 64 bytes of a row'],
  [{ strides: [64, 32] },            'strides',   'CbCr stride 32 is less than the 64 bytes'],
  [{ strides: [64, 64, 64] },        'strides',   '3 strides were given, but NV12 has 2 planes (Y, CbCr)'],
  [{ rows: [40] },                   'rows',      '40 stored rows are fewer than the 48'],
  [{ offsets: [0, 3000] },           'offsets',   'CbCr at offset 3000 overlaps plane Y, which runs from 0 to 3072'],
  [{ frameSize: 4607 },              'frameSize', 'frame size 4607 is less than the 4608 bytes'],
  [{ skip: -1 },                     'skip',      'skip -1 is not a whole number'],
  [{ strides: [64.5] },              'strides',   'stride 64.5 is not a whole number'],
  [{ width: 0 },                     'width',     'width 0 is outside 1 to 32768'],
  [{ height: 32_769 },               'height',    'height 32769 is outside 1 to 32768'],
  [{ width: 32_768, height: 32_768 }, 'frameSize', '1,610,612,736 bytes is over the limit of 1 GiB'],
  [{ strides: [2 ** 50] },           'frameSize', 'over the limit of 1 GiB'],
  [{ matrix: 'hsv180' },             'matrix',    'matrix hsv180 does not apply to NV12'],
  [{ format: 'NV12_32L32', strides: [80] }, 'strides', 'stride 80 is not a multiple of 32'],
  [{ format: 'NV12_32L32', rows: [48] },    'rows',    '48 stored rows are not a multiple of 32'],
])('%o is refused with the numbers', (changes, field, message) => {
  const refusal = tryLayout({ format: 'NV12', width: 64, height: 48, ...changes });
  expect(refusal).toMatchObject({ field, message: expect.stringContaining(message) });
});

test("a plane in another's padding is held to the limit too", () => {
  const request = { format: 'NV12', width: 2, height: 2, strides: [128], offsets: [0, 2] };
  expect(resolveLayout(request).frameSize).toBe(256);
  expect(() => resolveLayout({ ...request, rows: [2, 2 ** 31] })).toThrow('over the limit of 1 GiB');
});

test('the limits themselves are allowed', () => {
  expect(geometry({ format: 'GREY', width: 32_768, height: 32_768 }).at(-1)).toBe(2 ** 30);
});
