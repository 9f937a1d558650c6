import { closeSync, existsSync, mkdirSync, openSync, readdirSync, readFileSync, writeSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../app/input-error';
import { layoutFlags } from '../../app/layout/flags';
import { resolveLayout } from '../../app/layout/resolve';
import { closeDump, readFrame } from '../../app/storage/dump';
import { countFrames } from '../../app/storage/storage';
import { bigEndian, filled, hdrFrame, joined, pngChunk } from '../../test/support/containers';
import { mutated } from '../../test/support/random';
import { reportWith } from '../../test/support/reports';
import { scratchFolder } from '../../test/support/scratch';
import { openSource } from './open-source';
import { saveSidecar } from './save-sidecar';

const scratch = scratchFolder();
const GREY = { format: 'GREY', width: 2, height: 2 };

/** Opens a source and reads the first byte of the frames asked for, or of all. */
async function look(location: string, more = {}, frames?: number[]) {
  const source = await openSource({ location, ...more });
  try {
    const layout = resolveLayout(source.layout);
    const count = countFrames(source.dump, layout);
    const firsts = [];
    for (const frame of frames ?? Array(count.viewable).keys())
      firsts.push((await readFrame(source.dump, layout, frame)).bytes[0]);
    return { ...source, ...count, firsts, flags: layoutFlags(layout).join(' ') };
  } finally {
    await closeDump(source.dump);
  }
}

function folderOf(name: string, files: Record<string, Uint8Array | string>): string {
  mkdirSync(scratch.path(name));
  for (const [file, content] of Object.entries(files)) scratch.write(`${name}/${file}`, content);
  return scratch.path(name);
}

describe('precedence', () => {
  test('is flags, --layout, the sidecar, the header and the name', async () => {
    const name = 'ladder_2x12.grey';
    const decided = async (more = {}) => {
      const { origin, flags } = await look(scratch.path(name), more);
      return `${origin}: ${flags}`;
    };
    scratch.write(name, filled(24, 0));
    expect(await decided()).toBe('name: --format GREY --size 2x12');
    scratch.write(name, joined('YUV4MPEG2 W4 H6 Cmono XCOLORRANGE=LIMITED\nFRAME\n', filled(24, 0)));
    expect(await decided()).toBe('container: --format GREY --size 4x6 --range limited');
    scratch.write(
      `${name}.layout.json`,
      '{"version": 1, "format": "GREY", "width": 6, "height": 4, "range": "full"}',
    );
    expect(await decided()).toBe('sidecar: --format GREY --size 6x4');
    const layoutFile = scratch.write(
      'ladder.txt',
      reportWith({ Width: '8/3', Pixel: "'GREY'", Bytes: 8, 'Size Image': 24 }),
    );
    expect(await decided({ layoutFile })).toBe('layout-file: --format GREY --size 8x3');
    expect(await decided({ layoutFile, layout: { format: 'RGGB' } })).toBe(
      'layout-file: --format SRGGB8 --size 8x3',
    );
    expect(await decided({ layoutFile, layout: { ...GREY, width: 12 } })).toBe(
      'flags: --format GREY --size 12x2',
    );
  });

  test('a layout file that states only defaults still overrules the sidecar', async () => {
    const path = scratch.write('defaults.bin', filled(24, 0));
    await saveSidecar(
      path,
      resolveLayout({ ...GREY, format: 'Y10', shift: 6, strides: [8], skip: 8, range: 'limited' }),
    );
    const report = reportWith({ Width: '2/2', Pixel: "'Y10 '", Bytes: 4, 'Size Image': 8 });
    expect((await look(path, { layoutFile: scratch.write('defaults.txt', report) })).flags).toBe(
      '--format Y10 --size 2x2 --skip 8',
    );
  });

  test('padding that a flag makes stale is set aside, and said to be', async () => {
    const path = scratch.write('stale.bin', filled(64, 0));
    await saveSidecar(path, resolveLayout({ ...GREY, format: 'NV12', strides: [4], offsets: [0, 16] }));
    expect(await look(path, { layout: { width: 8, height: 2 } })).toMatchObject({
      flags: '--format NV12 --size 8x2',
      notes: [expect.stringContaining('strides and offsets in')],
      paths: [path, `${path}.layout.json`],
    });
  });

  test('a name adds only padding to complete flags, and nothing when guessing is off', async () => {
    const path = scratch.write('a_2x2_stride4_bt709.nv12', filled(12, 0));
    const layout = { ...GREY, format: 'NV21' };
    expect(await look(path, { layout })).toMatchObject({
      flags: '--format NV21 --size 2x2 --stride 4',
      origin: 'flags',
    });
    expect(await look(path, { layout: { ...layout, strides: [2] } })).toMatchObject({
      flags: '--format NV21 --size 2x2',
      notes: [],
    });
    expect(await look(path, { layout, guess: false })).toMatchObject({
      flags: '--format NV21 --size 2x2',
      notes: [],
    });
  });

  test.each([
    ['sidecar.bin', filled(4, 7), '{"version": 9}', 'version 9'],
    ['header.y4m', joined('YUV4MPEG2 W2 H2 Cwhat\nFRAME\n', filled(4, 7)), undefined, 'Cwhat'],
  ])('a broken %s stops only a user who gives no layout', async (name, bytes, sidecar, cause) => {
    const path = scratch.write(name, bytes);
    if (sidecar) scratch.write(`${name}.layout.json`, sidecar);
    await expect(look(path)).rejects.toThrow(cause);
    expect(await look(path, { layout: GREY })).toMatchObject({
      firsts: [7],
      notes: [expect.stringContaining(cause)],
    });
  });
});

describe('saving a sidecar', () => {
  test("keeps a recording's fields, drops a stale shift and leaves nothing else behind", async () => {
    const folder = folderOf('saved', {
      'a.bin': filled(8, 0),
      'a.bin.layout.json': '{"format": "Y10", "shift": 6, "frames": [{"sequence": 3}]}',
    });
    const path = await saveSidecar(`${folder}/a.bin`, resolveLayout(GREY), { fieldOrder: 'top' });
    expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
      version: 1,
      format: 'GREY',
      frames: [{ sequence: 3 }],
    });
    expect(await look(`${folder}/a.bin`)).toMatchObject({
      flags: '--format GREY --size 2x2',
      suggestions: { fieldOrder: 'top' },
    });
    expect(readdirSync(folder)).toEqual(['a.bin', 'a.bin.layout.json']);
  });

  test.each(['{"version": 2}', '{"frames": ['])('leaves %s as it is', async (text) => {
    const path = scratch.write('kept.layout.json', text);
    await expect(saveSidecar(scratch.path('kept'), resolveLayout(GREY))).rejects.toThrow('was left as it is');
    expect(readFileSync(path, 'utf8')).toBe(text);
  });
});

