import { describe, expect, it } from 'vitest';
import { newConverter } from '../../test/support/kernels';
import { resolveLayout } from '../layout/resolve';
import { differenceRows } from './difference-rows';
import { differenceOf, differenceSums } from './figures';
import { findDifference } from './find-difference';
import { pairFrames } from './pair';
import { planComparison } from './plan';

const LUMA = [16, 20, 30, 40, 50, 60, 70, 235];
const frameOf = (format, bytes, more = {}) => ({
  layout: resolveLayout({ format, width: 4, height: 2, ...more }),
  bytes: Uint8Array.from(bytes),
  missing: [],
});
const nv12 = frameOf('NV12', [...LUMA, 100, 240, 110, 200]);
const paired = (a, b) => pairFrames(planComparison(a.layout, b.layout), a, b, newConverter());
const figures = (a, b) => differenceSums(paired(a, b)).map(differenceOf);
const differing = (a, b) => figures(a, b).map((each) => each.differing);
const conversions = (a, b) => paired(a, b).plan.conversions;

describe('one picture stored two ways', () => {
  it.each([
    [
      frameOf('NV12', [16, 20, 30, 40, 9, 9, 50, 60, 70, 235, 9, 9, 100, 240, 110, 200, 9, 9], {
        strides: [6],
      }),
      [],
    ],
    [frameOf('YUV420', [...LUMA, 100, 110, 240, 200]), []],
    [
      frameOf('YUYV', [16, 100, 20, 240, 30, 110, 40, 200, 50, 100, 60, 240, 70, 110, 235, 200]),
      ["A's Cb, Cr were repeated from one sample for 2x2 pixels to one for 2x1"],
    ],
    [
      frameOf(
        'P010',
        [...nv12.bytes].flatMap((code) => [0, code]),
      ),
      ["A's Y, Cb, Cr were scaled from 8 to 10 bits"],
    ],
    [frameOf('GREY', LUMA), ["A's Cb, Cr were left out, since GREY has none"]],
    [
      frameOf('NV12', nv12.bytes, { range: 'full' }),
      ['A is bt601, limited range and B is bt601, full range; their codes are compared as they are stored'],
    ],
  ])('is identical, and says what was converted (%#)', (other, said) => {
    for (const each of figures(nv12, other))
      expect(each).toMatchObject({ differing: 0, psnr: null, ssim: 1 });
    expect(findDifference(paired(nv12, other))).toBeUndefined();
    expect(conversions(nv12, other)).toEqual(said);
  });

  it('keeps a difference in bits that only one side has', () => {
    const deep = frameOf(
      'P010',
      [...nv12.bytes].flatMap((code, at) => [at === 5 ? 64 : 0, code]),
    );
    expect(findDifference(paired(nv12, deep))).toEqual({
      ...{ x: 1, y: 1, channel: 'Y' },
      a: { value: 240, frameOffsets: [5] },
      b: { value: 241, frameOffsets: [10, 11] },
    });
  });

  it('says that alpha is left out of a side that becomes a mosaic', () => {
    const said = conversions(frameOf('SRGGB8', LUMA), frameOf('AYUV32', new Array(32).fill(128)));
    expect(said.slice(1)).toEqual(["B's alpha was left out, since SRGGB8 has none"]);
  });

  it('decodes the side that is not RGB, and leaves out what that side lacks', () => {
    const yuv = frameOf('NV12', [16, 235, 16, 235, 16, 235, 16, 235, 128, 128, 128, 128]);
    const pixels = [0, 255, 0, 255, 0, 255, 0, 250].flatMap((level) => [level, level, level]);
    const rgb = frameOf('RGB24', [7, 7, ...pixels], { offsets: [2] });
    expect(differing(yuv, rgb)).toEqual([1, 1, 1]);
    expect(differing(rgb, yuv)).toEqual([1, 1, 1]);
    expect(conversions(rgb, yuv)[0]).toMatch(/^B was converted from NV12 \(bt601, limited range\) to RGB24/);
    expect(findDifference(paired(yuv, rgb))).toMatchObject({
      x: 3,
      y: 1,
      a: { frameOffsets: [7, 10, 11] },
      b: { frameOffsets: [23] },
    });
    expect(figures({ ...yuv, missing: [{ start: 10, end: 12 }] }, rgb)[0]).toMatchObject({
      samples: 4,
      differing: 0,
    });
  });
});

describe('two pictures', () => {
  const changed = frameOf('YUV420', [16, 20, 30, 43, 46, 60, 70, 235, 100, 110, 240, 210]);

  it('have figures for each channel', () => {
    const [y, cb, cr] = figures(nv12, changed);
    expect(y).toMatchObject({
      differing: 2,
      maxDiff: 4,
      psnr: expect.closeTo(10 * Math.log10(65025 / (25 / 8)), 10),
    });
    expect([cb.differing, cr.differing, cr.maxDiff]).toEqual([0, 1, 10]);
  });

  it.each([1, -1])('can be walked from difference to difference, by %i', (step) => {
    const pair = paired(nv12, changed);
    const walked = [];
    for (let at = findDifference(pair, undefined, step); at; at = findDifference(pair, at, step))
      walked.push(`${at.channel} ${at.x},${at.y} at ${at.a.frameOffsets} and ${at.b.frameOffsets}`);
    const all = ['Cr 2,0 at 11 and 11', 'Y 3,0 at 3 and 3', 'Y 0,1 at 4 and 4'];
    expect(walked).toEqual(step > 0 ? all : all.reverse());
  });

  it('make an amplified difference', () => {
    const levels = (y, x, count, only?) =>
      [...differenceRows(paired(nv12, changed), 8, only)(y, x, count)].map((pixel) => pixel & 255);
    expect(levels(1, 0, 4)).toEqual([32, 0, 80, 80]);
    expect(levels(0, 2, 2, 'Y')).toEqual([0, 24]);
  });

  it('are compared only where both have bytes', () => {
    const cut = { ...changed, missing: [{ start: 4, end: 12 }] };
    expect(figures(nv12, cut).map(({ samples, differing }) => [samples, differing])).toEqual([
      [4, 1],
      [0, 0],
      [0, 0],
    ]);
  });

  it('must have one size', () => {
    expect(() => paired(nv12, frameOf('NV12', [], { width: 6 }))).toThrow('A is 4x2 and B is 6x2');
  });
});
