import { describe, expect, test } from 'vitest';
import { bigEndian, filled, hdrFrame, joined } from '../../test/support/containers';
import { resolveLayout } from '../layout/resolve';
import { memorySource } from '../storage/byte-source';
import { readFrame } from '../storage/dump';
import { classifyFileByte } from '../storage/file-byte';
import { describeMisfits } from '../storage/misfits';
import { countFrames, frameExtents } from '../storage/storage';
import { openContainer } from './open-container';
import { parseY4mHeader } from './y4m-header';

const containerOf = (bytes: Uint8Array, name = 'it') => openContainer(memorySource(name, bytes));

/** Each frame is given as the bytes that it really has, in hex. */
async function opened(bytes: Uint8Array, request = {}) {
  const container = await containerOf(bytes);
  const dump = {
    files: [container?.decoded ?? memorySource('it', bytes)],
    framing: container?.framing ?? { kind: 'contiguous' },
  };
  const layout = resolveLayout({ ...container?.request, ...request });
  const { whole, viewable } = countFrames(dump, layout);
  const frames = [];
  for (let index = 0; index < viewable && layout.frameSize < 1e5; index++) {
    const frame = await readFrame(dump, layout, index);
    frames.push(Buffer.from(frame.bytes.subarray(0, frame.missing[0]?.start)).toString('hex'));
  }
  return {
    ...container,
    dump,
    layout,
    whole,
    frames,
    notes: [...(container?.notes ?? []), ...describeMisfits(dump, layout)],
  };
}

describe('Y4M', () => {
  const HEADER = 'YUV4MPEG2 W2 H2 Cmono\n';
  const frame = (value: number, line = 'FRAME\n') => joined(line, filled(4, value));

  test('tags come in any order, and all are carried out', () => {
    expect(
      parseY4mHeader('YUV4MPEG2 XCOLORRANGE=FULL C420mpeg2 A128:117 It F30000:1001 H480 W720 Xfoo'),
    ).toEqual({
      request: { format: 'YUV420', width: 720, height: 480, range: 'full' },
      suggestions: {
        frameRate: { numerator: 30_000, denominator: 1001 },
        pixelAspect: { numerator: 128, denominator: 117 },
        chromaSiting: 'left',
        fieldOrder: 'interlaced-tb',
      },
      notes: [],
    });
  });

  test.each([
    ['F0:0 A0:0 I?', 'YUV420', { chromaSiting: 'centred' }],
    ['C420paldv Ib', 'YUV420', { chromaSiting: 'top-left', fieldOrder: 'interlaced-bt' }],
    ['XYSCSS=444P12 Im', 'yuv444p12le', { fieldOrder: 'mixed' }],
    ['C422 XYSCSS=444', 'YUV422P', { chromaSiting: 'left' }],
  ])('%s', (tags, format, suggestions) => {
    expect(parseY4mHeader(`YUV4MPEG2 W2 H2 ${tags}`)).toMatchObject({
      request: { format },
      suggestions,
      fault: undefined,
    });
  });

  test.each([
    ['YUV4MPEG2 H2\n', 'no width (W)'],
    ['YUV4MPEG2 W2 H-2\n', 'the height H-2, outside 1 to 32768'],
    ['YUV4MPEG2 W2 H2 C421\n', 'unknown sample layout C421'],
    ['YUV4MPEG2 W32768 H32768\n', '1,610,612,736 bytes is over the limit'],
    ['YUV4MPEG2 W2 H2', 'does not end within 15 bytes'],
  ])('%j is a fault', async (header, message) => {
    expect((await containerOf(joined(header))).fault).toContain(message);
  });

  test('FRAME lines vary in length, even so that they cancel out', async () => {
    const lines = ['FRAME Ip\n', 'FRAME Ip\n', 'FRAME\n', 'FRAME Itpp \n', 'FRAME Ip\n'];
    const file = await opened(joined(HEADER, ...lines.map((line, index) => frame(index, line))));
    expect(file).toMatchObject({
      frames: ['00000000', '01010101', '02020202', '03030303', '04040404'],
      notes: [],
    });
    expect([0, 30, 31, 35].map((at) => classifyFileByte(file.dump, file.layout, 0, at).kind)).toEqual([
      'header',
      'header',
      'frame',
      'header',
    ]);
  });

  test('pixels that spell FRAME are pixels', async () => {
    const file = await opened(joined('YUV4MPEG2 W8 H1 Cmono\n', 'FRAME\nFRAME\nab', 'FRAME\nFRAME\ncd'));
    expect(file).toMatchObject({ whole: 2, notes: [] });
  });

  test.each([
    [-1, ['01010101', '020202'], 'frame 1 (it) is truncated: it holds 3 bytes, and GREY 2x2 needs 4'],
    [-7, ['01010101'], 'the last 3 bytes, from byte 32, are left out'],
  ])('a file cut by %i keeps its whole frames', async (cut, frames, note) => {
    const file = await opened(joined(HEADER, frame(1), frame(2)).subarray(0, cut));
    expect(file).toMatchObject({ whole: 1, frames, notes: [expect.stringContaining(note)] });
  });

  test.each(['W2 H1', 'W4 H4'])(
    'a header that lies with %s is named, and the right size opens it',
    async (size) => {
      const bytes = joined(`YUV4MPEG2 ${size} Cmono\n`, frame(1), frame(2), frame(3));
      const file = await opened(bytes, { width: 2, height: 2 });
      expect(file).toMatchObject({ whole: 3, frames: ['01010101', '02020202', '03030303'] });
      expect(file.notes).toEqual([expect.stringMatching(/promises (2|16) bytes a frame, .* comes after 4$/)]);
    },
  );
});

