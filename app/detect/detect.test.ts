import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { landscape, landscapeNv12, landscapePlane } from '../../test/support/dumps/landscape';
import { noise } from '../../test/support/random';
import type { LayoutRequest } from '../layout/layout';
import { resolveLayout } from '../layout/resolve';
import { memorySource, type ByteSource } from '../storage/byte-source';
import { detectLayouts } from './detect';

const detect = (bytes: Uint8Array, known: LayoutRequest = {}) =>
  detectLayouts(memorySource('', bytes), known);
const padded = landscapeNv12(330, 250, { stride: 384, rows: 256 });
const PADDED = { format: 'NV12', width: 330, height: 250, strides: [384, 384], offsets: [0, 384 * 256] };

describe('detection', () => {
  it('finds the padding, says why, and offers the other chroma order next', async () => {
    const [first, second] = (await detect(padded)).candidates;
    expect(first.layout).toMatchObject({ ...PADDED, rows: [256, 128], frameSize: padded.length });
    expect(first.confidence).toBeGreaterThan(0.9);
    expect(first.reasons).toContain('rows repeat every 384 bytes');
    expect(second.layout).toMatchObject({ ...PADDED, format: 'NV21' });
  });

  it.each([37, 1000])('skips a header of %i bytes', async (skip) => {
    const [{ layout }] = (await detect(Buffer.concat([noise(skip), padded, padded]))).candidates;
    expect(layout).toMatchObject({ ...PADDED, skip, frameSize: padded.length });
  });

  it('looks past black first frames', async () => {
    const black = new Uint8Array(padded.length).fill(16).fill(128, 384 * 256);
    const [{ layout }] = (await detect(Buffer.concat([black, black, padded, padded]))).candidates;
    expect(layout).toMatchObject({ ...PADDED, skip: 0, frameSize: padded.length });
  });

  it.each([
    [{ format: 'Y10' }, 4, false],
    [{ format: 'Y12', endian: 'be' }, 16, true],
    [{ format: 'Y10', bits: 10, shift: 6 }, 256, false],
  ])('finds the depth, shift and byte order of %o', async (expected, scale, isSwapped) => {
    const mask = scale === 256 ? 0xffc0 : 0xffff;
    const words = Buffer.from(
      Uint16Array.from(landscapePlane(300, 200), (value) => (value * scale) & mask).buffer,
    );
    const [{ layout }] = (await detect(isSwapped ? words.swap16() : words)).candidates;
    expect(layout).toMatchObject({ ...expected, width: 300, height: 200 });
  });

  it.each([
    { format: 'NV21' },
    { format: 'NV12M', width: 328, height: 248 },
    { strides: [384], range: 'full' as const },
    { skip: padded.length },
  ])('keeps to what is known: %o', async (known) => {
    const { candidates } = await detect(Buffer.concat([padded, padded]), known);
    expect(candidates[0].layout).toMatchObject({ ...PADDED, ...known, strides: [384, 384] });
    for (const { layout } of candidates)
      expect(layout).toMatchObject({ ...known, strides: expect.anything() });
  });

  it('takes a smooth grey picture for bytes, and not for widened words', async () => {
    const scene = landscape();
    const smooth = new Uint8Array(400 * 300).map(
      (_, at) => scene((at % 400) / 40, Math.floor(at / 400) / 40)[0],
    );
    const [{ layout }] = (await detect(smooth)).candidates;
    expect(layout).toMatchObject({ format: 'GREY', width: 400, height: 300 });
  });

  it('tells dark, grainy Bayer frames apart, and from the old picture in their padding', async () => {
    const [scene, older] = [landscape(), landscape(2)];
    const grain = noise(3 * 256 * 150);
    const words = new Uint16Array(grain.length).map((_, at) => {
      const [x, y] = [at % 256, Math.floor(at / 256) % 150];
      const gain = [2, 4, 4, 1.5][2 * (y % 2) + (x % 2)];
      return 256 + gain * (x < 214 ? scene : older)(x, y)[0] + grain[at] / 2;
    });
    const [{ layout }] = (await detect(new Uint8Array(words.buffer))).candidates;
    expect(layout).toMatchObject({ format: 'SRGGB12', width: 214, height: 150, strides: [512] });
  });

  it('finds the rows of a small frame that is repeated many times', async () => {
    const frame = Uint8Array.from(landscapePlane(90, 70));
    const [{ layout }] = (await detect(Buffer.concat(Array(300).fill(frame)))).candidates;
    expect(layout).toMatchObject({ format: 'GREY', width: 90, height: 70 });
  });

  it('reads a few megabytes of a 100 GB file, in a few reads', async () => {
    const reads: number[] = [];
    const source: ByteSource = {
      name: '',
      size: padded.length * 680_000,
      async read(into, offset) {
        reads.push(into.length);
        for (let at = 0; at < into.length; at++) into[at] = padded[(offset + at) % padded.length];
        return into.length;
      },
      async close() {},
    };
    expect((await detectLayouts(source)).candidates[0].layout).toMatchObject({
      ...PADDED,
      frameSize: padded.length,
    });
    expect(reads.length).toBeLessThanOrEqual(3);
    expect(reads.reduce((sum, length) => sum + length)).toBeLessThan(16 * 2 ** 20);
  });

  it.each([
    ['noise', noise(400_000)],
    ['every byte is 0x80', new Uint8Array(100_000).fill(0x80)],
    ['a flat frame', new Uint8Array(115_200).fill(16).fill(128, 76_800)],
    ['a flat frame', new Uint8Array(153_600).map((_, at) => (at % 2 ? 128 : 16))],
    ['text', Buffer.from('The quick brown fox jumps over the lazy dog.\n'.repeat(2000))],
    ['empty', new Uint8Array()],
  ])('sees no picture in %s', async (kind, bytes) => {
    expect(await detect(bytes)).toEqual({ candidates: [], looksLike: expect.stringContaining(kind) });
  });

  it('stops when it is cancelled', async () => {
    const signal = AbortSignal.abort(new Error('cancelled'));
    await expect(detectLayouts(memorySource('', padded), {}, { signal })).rejects.toThrow('cancelled');
  });

  it('gives only valid layouts, whatever the bytes and whatever is known', async () => {
    const known = fc.record(
      {
        format: fc.constantFrom(
          'NV12',
          'YUV410',
          'M420',
          'MM21',
          'NV12MT',
          'MT2110T',
          'v210',
          'SRGGB10P',
          'gbrap',
        ),
        strides: fc.tuple(fc.integer({ min: 0, max: 700 })),
        skip: fc.nat(200_000),
        frameSize: fc.nat(200_000),
      },
      { requiredKeys: [] },
    );
    const size = fc.option(
      fc.record({ width: fc.integer({ min: 1, max: 500 }), height: fc.integer({ min: 1, max: 500 }) }),
    );
    const property = fc.asyncProperty(fc.nat(padded.length), known, size, async (length, request, sides) => {
      for (const { layout, confidence } of (
        await detect(padded.subarray(0, length), { ...request, ...sides })
      ).candidates) {
        expect(() => resolveLayout(layout)).not.toThrow();
        expect(confidence >= 0 && confidence <= 1).toBe(true);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 30 });
  });
});
