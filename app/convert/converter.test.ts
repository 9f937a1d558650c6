import { describe, expect, it } from 'vitest';
import { builtKernels, newConverter } from '../../test/support/kernels';
import { noise, seededRandom } from '../../test/support/random';
import { pictureSize, storedPixel } from '../colour/arrangement';
import { matricesFor, RANGES } from '../colour/colour';
import { BAYER_VIEWS, CHROMA_MODES, FIELD_STORAGES, FIELDS, type Display } from '../colour/display';
import { referenceRgb } from '../colour/reference';
import { channelsOf } from '../formats/format';
import { FORMAT_TABLE } from '../formats/table';
import type { LayoutRequest } from '../layout/layout';
import { strideStep } from '../layout/planes';
import { resolveLayout } from '../layout/resolve';
import { probePixel } from '../samples/probe';
import type { Frame } from '../storage/frame';
import { MISSING_COLOURS } from './missing';

const converter = newConverter();
const random = seededRandom(7);
const below = (limit: number) => Math.floor(random() * limit);
const pick = <T>(choices: readonly T[]) => choices[below(choices.length)];
const NOISE = noise(2 ** 20);
const PICTURED = FORMAT_TABLE.filter(({ model }) => model !== 'opaque').map(({ name }) => name);

/** Noise with odd strides, at an unaligned place in shared memory. */
function randomFrame(request: LayoutRequest): Frame {
  const { format, planes } = resolveLayout(request);
  const layout = resolveLayout({
    ...request,
    strides: planes.map(({ stride }, index) => stride + below(4) * strideStep(format.planes[index])),
    offsets: [below(9)],
    matrix: pick(matricesFor(format.model)),
    range: request.range ?? pick(RANGES),
  });
  const bytes = new Uint8Array(new SharedArrayBuffer(layout.frameSize + 8), below(8), layout.frameSize);
  bytes.set(NOISE.subarray(below(1000)).subarray(0, bytes.length));
  return { layout, bytes, missing: [] };
}

/** The worst distance from the exact colour, in output codes, over whole rows and then random spans. */
function worstError(frame: Frame, display: Display, depth = 8) {
  const { layout, bytes } = frame;
  const { width, height } = pictureSize(layout, display);
  const rows = depth === 8 ? converter.pictureRows(frame, display) : converter.deepRows(frame, display);
  const top = 2 ** depth - 1;
  let worst = 0;
  for (let turn = 0; turn < Math.min(height, 3) + 4; turn++) {
    const isWhole = turn < Math.min(height, 3);
    const [y, x] = isWhole ? [turn, 0] : [below(height), below(width)];
    const count = isWhole ? width : 1 + below(width - x);
    const row = rows(y, x, count);
    const codes = depth === 8 ? new Uint8Array(row.buffer, row.byteOffset, row.byteLength) : row;
    if (codes.length !== 4 * count) return Infinity;
    for (let index = 0; index < count; index++) {
      const at = storedPixel(layout, display, x + index, y);
      [...referenceRgb(layout, bytes, at.x, at.y, display), 1].forEach((level, channel) => {
        worst = Math.max(worst, Math.abs(codes[4 * index + channel] - top * Math.min(1, Math.max(0, level))));
      });
    }
  }
  return worst;
}

function expectExact(request: LayoutRequest, display: Display = {}, depth = 8, bound = 0.65) {
  expect(worstError(randomFrame(request), display, depth), JSON.stringify([request, display])).toBeLessThan(
    bound,
  );
}

const anySize = () => ({ width: 1 + below(70), height: 1 + below(12) });
const rgbAt = (row: Uint32Array, x: number) => [...new Uint8Array(row.buffer, row.byteOffset + 4 * x, 3)];