describe('v4l2-ctl --stream-to-hdr', () => {
  const GREY = { format: 'GREY', width: 2, height: 2 };

  test('the planes of each frame are put together', async () => {
    const bytes = joined(hdrFrame(filled(4, 1), filled(2, 2)), hdrFrame(filled(4, 3), filled(2, 4)));
    const request = { ...GREY, format: 'NV12M' };
    expect(await opened(bytes, request)).toMatchObject({
      frames: ['010101010202', '030303030404'],
      notes: [],
    });
    expect(await opened(bytes.subarray(0, -1), request)).toMatchObject({
      whole: 1,
      frames: ['010101010202', '0303030304'],
    });
  });

  test('a short frame keeps its place', async () => {
    const file = await opened(joined(...[4, 1, 4].map((length) => hdrFrame(filled(length, length)))), GREY);
    expect(file).toMatchObject({ whole: 3, frames: ['04040404', '01', '04040404'] });
  });

  test.each([6, 16, 17, 28, 400])(
    'lengths of %i that count removed padding are seen through',
    async (announced) => {
      const bytes = joined(
        ...[1, 0, 3].map((value) => joined('rdhV', bigEndian(announced), filled(4, value))),
      );
      expect(await opened(bytes, GREY)).toMatchObject({
        whole: 3,
        frames: ['01010101', '00000000', '03030303'],
        notes: [expect.stringContaining(`announced as ${announced} bytes, but hold 4`)],
      });
    },
  );
});