describe('a folder', () => {
  test.skipIf(!existsSync('/proc/self/fd'))(
    'of 1,200 frames opens in order, with no file held open',
    async () => {
      const files = Array.from({ length: 1200 }, (_, index) => [
        `frame-${index}.bin`,
        filled(4, index % 256),
      ]);
      const folder = folderOf('many_2x2_grey', Object.fromEntries(files));
      const before = readdirSync('/proc/self/fd').length;
      const { dump, layout, name } = await openSource({ location: folder, layout: GREY });
      for (const frame of [2, 10, 1199])
        expect((await readFrame(dump, resolveLayout(layout), frame)).bytes[0]).toBe(frame % 256);
      expect([name, dump.files.length]).toEqual(['many_2x2_grey', 1200]);
      expect(readdirSync('/proc/self/fd').length).toBeLessThanOrEqual(before);
    },
  );

  test('takes its layout from its name or its sidecar, and names a short file', async () => {
    const folder = folderOf('take_2x2_y8', {
      '1.bin': filled(4, 1),
      '2.bin': filled(3, 2),
      '3.bin': filled(4, 3),
    });
    expect(await look(folder)).toMatchObject({ origin: 'name', firsts: [1, 2, 3], whole: 3 });
    expect(await saveSidecar(`${folder}/`, resolveLayout(GREY))).toBe(`${folder}.layout.json`);
    expect(await look(`${folder}/.`)).toMatchObject({
      origin: 'sidecar',
      notes: [expect.stringContaining('frame 1 (2.bin) is truncated')],
    });
  });

  test('of PGM files allows for headers of differing length, but not for another size', async () => {
    const files = { '1.pgm': 'P5 2 1 255\nab', '2.pgm': 'P5 #late\n2 1 255\ncd' };
    expect(await look(folderOf('pgm', files))).toMatchObject({ firsts: [97, 99], notes: [] });
    await expect(look(folderOf('mixed', { ...files, '3.pgm': 'P5 1 1 255\na' }))).rejects.toThrow(
      '3.pgm is P5 1x1',
    );
  });

  test('of PNG files decodes each', async () => {
    const png = (value) => encode({ width: 2, height: 2, channels: 1, data: filled(4, value) });
    expect(await look(folderOf('png', { '1.png': png(5), '2.png': png(6) }), {}, [1, 0])).toMatchObject({
      firsts: [6, 5],
    });
  });

  test('without numbered files is refused', async () => {
    await expect(look(folderOf('none', { readme: '' }))).rejects.toThrow('holds no numbered frames');
  });
});

