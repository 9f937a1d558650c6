import { describe, expect, it } from 'vitest';
import { nodeZlib } from '../../main/convert/zlib';
import { exported, noiseFrame } from '../../test/support/export';
import { newConverter } from '../../test/support/kernels';
import { FORMAT_TABLE } from '../formats/table';
import { resolveLayout } from '../layout/resolve';
import { readSample } from '../samples/locate';
import { createExporter } from './exporter';

const PICTURED = FORMAT_TABLE.filter(({ model }) => model !== 'opaque').map(({ name }) => name);

function frameOf(format: string, width: number, height: number, bytes: ArrayLike<number>, more = {}) {
  return {
    layout: resolveLayout({ format, width, height, ...more }),
    bytes: Uint8Array.from(bytes),
    missing: [],
  };
}

const raw = (frame, format: string, request = {}, display = {}) => [
  ...exported(frame, { to: { format }, ...request }, display),
];
const words = (bytes: number[]) => [...new Uint16Array(Uint8Array.from(bytes).buffer)];

describe('raw frames', () => {
  it('take the stride and rows asked for, with zeros as padding', () => {
    const frame = frameOf('M420', 2, 2, [1, 2, 3, 4, 5, 6]);
    const to = { format: 'YVU420', strides: [4], rows: [4] };
    expect([...exported(frame, { to })]).toEqual([
      1,
      2,
      0,
      0,
      3,
      4,
      ...Array(10).fill(0),
      6,
      0,
      0,
      0,
      5,
      0,
      0,
      0,
    ]);
  });

  it('keep every sample of every format through a half turn and back', () => {
    for (const format of PICTURED) {
      const frame = noiseFrame({ format, width: 8, height: 4 });
      // Turning moves a mosaic's colours, so there the samples go through unturned.
      const request = frame.layout.format.mosaic ? {} : { orientation: { rotate: 180 } };
      const back = raw({ ...frame, bytes: Uint8Array.from(raw(frame, format, request)) }, format, request);
      const samples = (bytes) =>
        frame.layout.format.components.map((part) =>
          Array.from({ length: 8 / part.subX }, (_, x) => readSample(frame.layout, bytes, part, x, 0)),
        );
      expect(samples(back), format).toEqual(samples(frame.bytes));
    }
  });

  it('can be written in every format, at an odd size, and show the same colour', () => {
    const frame = frameOf('RGB24', 7, 5, Array(35).fill([170, 110, 85]).flat());
    for (const format of PICTURED.filter((name) => name !== 'UV8')) {
      const copy = frameOf(format, 7, 5, raw(frame, format));
      const { model, components } = copy.layout.format;
      const bits = Math.min(
        8,
        ...components.filter(({ channel }) => channel !== 'A').map((part) => part.bits),
      );
      const wanted = model === 'grey' ? [125, 125, 125] : [170, 110, 85];
      const errors = raw(copy, 'RGB24').map((byte, at) => Math.abs(byte - wanted[at % 3]));
      expect(Math.max(...errors), format).toBeLessThanOrEqual(2 * 2 ** (8 - bits));
    }
  });

  it('average chroma that gets coarser, and repeat or interpolate chroma that gets finer', () => {
    expect(raw(frameOf('YUYV', 2, 2, [1, 10, 2, 20, 3, 13, 4, 40]), 'NV12')).toEqual([1, 2, 3, 4, 12, 30]);
    const frame = frameOf('YUYV', 4, 1, [1, 0, 2, 9, 3, 100, 4, 9]);
    const cb = (chroma: string) => raw(frame, 'YUV444M', {}, { chroma }).slice(4, 8);
    expect(['repeat', 'centred', 'left'].map(cb)).toEqual([
      [0, 0, 100, 100],
      [0, 25, 75, 100],
      [0, 50, 100, 100],
    ]);
  });

  it.each([
    ['NV12', 'YUV420'],
    ['NV21', 'UYVY'],
    ['M420', 'NV61'],
    ['YUYV', 'YUV422P'],
    ['YUV411P', 'NV24'],
    ['Y41P', 'YUV411P'],
  ])('keep each sample from %s to %s, in a region of odd size', (from, to) => {
    const frame = noiseFrame({ format: from, width: 32, height: 8 });
    const region = { x: 8, y: 2, width: 15, height: 5 };
    const { layout, bytes } = frameOf(to, 15, 5, raw(frame, to, { region }));
    layout.format.components.forEach((part, index) => {
      const stored = frame.layout.format.components[index];
      for (let y = 0; y < region.height; y++)
        for (let x = 0; x < region.width; x++)
          expect(readSample(layout, bytes, part, Math.floor(x / part.subX), Math.floor(y / part.subY))).toBe(
            readSample(
              frame.layout,
              frame.bytes,
              stored,
              Math.floor((8 + x) / stored.subX),
              Math.floor((2 + y) / stored.subY),
            ),
          );
    });
  });

  it.each(['RGBA32', 'BGR24'])('are the same as %s when drawn in place, whole or truncated', (format) => {
    const request = { output: 'out', to: { format }, region: { x: 3, y: 1, width: 21, height: 4 } };
    for (const from of ['NV12', 'YUYV', 'P010', 'RGB24']) {
      const whole = noiseFrame({ format: from, width: 38, height: 6 });
      const { drawInPlace } = createExporter(whole.layout, {}, request, nodeZlib);
      for (const frame of [whole, { ...whole, missing: [{ start: 90, end: whole.bytes.length }] }])
        expect([...drawInPlace(newConverter(), frame)], from).toEqual([...exported(frame, request)]);
    }
  });

  it('copy luma to grey and back', () => {
    expect(raw(frameOf('NV12', 2, 2, [0, 16, 235, 255, 9, 9]), 'GREY')).toEqual([0, 16, 235, 255]);
    expect(raw(frameOf('GREY', 2, 2, [0, 16, 235, 255]), 'NV12')).toEqual([0, 16, 235, 255, 128, 128]);
  });

  it('unpack MIPI RAW10, and keep a mosaic whose new phase is named', () => {
    const frame = frameOf('SRGGB10P', 4, 1, [1, 2, 3, 255, 0b11100100]);
    expect(words(raw(frame, 'SRGGB10'))).toEqual([4, 9, 14, 1023]);
    expect(words(raw(frame, 'SGRBG10', { orientation: { flipX: true } }))).toEqual([1023, 14, 9, 4]);
  });

  it('sample the picture again for another phase', () => {
    expect(raw(frameOf('SRGGB8', 2, 2, [200, 100, 100, 50]), 'SBGGR8')).toEqual([50, 100, 100, 200]);
  });

  it('change the range when told', () => {
    const frame = frameOf('YUYV', 2, 1, [16, 128, 235, 128]);
    expect(raw(frame, 'ffmpeg:yuvj422p')).toEqual([0, 255, 128, 128]);
  });
});

