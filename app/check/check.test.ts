import { describe, expect, it } from 'vitest';
import { landscapeNv12, landscapePlane } from '../../test/support/dumps/landscape';
import { noise } from '../../test/support/random';
import type { LayoutRequest } from '../layout/layout';
import { resolveLayout } from '../layout/resolve';
import { patternRequest, patternSource } from '../pattern/generator';
import { memorySource } from '../storage/byte-source';
import { checkDump, checkFrames } from './check';

const [WIDTH, HEIGHT] = [320, 232];
const LUMA = WIDTH * HEIGHT;
const SIZE = { width: WIDTH, height: HEIGHT };
const NV12 = { format: 'NV12', ...SIZE };
const frame = landscapeNv12(WIDTH, HEIGHT);
const other = landscapeNv12(WIDTH, HEIGHT, { seed: 2 });
const luma = landscapePlane(WIDTH, HEIGHT);

const join = (...parts: Uint8Array[]) => Buffer.concat(parts);
const withLuma = (change: (value: number) => number) =>
  frame.map((value, at) => (at < LUMA ? change(value) : value));
const words = (change: (value: number) => number) => Buffer.from(Uint16Array.from(luma, change).buffer);
const check = (bytes: Uint8Array, request: LayoutRequest = NV12) =>
  checkDump(
    { files: [memorySource('dump', bytes)], framing: { kind: 'contiguous' } },
    resolveLayout(request),
  );
const faults = async (bytes: Uint8Array, request?: LayoutRequest) =>
  (await check(bytes, request)).filter(({ severity }) => severity !== 'note');

describe('a wrong layout', () => {
  const yuyv = Uint8Array.from({ length: 2 * LUMA }, (_, at) =>
    at % 2 === 0
      ? frame[at / 2]
      : frame[LUMA + (Math.floor(at / 2 / WIDTH) >> 1) * WIDTH + ((at >> 1) % WIDTH)],
  );
  const mosaic = words(
    (value, at?: number) =>
      value * (((at ?? 0) + Math.floor((at ?? 0) / WIDTH)) % 2 ? 4 : 1 + ((at ?? 0) % 2)),
  );

  it.each([
    [
      'stride',
      landscapeNv12(WIDTH, HEIGHT, { stride: 384 }),
      NV12,
      { strides: [384, 384] },
      'every 384 bytes, not 320',
    ],
    ['plane-offset', landscapeNv12(WIDTH, HEIGHT, { rows: 256 }), NV12, { rows: [256, 128] }, 'as 256 rows'],
    ['header', join(noise(100), frame), NV12, { skip: 100 }, '100 bytes'],
    [
      'frame-size',
      join(...[1, 2, 3].flatMap(() => [frame, new Uint8Array(3328)])),
      NV12,
      { frameSize: 114_688 },
      'rolls',
    ],
    ['format', frame, { ...NV12, format: 'YUV420' }, { format: 'NV12' }, 'not YUV420'],
    ['format', yuyv, { ...SIZE, format: 'UYVY' }, { format: 'YUYV' }, 'not UYVY'],
    ['size', frame, { ...NV12, width: HEIGHT, height: WIDTH }, SIZE, '320x232'],
    [
      'byte-order',
      words((value) => 4 * value).swap16(),
      { ...SIZE, format: 'Y10' },
      { endian: 'be' },
      'big-endian',
    ],
    ['bit-depth', words((value) => 16 * value), { ...SIZE, format: 'Y10' }, { bits: 12, shift: 0 }, 'above'],
    [
      'bit-depth',
      words((value) => (4 * value) << 6),
      { ...SIZE, format: 'Y10' },
      { bits: 10, shift: 6 },
      'above',
    ],
    [
      'bit-depth',
      words((value) => 4 * value),
      { ...SIZE, format: 'Y16' },
      { bits: 10, shift: 0 },
      'never used',
    ],
    ['bayer-phase', mosaic, { ...SIZE, format: 'SGRBG10' }, { format: 'SRGGB10' }, 'other diagonal'],
    [
      'range',
      withLuma((value) => Math.min(255, Math.max(0, 2.2 * value - 147))),
      NV12,
      { range: 'full' },
      'full range',
    ],
    [
      'range',
      withLuma((value) => Math.min(235, Math.max(16, 1.6 * value - 72))),
      { ...NV12, range: 'full' },
      { range: 'limited' },
      'washed out',
    ],
  ] as const)('gives %s, and its fix (%#)', async (code, bytes, request, fix, words) => {
    const [finding] = await faults(bytes, request);
    expect(finding).toMatchObject({ code, fix, message: expect.stringContaining(words) });
    expect(finding.place?.byte).toBeLessThan(bytes.length);
    if (code === 'stride' || code === 'byte-order') expect(await faults(bytes, finding.fix)).toEqual([]);
  });
});