describe('a PNG', () => {
  const png = Buffer.from(encode({ width: 2, height: 2, channels: 1, data: filled(4, 9) }));

  test('may be read as Bayer, but keeps its shape against flags meant for a dump', async () => {
    const path = scratch.write('reference.png', png);
    expect((await look(path, { layout: { format: 'RGGB' } })).flags).toBe('--format SRGGB8 --size 2x2');
    expect((await look(path, { align: 'venus' })).flags).toBe('--format GREY --size 2x2');
    expect(
      await look(path, { layout: { format: 'NV12', width: 2, height: 2, strides: [64] } }),
    ).toMatchObject({
      flags: '--format GREY --size 2x2',
      firsts: [9],
      notes: [expect.stringContaining('does not apply')],
    });
  });

  test.each([
    ['truncated', png.subarray(0, -14)],
    [
      'more pixels than its header says',
      joined(png.subarray(0, 33), pngChunk('IDAT', deflateSync(filled(1e6, 0))), png.subarray(-12)),
    ],
    [
      'fewer pixels than its header says',
      joined(png.subarray(0, 33), pngChunk('IDAT', deflateSync(filled(3, 0))), png.subarray(-12)),
    ],
    ['interlaced at 1 bit', joined(png.subarray(0, 24), '\x01\0\0\0\x01', png.subarray(29))],
    ['width 99999 is outside', joined(png.subarray(0, 16), bigEndian(99_999), png.subarray(20))],
  ])('is refused as %s', async (cause, bytes) => {
    await expect(look(scratch.write('bad.png', bytes))).rejects.toThrow(cause);
  });

  test('that is damaged is refused, or unharmed', async () => {
    for (let seed = 0; seed < 200; seed++) {
      const path = scratch.write('damaged.png', joined(png.subarray(0, 8), mutated(png.subarray(8), seed)));
      const outcome = await look(path).catch((error) => error);
      expect(outcome instanceof InputError || outcome.firsts?.[0] === 9, `seed ${seed}: ${outcome}`).toBe(
        true,
      );
    }
  });
});

test('opaque data opens without a size, as one frame or as its container cuts it', async () => {
  const layout = { format: 'MJPG' };
  expect(await look(scratch.write('blob', filled(2500, 1)), { layout })).toMatchObject({
    whole: 1,
    leftover: 0,
    firsts: [1],
  });
  const path = scratch.write(
    'blobs',
    joined(hdrFrame(filled(30, 1)), hdrFrame(filled(3000, 2)), hdrFrame(filled(9, 3))),
  );
  expect(await look(path, { layout })).toMatchObject({ whole: 3, firsts: [1, 2, 3], notes: [] });
});

test('frames past 4 GiB are read from where they are', async () => {
  const [path, frameSize] = [scratch.path('sparse.bin'), 2 ** 20];
  const file = openSync(path, 'w');
  writeSync(file, filled(4, 0xab), 0, 4, 5000 * frameSize);
  closeSync(file);
  expect(await look(path, { layout: { ...GREY, frameSize } }, [904, 5000])).toMatchObject({
    whole: 5001,
    firsts: [0, 0xab],
  });
});

test.each(['a b', `it's "x" $(y) #%`, 'кадр-画像-🙂', '-dash', 'line\nbreak'])(
  'the path %j works, with its sidecar',
  async (name) => {
    const path = scratch.write(name, filled(4, 3));
    await saveSidecar(path, resolveLayout(GREY));
    expect(await look(path)).toMatchObject({ name, origin: 'sidecar', firsts: [3] });
  },
);