describe('one plane', () => {
  const frame = frameOf('NV12', 3, 2, [1, 2, 3, 0, 0, 4, 5, 6, 0, 0, 7, 8, 9, 10, 0], { strides: [5] });

  it('is its bytes without padding, or a grey picture of its samples', () => {
    expect([...exported(frame, { plane: 0 })]).toEqual([1, 2, 3, 4, 5, 6]);
    expect(exported(frame, { plane: 1, type: 'pgm' }).toString('latin1')).toBe(
      'P5\n4 1\n255\n\x07\x08\x09\x0a',
    );
  });

  it('is taken out of its tiles', () => {
    const tiled = frameOf('NV12_4L4', 8, 4, [...Array(64).keys()]);
    expect([...exported(tiled, { plane: 0 })].slice(0, 12)).toEqual([0, 1, 2, 3, 16, 17, 18, 19, 4, 5, 6, 7]);
  });

  it('has as many samples as its rows hold, in every format', () => {
    for (const format of PICTURED) {
      const whole = noiseFrame({ format, width: 1200, height: 4 });
      whole.layout.format.planes.forEach(({ coding, order, subX = 1, subY = 1 }, plane) => {
        const lumas = Math.max(1, order.filter((channel) => channel === 'Y').length);
        const width =
          coding.kind === 'fields' ? whole.layout.planes[0].rowBytes : (1200 / subX / lumas) * order.length;
        expect(exported(whole, { plane, type: 'pgm' }).toString('latin1').split('\n')[1], format).toBe(
          `${width} ${4 / subY}`,
        );
      });
    }
  });
});

describe('Y4M', () => {
  it.each([
    ['P010', {}, {}, 'C420p10 XCOLORRANGE=LIMITED'],
    ['NV12', {}, { chroma: 'left' }, 'C420mpeg2 XCOLORRANGE=LIMITED'],
    ['YUV410', {}, {}, 'C420jpeg XCOLORRANGE=LIMITED'],
    ['RGB565', {}, {}, 'C444 XCOLORRANGE=LIMITED'],
    ['RGB24', { to: { format: 'NV16', range: 'full' } }, {}, 'C422 XCOLORRANGE=FULL'],
    ['Y14', {}, {}, 'Cmono16 XCOLORRANGE=FULL'],
  ])('names the sampling of %s', (format, request, display, tags) => {
    const file = exported(noiseFrame({ format, width: 4, height: 4 }), { type: 'y4m', ...request }, display);
    expect(file.toString('latin1').split('\n', 2)).toEqual([
      `YUV4MPEG2 W4 H4 F25:1 Ip A0:0 ${tags}`,
      'FRAME',
    ]);
  });

  it('is written from every format', () => {
    for (const format of PICTURED)
      expect(
        exported(noiseFrame({ format, width: 3, height: 3 }), { type: 'y4m' }).toString('latin1'),
      ).toMatch(/^YUV4MPEG2 W3 H3 /);
  });
});
