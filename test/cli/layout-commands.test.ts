import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CLI, stridescope, stridescopeJson } from '../support/cli';
import { filled } from '../support/containers';
import { SINGLE_PLANAR } from '../support/reports';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();

describe('formats', () => {
  test('lists every format with its names', () => {
    const formats = stridescopeJson('formats');
    expect(formats).toContainEqual(
      expect.objectContaining({
        name: 'YUV420',
        fourcc: 'YU12',
        aliases: expect.arrayContaining(['I420', 'yuv420p']),
      }),
    );
    expect(formats).toContainEqual(expect.objectContaining({ name: 'v210', fourcc: null }));
    expect(stridescope('formats').stdout.match(/^ {2}\S/gm)).toHaveLength(formats.length);
  });

  test('draws one, and says which meaning of its name was taken', () => {
    const { stdout, stderr } = stridescope('formats RGB888');
    expect(stdout).toMatch(/^ 0 +B00 +G00 +R00 +B01/m);
    expect(stderr).toContain('"RGB888" was taken as BGR24');
  });
});

describe('layout', () => {
  test('prints the JSON that --layout takes back', () => {
    const printed = stridescope(
      'layout --format NM12 --size 1920×1080 --stride 0x800 --rows 1088 --json',
    ).stdout;
    const expected = {
      ...{
        format: 'NV12M',
        width: 1920,
        height: 1080,
        skip: 0,
        frameSize: 3_342_336,
        matrix: 'bt601',
        range: 'limited',
      },
      planes: [
        { name: 'Y', offset: 0, stride: 2048, rowBytes: 1920, rows: 1088 },
        { name: 'CbCr', offset: 2_228_224, stride: 2048, rowBytes: 1920, rows: 544 },
      ],
    };
    expect(JSON.parse(printed)).toMatchObject(expected);
    expect(stridescopeJson(`layout --layout ${scratch.write('saved.json', printed)}`)).toMatchObject({
      ...expected,
      origin: 'layout-file',
    });
  });

  test('--layout takes a pipe', () => {
    const script = 'cat | "$0" "$1" layout --layout /dev/stdin';
    expect(
      String(execFileSync('sh', ['-c', script, process.execPath, CLI], { input: SINGLE_PLANAR })),
    ).toContain('frame size 103680');
  });

  test('--align takes multiples, and yields to the other flags', () => {
    const base = 'layout --format NV12 --size 100x50 --align 64,16,4096';
    expect(stridescopeJson(base)).toMatchObject({
      frameSize: 12_288,
      planes: [{ stride: 128, rows: 64 }, { offset: 8192 }],
    });
    expect(stridescopeJson(`${base} --stride 100`)).toMatchObject({
      frameSize: 12_288,
      planes: [{ stride: 100, rows: 64 }, { offset: 6400 }],
    });
  });

  test('says on stderr when the name decided', () => {
    const { stdout, stderr } = stridescope(`layout ${scratch.write('a_4x2.nv12', filled(24, 128))}`);
    expect(stderr).toMatch(/name.*--format NV12 --size 4x2/);
    expect(stdout).toContain('2 frames, 0 bytes left over');
  });
});

describe('probe', () => {
  // After 3 bytes, two frames of 18 and 2 bytes more. Byte N holds N.
  const path = scratch.write(
    'counting',
    new Uint8Array(41).map((_, index) => index),
  );
  const source = `${path} --format NV12 --size 4x2 --stride 6 --skip 3`;

  test("--at gives a pixel's samples and their places in the file", () => {
    expect(stridescopeJson(`probe ${source} --at 3,1 --frame 1`)).toMatchObject({
      x: 3,
      y: 1,
      rgb: [0, 128, 0],
      samples: [
        { channel: 'Y', value: 30, plane: 'Y', bytes: [30] },
        { channel: 'Cb', value: 35, plane: 'CbCr', bytes: [35] },
        { channel: 'Cr', value: 36, plane: 'CbCr', bytes: [36] },
      ],
    });
  });

  test.each([
    [2, { kind: 'header', frame: null, samples: [] }],
    [7, { kind: 'padding', frame: 0, plane: 'Y', samples: [] }],
    [
      36,
      {
        kind: 'sample',
        frame: 1,
        plane: 'CbCr',
        samples: [{ channel: 'Cr', x: 2, y: 0, width: 2, height: 2 }],
      },
    ],
    [39, { kind: 'trailing', samples: [] }],
  ])('--byte %i', (byte, expected) => {
    expect(stridescopeJson(`probe ${source} --byte ${byte}`)).toMatchObject({ byte, ...expected });
  });

  test('names the file of each plane', () => {
    const { samples } = stridescopeJson(
      `probe ${path} --plane ${scratch.write('chroma', 'abcd')} --format NV12M --size 4x2 --at 2,0`,
    );
    expect(samples[1]).toMatchObject({ value: 99, bytes: [2], file: 'chroma' });
  });

  test("in a folder, --byte counts in the frame's own file", () => {
    mkdirSync(scratch.path('series'));
    for (const frame of [0, 1]) scratch.write(`series/${frame}.bin`, filled(4, 10 + frame));
    expect(
      stridescopeJson(`probe ${scratch.path('series')} --format GREY --size 2x2 --frame 1 --byte 3`),
    ).toMatchObject({ value: 11, frame: 1, samples: [{ x: 1, y: 1 }] });
  });

  test('gives opaque data no colour', () => {
    expect(stridescopeJson(`probe ${path} --format MJPG --at 5,0`)).toMatchObject({
      rgb: null,
      samples: [{ channel: 'Data', value: 5 }],
    });
  });

  test.each([
    [`probe ${source}`, 'either --at X,Y or --byte N'],
    [`probe ${source} --at 4,0`, 'pixel 4,0 is outside the 4x2 picture'],
    [`probe ${source} --at 0,0 --frame 2`, 'there is no frame 2'],
    [`probe ${source} --byte 41`, 'which has 41 bytes'],
    [`probe ${source} --byte 0 --layout ${scratch.path('absent')}`, 'no such file'],
    [`layout ${source} --align pi`, 'nor one of tight, raspberry-pi'],
    ['layout --format NV12', 'give --size WxH'],
    ['formats NV13', 'the nearest names are NV1'],
  ])('%s ends with status 2 and one message', (words, cause) => {
    const { status, stdout, stderr } = stridescope(words);
    expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringContaining(cause)]]);
  });
});