describe('a faulty frame', () => {
  const crossed = (value: number) => (((value >> 2) ^ (value >> 5)) & 1 ? value ^ 0b100100 : value);
  const GREY = { ...SIZE, format: 'GREY' };

  it.each([
    [
      'truncated',
      frame.subarray(0, 50_000),
      NV12,
      '50,000 of the 111,360',
      { frame: 0, y: 156, byte: 50_000 },
    ],
    ['truncated', join(frame, other.subarray(0, 30_000)), NV12, 'frame 1', { frame: 1, byte: 141_360 }],
    [
      'unwritten',
      frame
        .slice()
        .fill(0, 200 * WIDTH, LUMA)
        .fill(0, LUMA + 100 * WIDTH),
      NV12,
      'rows 200 to 231',
      { y: 200 },
    ],
    ['unwritten', frame.slice().fill(0, LUMA), NV12, 'chroma of frame 0 is empty', { y: 0 }],
    ['unwritten', frame.slice(0, LUMA).fill(0, 150 * WIDTH), GREY, 'rows 150 to 231', { y: 150 }],
    ['flat', frame.slice().fill(16).fill(128, LUMA), NV12, 'is black', { frame: 0 }],
    [
      'flat',
      join(frame, frame.slice().fill(235).fill(128, LUMA)),
      NV12,
      'frame 1 is saturated',
      { frame: 1 },
    ],
    ['flat', new Uint8Array(LUMA).fill(90), GREY, 'is flat', { frame: 0 }],
    ['data-bits', withLuma((value) => value | 8), NV12, 'bit 3 is stuck at 1', {}],
    ['data-bits', frame.slice(0, LUMA).map((value) => value & 127), GREY, 'bit 7 is stuck at 0', {}],
    ['data-bits', frame.slice(0, LUMA).map(crossed), GREY, 'bits 2 and 5 look swapped', {}],
    ['format', join(Uint8Array.of(0xff, 0xd8, 0xff, 0xe0, 0), noise(frame.length - 5)), NV12, 'JPEG', {}],
  ] as const)('gives %s (%#)', async (code, bytes, request, words, place) => {
    expect(await faults(bytes, request)).toMatchObject([
      { code, message: expect.stringContaining(words), place },
    ]);
  });
});

describe('a sound dump', () => {
  it.each([
    [[], join(frame, other), NV12],
    [['repeated-frames'], join(other, frame, frame), NV12],
    [['trailing-bytes'], join(frame, noise(999)), NV12],
    [['padding'], landscapeNv12(WIDTH, HEIGHT, { stride: 384 }), { ...NV12, strides: [384] }],
    [['no-colour'], frame.slice().fill(128, LUMA), NV12],
    [['bit-depth'], words((value) => Math.round(value) << 2), { ...SIZE, format: 'Y10' }],
  ])('gets only the notes %o', async (codes, bytes, request) => {
    expect(await check(bytes, request)).toMatchObject(codes.map((code) => ({ code, severity: 'note' })));
  });

  it('that is dark, and only touches the top of a smaller scale, gets no warning', async () => {
    const dark = words((value) => 300 + Math.round(3 * value));
    dark.writeUInt16LE(1023, 5000);
    expect(await faults(dark, { ...SIZE, format: 'Y12' })).toEqual([]);
  });

  it.each(['NV12M', 'GREY', 'SRGGB10P'])('of the test pattern in %s gets no warning', async (format) => {
    const layout = resolveLayout(patternRequest({ format, width: 320, height: 180 }));
    const findings = await checkDump(
      { files: [patternSource(layout)], framing: { kind: 'contiguous' } },
      layout,
    );
    expect(findings.filter(({ severity }) => severity !== 'note')).toEqual([]);
  });
});

describe('live frames', () => {
  const layout = resolveLayout(NV12);

  it('are numbered from the first, and a short one is an error', async () => {
    const short = {
      layout,
      bytes: other.slice().fill(0, 60_000),
      missing: [{ start: 60_000, end: other.length }],
    };
    const findings = await checkFrames([{ layout, bytes: frame, missing: [] }, short], { frame: 40 });
    expect(findings).toMatchObject([
      { code: 'truncated', severity: 'error', place: { frame: 41, frameOffset: 60_000 } },
    ]);
  });

  it('blame too long a stride alone, where it makes a whole frame seem short', async () => {
    const wide = resolveLayout({ ...NV12, strides: [384] });
    const bytes = join(frame, new Uint8Array(wide.frameSize - frame.length));
    const missing = [{ start: frame.length, end: wide.frameSize }];
    expect(await checkFrames([{ layout: wide, bytes, missing }])).toMatchObject([
      { code: 'stride', fix: { strides: [320, 320] } },
    ]);
  });

  it("show a driver's wrong stride, though the buffer ends too soon", async () => {
    const bytes = landscapeNv12(WIDTH, HEIGHT, { stride: 384 }).subarray(0, layout.frameSize);
    const [finding] = await checkFrames([{ layout, bytes, missing: [] }]);
    expect(finding).toMatchObject({ code: 'stride', fix: { strides: [384, 384] } });
  });
});
