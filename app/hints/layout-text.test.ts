import { describe, expect, test } from 'vitest';
import {
  MULTI_PLANAR,
  reportWith,
  SINGLE_PLANAR,
  VERBOSE_FRAME,
  YAVTA_MULTI,
  YAVTA_SINGLE,
} from '../../test/support/reports';
import { geometry } from '../../test/support/samples';
import { InputError } from '../input-error';
import { mergeRequests } from '../layout/merge';
import { resolveLayout } from '../layout/resolve';
import { parseLayoutText } from './layout-text';

async function read(text: string | Uint8Array, length?: number) {
  const hint = await parseLayoutText(text, 'it', length);
  // Merging with nothing drops the defaults.
  return { ...hint, request: mergeRequests(hint.request, {}) };
}

const NV12 = { format: 'NV12', width: 320, height: 180, strides: [384] };
const SIDECAR = JSON.stringify(
  { version: 1, format: 'NV12', width: 320, height: 180, planes: [{ stride: 384 }] },
  null,
  '\t',
);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe.each([
  ['v4l2-ctl', SINGLE_PLANAR],
  ['a sidecar', SIDECAR],
])('%s', (_, text) => {
  test.each([
    ['as it is', text],
    ['with spaces for tabs', text.replaceAll('\t', '    ')],
    ['with non-breaking spaces', text.replaceAll('\t', '\u00a0\u00a0')],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['in a code fence, after a prompt', `$ cat it\n\`\`\`\n${text}\n\`\`\`\n`],
    ['with a comment and a trailing comma', `// camera 1\n${text.replace('384\n\t\t}', '384,}')}`],
    ['on one line', text.replaceAll('\n', ' ')],
    ['with curly quotes', text.replace(/'(.*)'/, '‘$1’').replace(/"(.*?)"/g, '“$1”')],
    ['pasted with a byte-order mark', `\ufeff${text}`],
    ['saved with one', Buffer.from(`\ufeff${text}`)],
    ['in UTF-16', utf16(`\ufeff${text}`)],
    ['in big-endian UTF-16', utf16(`\ufeff${text}`).swap16()],
    ['in UTF-16 with no mark', utf16(text)],
  ])('%s', async (_, input) => {
    expect((await read(input)).request).toEqual(NV12);
  });
});

describe('v4l2-ctl', () => {
  const OUTPUT = reportWith({ Width: '64/48' }).replace('Capture', 'Output');
  const COMPOSE = 'Selection Video Capture: compose, Left 0, Top 0, Width 160, Height 90, Flags: \n';

  test.each([
    ['prompts', `\x1b[32mpi@cam\x1b[0m:~ $ v4l2-ctl -V\n${SINGLE_PLANAR}pi@cam:~ $ `],
    ['a prompt in brackets', `[root@cam ~]# v4l2-ctl -V\n${SINGLE_PLANAR}`],
    ["a mail's quoting", SINGLE_PLANAR.replace(/^/gm, '> ')],
    ['no heading', SINGLE_PLANAR.replace(/.*\n/, '')],
    ['an earlier format', reportWith({ Width: '64/48' }) + SINGLE_PLANAR],
    [
      'the blocks of other buffer types',
      `${OUTPUT}${SINGLE_PLANAR}${OUTPUT}Format Metadata Capture:\n\tBuffer Size : 1\n`,
    ],
  ])('is found among %s', async (_, text) => {
    expect((await read(text)).request).toEqual(NV12);
  });

  // prettier-ignore
  test.each([
    [{ Colorspace: 'Rec. 709' }, 'bt709 limited'],
    [{ Colorspace: 'JPEG' }, 'bt601 full'],
    [{ Colorspace: 'DCI-P3', Quant: 'Full Range' }, 'bt709 full'],
    [{ Colorspace: 'BT.2020', YCbCr: 'SMPTE 240M' }, 'smpte240m limited'],
    [{ Colorspace: 'Rec. 709', YCbCr: 'ITU-R 601' }, 'bt601 limited'],
    [{ YCbCr: 'xvYCC 709', Quant: 'Full Range' }, 'bt709 limited'],
    [{ YCbCr: 'BT.2020 Constant Luminance' }, 'bt2020 limited'],
    [{ Pixel: "'P010'", Width: '64/48', Quant: 'Default (maps to Full Range)' }, 'bt601 limited'],
    [{ Pixel: "'Y16 -BE' (16-bit Greyscale BE)", Width: '64/48' }, 'bt601 full'],
    [{ Pixel: "'HSV3'", Width: '64/48', YCbCr: 'HSV with Hue 0-255' }, 'hsv256 full'],
    [{ Pixel: "'HSV3'", Width: '64/48', Colorspace: 'Rec. 709' }, 'hsv180 full'],
  ])('colour %o is %s', async (values, expected) => {
    const { matrix, range } = resolveLayout((await read(reportWith(values))).request).colour;
    expect(`${matrix} ${range}`).toBe(expected);
  });

  test('the field order and the frame rate are reported', async () => {
    const text = `${reportWith({ Field: 'Sequential Bottom-Top' })}\tFrames per second: 29.970 (30000/1001)\n`;
    expect((await read(text)).suggestions).toEqual({
      fieldOrder: 'sequential-bt',
      frameRate: { numerator: 30_000, denominator: 1001 },
    });
  });

  test("the dump's length tells whether the padding was removed", async () => {
    expect(await read(SINGLE_PLANAR, 2 * 103_680)).toMatchObject({ request: NV12, notes: [] });
    expect(await read(SINGLE_PLANAR, 2 * 103_680 - 5)).toMatchObject({ request: NV12, notes: [] });
    const tight = await read(SINGLE_PLANAR, 2 * 86_400);
    expect([geometry(tight.request).at(-1), ...tight.notes]).toEqual([
      86_400,
      expect.stringContaining('1.18 to 1.22 remove'),
    ]);
    expect((await read(SINGLE_PLANAR + COMPOSE, 21_600)).request).toEqual({
      format: 'NV12',
      width: 160,
      height: 90,
    });
    expect((await read(SINGLE_PLANAR + COMPOSE, 5 * 103_680)).notes[0]).toContain('would also fit');
  });

  test('a buffer larger than the picture is slack, and never rows', async () => {
    const { request, notes } = await read(reportWith({ 'Size Image': 110_592 }));
    expect([request, ...notes]).toEqual([
      { ...NV12, frameSize: 110_592 },
      expect.stringContaining('would hold 192 rows'),
    ]);
  });

  test('a compressed format needs nothing but its name', async () => {
    expect((await read(reportWith({ Pixel: "'MJPG'", Bytes: 0 }))).request).toEqual({ format: 'MJPEG' });
  });
});