describe('PGM and PPM', () => {
  test.each([
    ['P5\n2 1\n255\n\n\x20', 'GREY', ['0a20']],
    ['P5 # a comment\n2\t1 #another\r255 ab', 'GREY', ['6162']],
    ['P5\r\n2 1\r\n255\r\nab', 'GREY', ['6162']],
    ['P6 1 1 255\nabc', 'RGB24', ['616263']],
    ['P5 1 1 65535\nab', 'Y16_BE', ['6162']],
    ['P2 2 1 255\n10 # ten\n 255\n', 'GREY', ['0aff']],
    ['P3 1 1 65535 1 256 65535', 'rgb48be', ['00010100ffff']],
    ['P5 2 1 255\nabP5 #x\n2 1 255\ncd', 'GREY', ['6162', '6364']],
  ])('%j', async (text, format, frames) => {
    expect(await opened(joined(text))).toMatchObject({ request: { format }, frames, notes: [] });
  });

  test('the highest value gives the depth', async () => {
    expect((await containerOf(joined('P5 1 1 1023\nab'))).request).toMatchObject({ bits: 10, skip: 12 });
    expect((await containerOf(joined('P5 1 1 1000\nab'))).notes[0]).toContain('makes 1000 white');
  });

  test('faults are named', async () => {
    expect((await opened(joined('P5 4 4 255\nab'))).notes[0]).toContain(
      'promises 4x4 in 16 bytes, but 2 follow',
    );
    expect((await opened(joined('P5 1 1 255\naP5 2 1 255\nbc'))).notes[0]).toContain(
      'no header of another P5 1x1',
    );
    expect((await containerOf(joined('P5 0 4 255\n'))).fault).toContain('width 0 is outside');
    expect((await containerOf(joined('P5 4 4 70000\n'))).fault).toContain('70000 is outside');
    expect((await containerOf(joined('P5 4 four'), 'a.pgm')).fault).toContain('does not go on with');
    await expect(containerOf(joined('P2 2 1 255 1 x'))).rejects.toThrow(
      '"x" where a number from 0 to 255 belongs',
    );
  });

  test('a dump that starts with P5 by chance is a dump', async () => {
    expect(await containerOf(joined('P5 PPP55'), 'a.raw')).toBeUndefined();
  });
});

describe('a file of 100 GB', () => {
  const LENGTH = 1920 * 1080;

  /** Made up as it is read. From frame `odd` on, everything lies `shift` bytes later. */
  function hugeFile(opening: string, header: Buffer, frames: number, odd = Infinity, oddHeader = header) {
    const shift = oddHeader.length - header.length;
    const startOf = (frame) => opening.length + frame * (header.length + LENGTH) + (frame > odd ? shift : 0);
    const file = {
      name: 'huge',
      size: startOf(frames),
      reads: 0,
      startOf,
      async read(into, offset) {
        file.reads++;
        const near = Math.floor(offset / (header.length + LENGTH));
        const marks = [near - 1, near, near + 1]
          .filter((frame) => frame >= 0)
          .map((frame) => [startOf(frame), frame === odd ? oddHeader : header]);
        for (const [start, bytes] of [[0, joined(opening)], ...marks])
          bytes.forEach((byte, index) => (into[start + index - offset] = byte));
        return into.length;
      },
    };
    return file;
  }

  test.each([
    ['Y4M', hugeFile('YUV4MPEG2 W1920 H1080 Cmono\n', joined('FRAME\n'), 50_000), 1],
    [
      'Y4M with one longer line',
      hugeFile('YUV4MPEG2 W1920 H1080 Cmono\n', joined('FRAME\n'), 50_000, 31_415, joined('FRAME Ip\n')),
      3,
    ],
    ['v4l2-ctl', hugeFile('', joined('rdhV', bigEndian(LENGTH)), 50_000), 1],
    ['PGM', hugeFile('', joined('P5\n1920 1080\n255\n'), 50_000), 1],
  ])('%s opens in a few reads, with a small index', async (_, file, runs) => {
    const { framing } = await openContainer(file);
    const [storage, layout] = [
      { files: [file], framing },
      resolveLayout({ format: 'GREY', width: 1920, height: 1080 }),
    ];
    expect(file.reads).toBeLessThan(100);
    expect(framing.runs).toHaveLength(runs);
    expect(countFrames(storage, layout)).toEqual({ whole: 50_000, leftover: 0, viewable: 50_000 });
    for (const frame of [0, 31_414, 31_415, 31_416, 49_999])
      expect(frameExtents(storage, layout, frame)[0].fileOffset).toBe(file.startOf(frame + 1) - LENGTH);
  });
});
