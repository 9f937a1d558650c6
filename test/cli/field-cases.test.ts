/** Layouts that broke other viewers, by public bug reports. Large files are sparse, with a mark where chroma starts. */
import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stridescope, stridescopeJson } from '../support/cli';
import { filled, hdrFrame, joined } from '../support/containers';
import { reportWith } from '../support/reports';
import { hexBytes } from '../support/samples';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const MARK = 0xa5;
const valuesAt = (words: string) => stridescopeJson(`probe ${words}`).samples.map(({ value }) => value);

function sparseFile(size: number, markAt: number): string {
  const file = openSync(scratch.path('sparse.bin'), 'w');
  ftruncateSync(file, size);
  writeSync(file, filled(1, MARK), 0, 1, markAt);
  closeSync(file);
  return scratch.path('sparse.bin');
}

// prettier-ignore
test.each([
  // Seen on            format, size and preset             strides             second plane  file           frames
  ['Raspberry Pi video', 'YUV420 780x360 raspberry-pi',     [832, 416, 416],    299_520,      449_280,       1],
  ['Raspberry Pi HQ',    'YUV420 4056x3040 raspberry-pi',   [4096, 2048, 2048], 12_451_840,   1_849_098_240, 99],
  ['a scaler',           'NV24 720x480 planes-64',          [768, 1472],        368_640,      1_075_200,     1],
  ['a scaler, in RGB',   'RGB24 720x480 planes-64',         [2176],             0,            1_044_480,     1],
  ['i.MX8M Plus',        'NV12 1920x1080 imx8',             [1920, 1920],       2_088_960,    3_133_440,     1],
  ['RK3588',             'NV12 1920x1080 rk3588',           [2304, 2304],       2_506_752,    4_512_153,     1],
  ['Qualcomm Venus',     'NV12 1280x720 venus',             [1280, 1280],       942_080,      1_413_120,     1],
  ['Allwinner',          'NV12_32L32 1280x720 allwinner',   [1280, 1280],       942_080,      1_433_600,     1],
  ['v4l2loopback',       'YVU420 1920x1080 v4l2loopback',   [1920, 960, 960],   2_073_600,    3_112_960,     1],
  ['Intel',              'YUV420 321x241 tight',            [321, 161, 161],    77_361,       116_323,       1],
  ['Jetson',             'RG10 400x400 jetson',             [832],              0,            332_800,       1],
  ['a Pi camera',        'SBGGR10P 1296x972 raspberry-pi',  [1632],             0,            1_586_304,     1],
])('%s: %s', (_, words, strides, markAt, size, frames) => {
  const [format, pixels, preset] = words.split(' ');
  const source = `${sparseFile(size, markAt)} --format ${format} --size ${pixels} --align ${preset}`;
  const layout = stridescopeJson(`layout ${source}`);
  expect(layout).toMatchObject({ frames, leftover: 0, frameSize: size / frames, planes: strides.map((stride) => ({ stride })) });
  expect(stridescopeJson(`probe ${source} --byte ${markAt}`)).toMatchObject({
    value: MARK,
    plane: layout.planes[Math.min(1, strides.length - 1)].name,
    samples: [{ x: 0, y: 0 }],
  });
});

test('Jetson Xavier and TX2 shift RG10 left, over junk', () => {
  const source = `${scratch.write('jetson', hexBytes('FF AA BF 2A'))} --format RG10 --size 2x1`;
  expect([valuesAt(`${source} --shift 6 --at 0,0`), valuesAt(`${source} --shift 4 --at 1,0`)]).toEqual([
    [0x2ab],
    [0x2ab],
  ]);
});

test('MIPI RAW10 keeps the low bits of four samples in a fifth byte', () => {
  const source = `${scratch.write('mipi', hexBytes('00 00 00 00 E4'))} --format SBGGR10P --size 4x1`;
  expect([0, 1, 2, 3].flatMap((x) => valuesAt(`${source} --at ${x},0`))).toEqual([0, 1, 2, 3]);
});

test('Rockchip CIF says BG10 of a little-endian stream', () => {
  const report = scratch.write(
    'cif.txt',
    reportWith({ Width: '2304/1296', Pixel: "'BG10'", Bytes: 3072, 'Size Image': 3_981_312 }),
  );
  const source = `${scratch.write('cif', joined(filled(3072, 0), hexBytes('01 58 B5 2A FF')))} --layout ${report}`;
  expect(stridescope(`layout ${source}`).stderr).toContain(
    'stride 3072 is less than the 4608 bytes of a row',
  );
  expect(valuesAt(`${source} --packing le --at 2,1`)).toEqual([0x2ab]);
  expect(
    stridescopeJson('layout --format BG10 --size 2304x1296 --packing le --align rockchip-cif').planes[0]
      .stride,
  ).toBe(3072);
});

test('the Pi 5 swaps the bytes of SRGGB16', () => {
  expect(
    valuesAt(`${scratch.write('pi5', hexBytes('12 34'))} --format SRGGB16 --size 1x1 --endian be --at 0,0`),
  ).toEqual([0x1234]);
});

test("a webcam's short frame shows what came, and marks the rest as missing", () => {
  const path = scratch.write('uvc', joined(hdrFrame(filled(230_402, 7)), hdrFrame(filled(614_400, 8))));
  const source = `${path} --format YUYV --size 640x480`;
  expect(valuesAt(`${source} --at 0,180`)).toEqual([7, 7, null]);
  expect(valuesAt(`${source} --at 639,479 --frame 1`)).toEqual([8, 8, 8]);
  expect(stridescope(`layout ${source}`).stderr).toContain(
    'it holds 230,402 bytes, and YUYV 640x480 needs 614,400',
  );
});

test("a sensor tool's PGM header is not pixels", () => {
  const path = scratch.write('sensor.raw', joined('P5\n4112 3008\n255\n', filled(4112, 9)));
  expect(stridescopeJson(`probe ${path} --at 0,0`).samples).toMatchObject([{ value: 9, bytes: [17] }]);
  expect(stridescopeJson(`probe ${path} --byte 16 --format RGGB --size 4112x3008`).kind).toBe('header');
});

test.each([
  ['Cmono', 'AB', [0xab], 171],
  ['Cmono10', 'AB 02', [0x2ab], 170],
  ['C444 XCOLORRANGE=LIMITED', '10 80 80', [16, 128, 128], 0],
  ['C444 XCOLORRANGE=FULL', '10 80 80', [16, 128, 128], 16],
])('Y4M with %s', (tags, bytes, values, level) => {
  const path = scratch.write('clip.y4m', joined(`YUV4MPEG2 W1 H1 ${tags}\nFRAME\n`, hexBytes(bytes)));
  expect(stridescopeJson(`probe ${path} --at 0,0`)).toMatchObject({
    rgb: [level, level, level],
    samples: values.map((value) => ({ value })),
  });
});