test.each([
  ['v4l2-ctl', MULTI_PLANAR],
  ['yavta', YAVTA_MULTI],
])(
  "%s's planes have their own strides, and a prefix that was not dumped is seen through",
  async (_, text) => {
    expect(geometry((await read(text, 3 * 132_608)).request)).toEqual([
      [0, 384, 180],
      [69_248, 352, 180],
      132_608,
    ]);
    expect(geometry((await read(text, 3 * 132_480)).request)).toEqual([
      [0, 384, 180],
      [69_120, 352, 180],
      132_480,
    ]);
  },
);

test('the offsets under --verbose settle it without a dump', async () => {
  expect(geometry((await read(MULTI_PLANAR + VERBOSE_FRAME)).request).at(-1)).toBe(132_480);
});

test("yavta's code counts, not its name", async () => {
  const text = `Current frame rate: 1/30\n${YAVTA_SINGLE.replaceAll('UYVY', 'unknown').replaceAll('none b', 'seq-tb b')}`;
  expect(await read(text)).toEqual({
    request: { format: 'UYVY', width: 320, height: 180, strides: [704] },
    suggestions: { fieldOrder: 'sequential-tb', frameRate: { numerator: 30, denominator: 1 } },
    notes: [],
  });
});

test('a sidecar needs no version, and what we do not know is ignored', async () => {
  const text =
    '{"format": "NV12", "width": "0x140", "height": 180, "skip": null, "frameRate": "fast", "lens": {}}';
  expect(await read(text)).toEqual({
    request: { format: 'NV12', width: 320, height: 180 },
    suggestions: {},
    notes: [expect.stringContaining('"frameRate" is not in a form that is known')],
  });
});

test("a sidecar's suggestions may be typed as loosely as its layout, and half a size is pointed out", async () => {
  const text =
    '{"format": "NV12", "height": 2, "frameRate": {"numerator": "30", "denominator": "1"}, "chromaSiting": "Left "}';
  expect(await read(text)).toMatchObject({
    suggestions: { frameRate: { numerator: 30, denominator: 1 }, chromaSiting: 'left' },
    notes: [expect.stringContaining('no "width"')],
  });
});

test.each([
  ['', 'it is empty'],
  [Buffer.from('{"format": "NV12", "note": "\x95\x5c"}', 'latin1'), 'save it as UTF-8'],
  ['total 0', 'it is not a sidecar, and has neither'],
  ['{"version": 2, "format": 7}', 'it is version 2, and this Stridescope reads up to version 1'],
  ['{"version": "one"}', 'its "version" is "one"'],
  ['{"width": 4}', 'it has no "format"'],
  ['{"format": "NV12", "planes": [{"stride": -4}]}', 'its "planes.0.stride" is -4, not a whole number'],
  ['{"format": "NV12", "range": "wide"}', 'its "range" is "wide", not one of limited, full'],
  ['{\n"format": "NV12"\n"width": 4}', 'not valid JSON at line 3'],
  ['[{}]', 'not an object with a layout'],
  [reportWith({ Width: '1,920/1,080' }), 'its Width/Height is "1,920/1,080", not two numbers'],
  [reportWith({ Bytes: '2,048' }), 'its Bytes per Line is "2,048", not a whole number'],
  ['Width/Height : 4/4', 'it has no Pixel Format line'],
])('%j is refused', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('a text over 16 MiB is refused, and any under it is read through', async () => {
  await expect(read(new Uint8Array(2 ** 24 + 1))).rejects.toThrow(
    '16,777,217 bytes, over the limit of 16 MiB',
  );
  for (const piece of ['Width/Height:', 'Video format: ', ' ', '['])
    await expect(read(piece.repeat(2 ** 20 / piece.length))).rejects.toThrow(InputError);
});