describe('the converter against the reference decoder', () => {
  const EACH_KERNEL = 'YUV420M YVU422M NV12M NV61 M420 YUYV VYUY P010 RGB565 RGB24 HSV24 SRGGB10P NV12_4L4';
  it.each(EACH_KERNEL.split(' '))('gives %s at every width from 1 to 70', (format) => {
    for (let width = 1; width <= 70; width++) expectExact({ format, width, height: 1 + below(6) });
  });

  it('gives every format in the table, at 8 and 16 bits', () => {
    for (const format of PICTURED) {
      for (const range of RANGES) expectExact({ format, ...anySize(), range });
      expectExact({ format, ...anySize() }, { chroma: pick(CHROMA_MODES) }, 16);
    }
  });

  it('finds its way through many tiles', () => {
    for (const { name } of FORMAT_TABLE.filter(({ planes }) => planes[0].tiling))
      for (let turn = 0; turn < 3; turn++)
        expectExact({ format: name, width: 200 + below(200), height: 65 + below(200) });
  });

  it('reads samples that are stored another way', () => {
    expectExact({ format: 'Y16', ...anySize(), bits: 11, shift: 3, endian: 'be' }, {}, 16);
    for (const packing of ['mipi', 'le', 'be'] as const)
      for (const bits of [10, 12, 14])
        expectExact({ format: 'SGRBG16', ...anySize(), bits, packing }, {}, 16);
  });

  it.each(['centred', 'left'] as const)('interpolates %s chroma', (chroma) => {
    for (const format of ['NV12', 'YUYV', 'YUV410', 'YUV411P', 'Y41P', 'NV24', 'NV15'])
      for (let turn = 0; turn < 6; turn++) expectExact({ format, ...anySize() }, { chroma });
  });

  it('shows each channel alone', () => {
    for (const format of PICTURED) {
      const request = { format, ...anySize() };
      expectExact(request, { channel: pick(channelsOf(resolveLayout(request).format)) });
    }
  });

  it.each(BAYER_VIEWS)('shows every mosaic as %s', (bayer) => {
    for (const { name } of FORMAT_TABLE.filter(({ model }) => model === 'bayer'))
      expectExact({ format: name, ...anySize() }, { bayer, blackLevel: below(64), gains: [1.9, 1, 1.4] });
  });

  it('applies exposure and gamma, and picks fields', () => {
    for (const format of PICTURED) {
      const tone = { exposure: below(5) - 2, gamma: pick([0.5, 1, 2.2]) };
      expectExact(
        { format, ...anySize() },
        { ...tone, field: pick(FIELDS), fieldStorage: pick(FIELD_STORAGES) },
        8,
        1,
      );
    }
  });
});

describe('the converter', () => {
  it.each(['NV12', 'YUYV', 'NV12MT', 'SBGGR12P'])('reads %s in place, and leaves it unchanged', (format) => {
    const frame = randomFrame({ format, width: 333, height: 70 });
    const bytes = converter.frameBuffer(frame.bytes.length);
    bytes.set(frame.bytes);
    expect(worstError({ ...frame, bytes }, {})).toBeLessThan(0.65);
    expect(Buffer.compare(bytes, frame.bytes)).toBe(0);
  });

  it.each(['NV12', 'YUYV', 'RGB24', 'SRGGB8'])('gives a region of %s as its rows, end to end', (format) => {
    const frame = randomFrame({ format, width: 45, height: 9 });
    for (const x of [0, 3]) {
      const rows = converter.pictureRows(frame, {});
      const wanted = [2, 3, 4].flatMap((y) => [...rows(y, x, 21)]);
      expect([...converter.picture(frame, {}, { x, y: 2, width: 21, height: 3 })]).toEqual(wanted);
    }
  });

  it('serves two pictures turn about', () => {
    const frames = [
      randomFrame({ format: 'NV12', width: 40, height: 4 }),
      randomFrame({ format: 'RGB24', width: 30000, height: 4 }),
    ];
    const alone = frames.map((frame) => newConverter().pictureRows(frame, {})(2, 3, 30).slice());
    const shared = newConverter();
    const rows = frames.map((frame) => shared.pictureRows(frame, {}));
    for (const index of [0, 1, 0, 1]) expect(rows[index](2, 3, 30)).toEqual(alone[index]);
  });

  it('shows luma without chroma as grey, and nothing as a checker', () => {
    const layout = resolveLayout({ format: 'NV12', width: 32, height: 4 });
    const bytes = new Uint8Array(layout.frameSize).fill(126, 0, 40);
    const rows = converter.pictureRows({ layout, bytes, missing: [{ start: 40, end: bytes.length }] }, {});
    expect(rgbAt(rows(1, 0, 32), 7)).toEqual([128, 128, 128]);
    expect(rgbAt(rows(1, 0, 32), 8)).toEqual(MISSING_COLOURS[0]);
    expect(rgbAt(rows(1, 10, 22), 6)).toEqual(MISSING_COLOURS[1]);
  });

  it('draws the checker just where the probe finds no sample', () => {
    for (const format of PICTURED) {
      const whole = randomFrame({ format, width: 1 + below(40), height: 3 });
      const { layout, bytes } = whole;
      const frame = { ...whole, missing: [{ start: below(layout.dataEnd), end: bytes.length }] };
      const channel = layout.format.mosaic ? undefined : channelsOf(layout.format)[0];
      const rows = converter.pictureRows(frame, { channel, bayer: 'mosaic' });
      for (let y = 0; y < 3; y++) {
        const row = rows(y, 0, Math.min(16, layout.width));
        const marked = [...row].map((_, x) => rgbAt(row, x).join() === MISSING_COLOURS[0].join());
        expect(marked, format).toEqual(
          marked.map((_, x) => probePixel(frame, x, y).samples[0].value === undefined),
        );
      }
    }
  });
});

