import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect } from 'vitest';
import { jpegSize } from '../../app/containers/jpeg';
import { resolveLayout } from '../../app/layout/resolve';
import { memorySource } from '../../app/storage/byte-source';
import { containerOf } from '../../main/sources/stored-files';
import { bigEndian, filled, hdrFrame, joined, pngChunk } from '../support/containers';
import { bytesOf, damaged, EDGES } from './damage';
import { fuzz, unlessRefused } from './fuzz';
import { expectSoundLayout, expectSoundStorage, expectWithin } from './invariants';

/** Fails, and so cannot hang, if opening reads the file more than a few dozen times over. */
function metered(bytes: Uint8Array) {
  const source = memorySource('fuzzed.pgm', bytes);
  let allowance = 2 ** 20 + 50 * bytes.length;
  const read = (into: Uint8Array, offset: number) => {
    expectWithin(offset, 0, Number.MAX_SAFE_INTEGER, 'the offset of a read');
    if ((allowance -= into.length) < 0) throw new Error('it reads the file over and over');
    return source.read(into, offset);
  };
  return { ...source, read };
}

function open(bytes: Uint8Array) {
  return unlessRefused(async () => {
    const file = metered(bytes);
    const container = await containerOf(file);
    if (!container) return false;
    expect([container.fault, ...container.notes].join()).not.toMatch(/undefined|NaN/);
    const layout = resolveLayout({ format: 'NV12', width: 4, height: 2, ...container.request });
    expectSoundLayout(layout);
    expectSoundStorage({ files: [container.decoded ?? file], framing: container.framing }, layout);
    return { container, layout };
  });
}

const Y4M = [
  joined('YUV4MPEG2 W4 H2 F25:1 C420p10\n', 'FRAME\n', filled(24, 1), 'FRAME Ip\n', filled(24, 2)),
  joined('YUV4MPEG2 W3 H3 It A1:1 Cmono XCOLORRANGE=FULL\n', 'FRAME\n123456789'.repeat(4)),
];
const Y4M_WORDS = ['FRAME', 'FRAME\n', ' W', ' H', ' C444alpha', ' C411', ' Cmono16', ' XYSCSS=', ' F0:0'];
fuzz('Y4M', 400, damaged(Y4M, Y4M_WORDS), (text) => open(bytesOf(text)));

const NETPBM = [
  joined('P5\n# c\n4 2\n255\n', filled(8, 1), 'P5 4 2 255\n', filled(8, 2)),
  joined('P6\r\n2 1\r\n4095\r\n', filled(12, 1)),
  'P3 2 1 1023 1 2 3 4 5 6',
  'P2 2 2 15 # c\n0 1\n14 15\n',
];
fuzz('PGM and PPM', 400, damaged(NETPBM, ['#', 'P5 4 2 255\n', 'P6']), (text) => open(bytesOf(text)));

const STREAMS = [
  joined(hdrFrame(filled(8, 1), filled(4, 0)), hdrFrame(filled(8, 0), filled(4, 2)), hdrFrame(filled(3, 1))),
  joined(...Array(4).fill(hdrFrame(filled(12, 7)))),
];
const STREAM_WORDS = ['rdhV', ...EDGES.map((length) => bigEndian(length).toString('latin1'))];
fuzz('stream headers', 400, damaged(STREAMS, STREAM_WORDS), (text) => open(bytesOf(text)));

const JPEG = joined('\xff\xd8\xff\xe0\0\x04ab\xff\xff\xc0\0\x11\x08\0\x30\0\x40\x03', filled(9, 1));
const MJPEG = resolveLayout({ format: 'MJPEG', width: 1024, height: 1 });
fuzz("a JPEG's size", 500, damaged([JPEG], ['\xff\xc4', '\xff\xc2']), (text) => {
  const size = jpegSize({ layout: MJPEG, bytes: bytesOf(text), missing: [] });
  for (const side of Object.values(size ?? {})) expectWithin(side, 1, 65_535, 'a side');
  return size !== undefined;
});

// Checksums and compression would stop damaged bytes at the door, so these are made well around any content.
const mostly = <T>(usual: fc.Arbitrary<T>, ...others: T[]) =>
  fc.oneof({ weight: 9, arbitrary: usual }, fc.constantFrom(...others));
const side = mostly(fc.integer({ min: 1, max: 9 }), ...EDGES);
const header = fc.record({
  width: side,
  height: side,
  depth: mostly(fc.constantFrom(1, 2, 4, 8, 8, 16), 0, 3, 32),
  type: mostly(fc.constantFrom(0, 2, 3, 4, 6), 1, 255),
  interlace: mostly(fc.constant(0), 1, 2),
});
const headerChunk = ({ width, height, depth, type, interlace }) =>
  pngChunk('IHDR', joined(bigEndian(width), bigEndian(height), Uint8Array.of(depth, type, 0, 0, interlace)));
const png = fc
  .record({
    first: header,
    second: fc.option(header, { freq: 2 }),
    colours: fc.constantFrom(0, 1, 256),
    spare: mostly(fc.constant(0), -1, 1, 20, 9999),
    value: mostly(fc.nat(4), 5, 255),
  })
  .map(({ first, second, colours, spare, value }) => {
    const rowBytes = Math.ceil((first.width * first.depth * ([1, 0, 3, 1, 2, 0, 4][first.type] ?? 1)) / 8);
    const length = Math.max(0, Math.min(2 ** 20, first.height * (1 + rowBytes) + spare));
    return joined(
      '\x89PNG\r\n\x1a\n',
      ...[first, second].filter(Boolean).map(headerChunk),
      colours > 0 ? pngChunk('PLTE', filled(3 * colours, 9)) : '',
      pngChunk('IDAT', deflateSync(filled(length, value))),
      pngChunk('IEND', filled(0, 0)),
    ).toString('latin1');
  });
const damagedPng = png.chain((text) => damaged([bytesOf(text)], ['IDAT', 'IEND']));

fuzz('PNG', 400, fc.oneof({ weight: 4, arbitrary: png }, damagedPng), async (text) => {
  const opened = await open(bytesOf(text));
  if (opened) expect(opened.container.decoded.size).toBe(opened.layout.frameSize);
  return opened;
});
