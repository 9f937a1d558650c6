import { describe, expect, test } from 'vitest';
import { resolveLayout } from '../layout/resolve';
import { memorySource } from './byte-source';
import { readFrame } from './dump';
import { classifyFileByte } from './file-byte';
import { describeMisfits } from './misfits';
import { countFrames, fileAddress, filePlace, frameExtents } from './storage';

/** 12 bytes of luma and 6 of chroma, whose last 2 are padding. */
const NV12 = { format: 'NV12', width: 4, height: 2, strides: [6] };
const layout = resolveLayout(NV12);

/** Byte N of file F holds 100 F + N. */
function dumpOf(framing, ...sizes: number[]) {
  const files = sizes.map((size, file) =>
    memorySource(
      `f${file}`,
      new Uint8Array(size).map((_, at) => 100 * file + at),
    ),
  );
  return { files, framing };
}
const from = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);
const run = (frame, count, start, ...lengths: number[]) => {
  let pitch = 0;
  const parts = lengths.map((length) => ({ offset: (pitch += 2 + length) - length, length }));
  return { frame, count, start, pitch, parts };
};

const CONTIGUOUS = { kind: 'contiguous' };
const PER_PLANE = { kind: 'file-per-plane' };
const RECORDS = { kind: 'records', runs: [run(0, 2, 5, 18), run(2, 1, 45, 7), run(3, 2, 54, 14, 6)] };

test.each([
  [36, { whole: 2, leftover: 0, viewable: 2 }],
  [34, { whole: 2, leftover: 0, viewable: 2 }],
  [33, { whole: 1, leftover: 15, viewable: 2 }],
  [38, { whole: 2, leftover: 2, viewable: 2 }],
  [1, { whole: 0, leftover: 1, viewable: 1 }],
  [0, { whole: 0, leftover: 0, viewable: 0 }],
])('a file of %i bytes, where the last row needs no padding', (size, count) => {
  expect(countFrames(dumpOf(CONTIGUOUS, size), layout)).toEqual(count);
});

test.each([
  ['one file', dumpOf(CONTIGUOUS, 60), { skip: 3 }],
  ['a file for each plane', dumpOf(PER_PLANE, 48, 18), { offsets: [0, 16] }],
  [
    'a file for each frame',
    dumpOf({ kind: 'file-per-frame', shifts: { 1: 2 } }, 21, 23, 10, 30),
    { skip: 3 },
  ],
  ['records', dumpOf(RECORDS, 102), {}],
])('in %s, addresses and places are inverses, and survive JSON', (_, dump, changes) => {
  const changed = resolveLayout({ ...NV12, ...changes });
  const storage = JSON.parse(JSON.stringify(dump));
  const { viewable } = countFrames(storage, changed);
  expect(viewable).toBeGreaterThan(2);
  for (let frame = 0; frame < viewable; frame++) {
    for (const { file, fileOffset, frameOffset, length } of frameExtents(storage, changed, frame)) {
      for (const step of from(0, length)) {
        expect(fileAddress(storage, changed, frame, frameOffset + step)).toEqual({
          file,
          offset: fileOffset + step,
        });
        expect(filePlace(storage, changed, file, fileOffset + step)).toEqual({
          kind: 'frame',
          frame,
          frameOffset: frameOffset + step,
        });
      }
    }
  }
});

test('a cut frame reads with its end missing, even into a used buffer', async () => {
  const frame = await readFrame(dumpOf(CONTIGUOUS, 25), layout, 1, new Uint8Array(18).fill(9));
  expect([...frame.bytes]).toEqual([...from(18, 7), ...new Array(11).fill(0)]);
  expect(frame.missing).toEqual([{ start: 7, end: 18 }]);
});

test('an absent frame is refused with the numbers', async () => {
  await expect(readFrame(dumpOf(CONTIGUOUS, 36), layout, 2)).rejects.toThrow(
    'no frame 2: f0 has 2 whole frames of 18 bytes',
  );
  await expect(readFrame(dumpOf(CONTIGUOUS, 0), layout, 0)).rejects.toThrow('f0 is empty');
  await expect(readFrame(dumpOf(CONTIGUOUS, 9), resolveLayout({ ...NV12, skip: 20 }), 0)).rejects.toThrow(
    'skip 20 passes the end of f0, which has 9 bytes',
  );
});

describe('plane files', () => {
  test('give each frame a part, and the shortest decides the count', async () => {
    const dump = dumpOf(PER_PLANE, 36, 12);
    expect([...(await readFrame(dump, layout, 1)).bytes]).toEqual([...from(12, 12), ...from(106, 6)]);
    expect(countFrames(dump, layout).whole).toBe(2);
  });

  test('start each at their plane, whatever gap the layout has before it', async () => {
    const { bytes } = await readFrame(
      dumpOf(PER_PLANE, 12, 6),
      resolveLayout({ ...NV12, offsets: [0, 16] }),
      0,
    );
    expect([...bytes.subarray(16)]).toEqual(from(100, 6));
  });

  test('are refused where the format has no such planes', () => {
    expect(() => countFrames(dumpOf(PER_PLANE, 1, 1, 1), layout)).toThrow(
      '3 files were given, but NV12 has 2 planes',
    );
    expect(() => countFrames(dumpOf(PER_PLANE, 1, 1), resolveLayout({ ...NV12, format: 'M420' }))).toThrow(
      'interleave',
    );
  });
});

describe('records', () => {
  test('keep their numbers around a short one', async () => {
    const dump = dumpOf(RECORDS, 102);
    expect(countFrames(dump, layout)).toEqual({ whole: 5, leftover: 0, viewable: 5 });
    expect((await readFrame(dump, layout, 2)).missing).toEqual([{ start: 7, end: 18 }]);
    expect(describeMisfits(dump, layout)[0]).toBe(
      'frame 2 (f0) is truncated: it holds 7 bytes, and NV12 4x2 needs 16',
    );
  });

  test('put each part at its plane, and leave out what has no room', async () => {
    expect([...(await readFrame(dumpOf(RECORDS, 102), layout, 3)).bytes]).toEqual([
      ...from(56, 12),
      ...from(72, 6),
    ]);
  });

  test('end with a cut one', () => {
    expect(countFrames(dumpOf(RECORDS, 90), layout)).toEqual({ whole: 4, leftover: 12, viewable: 5 });
  });

  test('tell headers from samples, slack and trailing bytes', () => {
    const kindAt = (offset) => {
      const found = classifyFileByte(dumpOf(RECORDS, 110), layout, 0, offset);
      return found.kind === 'frame' ? found.role.kind : found.kind;
    };
    expect([0, 6, 7, 11, 25, 68, 70, 72, 102].map(kindAt).join(' ')).toBe(
      'header header sample padding header gap header sample trailing',
    );
  });

  test('are read as a bare dump once a skip is given', async () => {
    expect((await readFrame(dumpOf(RECORDS, 102), resolveLayout({ ...NV12, skip: 1 }), 1)).bytes[0]).toBe(19);
  });
});