describe('the kernels', () => {
  const kernels = builtKernels();
  kernels.memory.grow(1);
  const memory = new Uint8Array(kernels.memory.buffer);
  const [IN, OUT] = [1027, 8195];
  const CALLS: [string, number, (count: number) => void][] = [
    ['planarRow', 4, (count) => kernels.planarRow(IN, IN, IN, OUT, count, 0)],
    ['semiPlanarRow', 4, (count) => kernels.semiPlanarRow(IN, IN, OUT, count, 0)],
    ['packedRow', 4, (count) => kernels.packedRow(IN, 1, OUT, count, 0)],
    ['semiPlanarWordsRow', 4, (count) => kernels.semiPlanarWordsRow(IN, IN, OUT, count, 0)],
    ['rgbBytesRow', 4, (count) => kernels.rgbBytesRow(IN, 0, 3, OUT, count)],
    ['rgbFieldsRow', 4, (count) => kernels.rgbFieldsRow(IN, 0, OUT, count)],
    ['bilinearRow', 4, (count) => kernels.bilinearRow(IN, IN, IN, 0, OUT, OUT, OUT, count)],
    [
      'unpackRow',
      4,
      (count) => {
        new Uint32Array(memory.buffer, 64, 4).set([0, 0, 1, 1]);
        kernels.unpackRow(IN, 5, OUT, 4, Math.ceil(count / 4), 0, 1, 0);
        memory.set(NOISE.subarray(0, 80));
      },
    ],
    ['bilinearRgba8Row', 4, (count) => kernels.bilinearRgba8Row(IN, IN, IN, 0, 1, OUT, count)],
    ['weightedSumRow', 4, (count) => kernels.weightedSumRow(0, 0, 0, 1, OUT, count)],
    ['hsvToRgbRow', 4, (count) => kernels.hsvToRgbRow(IN, IN, IN, 1, OUT, count)],
    ['toneRow', 4, (count) => kernels.toneRow(IN, 1, 2, OUT, count)],
    ['packRgba8Row', 4, (count) => kernels.packRgba8Row(IN, IN, IN, OUT, count)],
    ['packRgba16Row', 8, (count) => kernels.packRgba16Row(IN, IN, IN, OUT, count)],
    ['reorderRow', 4, (count) => kernels.reorderRow(IN, 0, 4, OUT, count)],
  ];

  it.each(CALLS)('%s writes nothing outside the blocks of its row', (_, pixelBytes, call) => {
    for (let count = 1; count <= 70; count++) {
      memory.set(NOISE.subarray(0, memory.length));
      call(count);
      const end = OUT + pixelBytes * 16 * Math.ceil(count / 16);
      const changed = (from: number, to: number) =>
        Buffer.compare(memory.subarray(from, to), NOISE.subarray(from, to)) !== 0;
      expect([changed(0, OUT), changed(OUT, end), changed(end, memory.length)]).toEqual([false, true, false]);
    }
  });
});
