import { describe, expect, it } from 'vitest';
import { resolveLayout } from '../layout/resolve';
import { toByte } from './colour';
import { referenceRgb } from './reference';

function rgbOf(request, bytes: number[], x = 0, y = 0, display = {}) {
  return referenceRgb(resolveLayout({ height: 1, ...request }), Uint8Array.from(bytes), x, y, display).map(
    toByte,
  );
}

describe('the reference decoder', () => {
  // prettier-ignore
  it.each([
    ['bt601',  'limited', [81, 90, 240], [145, 54, 34], [41, 240, 110]],
    ['bt601',  'full',    [76, 85, 255], [150, 44, 21], [29, 255, 107]],
    ['bt709',  'limited', [63, 102, 240], [173, 42, 26], [32, 240, 118]],
    ['bt709',  'full',    [54, 99, 255], [182, 30, 12], [18, 255, 116]],
    ['bt2020', 'limited', [74, 97, 240], [164, 47, 25], [29, 240, 119]],
  ])('gives the primaries of %s in %s range', (matrix, range, ...primaries) => {
    primaries.forEach((codes, primary) =>
      rgbOf({ format: 'YUV24', width: 1, matrix, range }, codes).forEach((byte, channel) =>
        expect(Math.abs(byte - (channel === primary ? 255 : 0))).toBeLessThanOrEqual(1),
      ),
    );
  });

  it('sites interpolated chroma midway or on the left', () => {
    const blues = (chroma: string) =>
      [0, 1, 2, 3].map(
        (x) =>
          rgbOf({ format: 'YUYV', width: 4, range: 'full' }, [0, 128, 0, 128, 0, 228, 0, 128], x, 0, {
            chroma,
          })[2],
      );
    expect(blues('repeat')).toEqual([0, 0, 177, 177]);
    expect(blues('centred')).toEqual([0, 44, 133, 177]);
    expect(blues('left')).toEqual([0, 89, 177, 177]);
  });

  it('applies the black level, then gains, exposure and gamma', () => {
    const shown = (display) =>
      rgbOf({ format: 'RGB24', width: 1 }, [75, 75, 55], 0, 0, { blackLevel: 55, ...display });
    expect(shown({ gains: [4, 2, 1] })).toEqual([102, 51, 0]);
    expect(shown({ gains: [4.5, 0.8, 1], exposure: 1, gamma: 2 })).toEqual([242, 102, 0]);
  });

  it('shows a mosaic as grey, by site, or one channel of it', () => {
    const shown = (display) =>
      rgbOf({ format: 'SGBRG8', width: 2, height: 2 }, [10, 20, 30, 40], 1, 0, display);
    expect(shown({ bayer: 'mosaic' })).toEqual([20, 20, 20]);
    expect(shown({ bayer: 'sites' })).toEqual([0, 0, 20]);
    expect(shown({ channel: 'Gr' })).toEqual([40, 40, 40]);
  });

  it("weighs a red sample by Malvar, He and Cutler's filters", () => {
    const bytes = Array(144)
      .fill(100)
      .with(6 * 12 + 6, 180);
    const eighths = (x: number, y: number) =>
      rgbOf({ format: 'SRGGB8', width: 12, height: 12 }, bytes, x, y, { bayer: 'malvar' }).map(
        (byte) => (byte - 100) / 10,
      );
    expect(eighths(6, 6)).toEqual([8, 4, 6]);
    expect(eighths(7, 6)).toEqual([4, 0, 0]);
    expect(eighths(7, 7)).toEqual([2, 0, 0]);
    expect(eighths(6, 8)).toEqual([0, -1, -1.5]);
  });

  it.each(['bilinear', 'malvar'])('recovers a coloured ramp from Quad Bayer by %s', (bayer) => {
    const scene = (x: number, y: number) => [100 + 4 * x, 50 + 2 * x + 4 * y, 200 - 6 * y];
    const bytes = Array.from(
      { length: 256 },
      (_, at) => scene(at % 16, at >> 4)[((at >> 1) & 1) + ((at >> 5) & 1)],
    );
    for (let y = 4; y < 12; y++)
      for (let x = 4; x < 12; x++)
        expect(rgbOf({ format: 'QUAD_SRGGB8', width: 16, height: 16 }, bytes, x, y, { bayer })).toEqual(
          scene(x, y),
        );
  });
});
