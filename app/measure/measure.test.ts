import { describe, expect, it } from 'vitest';
import { noise, seededRandom } from '../../test/support/random';
import { randomLayout } from '../../test/support/random-layout';
import { forEachSample } from '../../test/support/samples';
import { channelAt } from '../formats/format';
import { FORMAT_TABLE } from '../formats/table';
import { resolveLayout } from '../layout/resolve';
import { readSample } from '../samples/locate';
import { histograms } from './histogram';
import { OverTime } from './over-time';
import { profile } from './profile';
import { sharpness } from './sharpness';
import { percentage, statisticsOf, stuckBits } from './statistics';
import { barTargets, CHROMA_REACH, vectorscope } from './vectorscope';
import { waveforms } from './waveform';

function frameOf(format, width, height, bytes, more = {}) {
  return {
    layout: resolveLayout({ format, width, height, ...more }),
    bytes: Uint8Array.from(bytes),
    missing: [],
  };
}
const words = (values) => new Uint8Array(Uint16Array.from(values).buffer);
const statistics = (frame, region?) => histograms(frame, region).map(statisticsOf);
const padded = frameOf(
  'NV12',
  4,
  2,
  [16, 20, 30, 40, 255, 255, 50, 60, 70, 235, 255, 255, 100, 240, 110, 200, 0, 0],
  {
    strides: [6],
  },
);

describe('statistics', () => {
  it('leave padding out', () => {
    const [y, cb, cr] = statistics(padded);
    expect(y).toMatchObject({
      min: 16,
      max: 235,
      mean: 521 / 8,
      samples: 8,
      clippedLow: 1 / 8,
      clippedHigh: 1 / 8,
    });
    expect(y.stddev).toBeCloseTo(Math.sqrt(69381 / 8 - (521 / 8) ** 2), 10);
    expect(cb).toMatchObject({ channel: 'Cb', min: 100, max: 110, mean: 105, stddev: 5, clippedHigh: 0 });
    expect(cr).toMatchObject({ channel: 'Cr', mean: 220, stddev: 20, clippedHigh: 0.5 });
  });

  it('are at the depth of the samples, wherever a word holds them', () => {
    const [y, cb] = statistics(
      frameOf('P010', 2, 2, words([64, 940, 500, 1000, 512, 3].map((code) => (code << 6) | 21))),
    );
    expect(y).toMatchObject({ bits: 10, min: 64, max: 1000, mean: 626, clippedLow: 0.25, clippedHigh: 0.5 });
    expect(cb).toMatchObject({ mean: 512 });
  });

  it('keep the four Bayer sites apart, also in a region that starts on an odd pixel', () => {
    // MIPI RAW10: 401 802 405 806 above 1023 40 1019 44.
    const frame = frameOf('SGRBG10P', 4, 2, [100, 200, 101, 201, 0b10011001, 255, 10, 254, 11, 0b00110011]);
    const means = (region?) =>
      Object.fromEntries(statistics(frame, region).map(({ channel, mean }) => [channel, mean]));
    expect(means()).toEqual({ Gr: 403, R: 804, B: 1021, Gb: 42 });
    expect(means({ x: 1, y: 0, width: 2, height: 1 })).toEqual({ R: 802, Gr: 405, B: null, Gb: null });
  });

  it.each(FORMAT_TABLE.filter(({ model }) => model !== 'opaque').map(({ name }, seed) => [name, seed]))(
    'count what the reference reader reads from %s, whole and cut short',
    (name, seed) => {
      const layout = randomLayout(name, seed);
      const bytes = noise(layout.frameSize, seed);
      const region = {
        x: layout.width >> 2,
        y: layout.height >> 2,
        width: (layout.width + 1) >> 1,
        height: (layout.height + 1) >> 1,
      };
      for (const end of [layout.frameSize, Math.floor(layout.dataEnd * 0.6)]) {
        const expected = {};
        forEachSample(layout, (component, column, row, { slices }) => {
          const [x, y] = [column * component.subX, row * component.subY];
          const touches = (at, sub, start, length) => at + sub > start && at < start + length;
          if (
            !touches(x, component.subX, region.x, region.width) ||
            !touches(y, component.subY, region.y, region.height)
          )
            return;
          if (slices.some(({ offset }) => offset >= end)) return;
          const channel = channelAt(layout.format, component.channel, x, y);
          (expected[channel] ??= []).push(readSample(layout, bytes, component, column, row));
        });
        const missing = end < layout.frameSize ? [{ start: end, end: layout.frameSize }] : [];
        for (const { channel, samples, mean } of statistics({ layout, bytes, missing }, region)) {
          const codes = expected[channel] ?? [];
          expect([samples, mean]).toEqual([
            codes.length,
            codes.length ? codes.reduce((a, b) => a + b) / codes.length : null,
          ]);
        }
      }
    },
  );

  it('show a dead data line', () => {
    const [grey] = statistics(
      frameOf(
        'GREY',
        16,
        16,
        Array.from({ length: 256 }, (_, code) => (code & ~8) | 1),
      ),
    );
    expect(grey.bitActivity).toEqual([1, 0.5, 0.5, 0, 0.5, 0.5, 0.5, 0.5]);
    expect(stuckBits(grey)).toEqual([
      { bit: 3, value: 0 },
      { bit: 0, value: 1 },
    ]);
  });

  it('never round a share to none or all', () => {
    expect([0, 1e-7, 0.125, 1 - 1e-7, 1].map(percentage)).toEqual([
      '0%',
      '<0.01%',
      '12.50%',
      '>99.99%',
      '100%',
    ]);
  });

  it('refuse a region outside the picture', () => {
    expect(() => histograms(padded, { x: 3, y: 0, width: 2, height: 1 })).toThrow(/outside the 4x2 picture/);
  });
});

describe('scopes', () => {
  it('plot each sample of a waveform at its column and code', () => {
    const [{ width, height, counts }] = waveforms(padded);
    const cells = [...counts].flatMap((count, cell) =>
      count ? [`${cell % width}:${height - 1 - Math.floor(cell / width)}`] : [],
    );
    expect(cells.sort()).toEqual(['0:16', '0:50', '1:20', '1:60', '2:30', '2:70', '3:235', '3:40']);
  });

  it.each([
    ['NV24', [65, 100, 212]],
    ['RGB24', [191, 0, 0]],
    ['HSV24', [0, 255, 191]],
  ])('put the 75%% red bar of %s on its target', (format, bytes) => {
    const frame = frameOf(format, 1, 1, bytes);
    const { width, counts } = vectorscope(frame);
    const chroma = (place) => (((place + 0.5) / width) * 2 - 1) * CHROMA_REACH;
    const red = barTargets(frame.layout, 0.75).find(({ name }) => name === 'R');
    expect([red.cb, red.cr]).toEqual([expect.closeTo(-0.12655, 4), expect.closeTo(0.375, 6)]);
    expect(chroma(counts.indexOf(1) % width)).toBeCloseTo(red.cb, 2);
    expect(-chroma(Math.floor(counts.indexOf(1) / width))).toBeCloseTo(red.cr, 2);
  });

  it('give a profile the code that covers each pixel', () => {
    const codes = (...args) => profile(...args).channels.map(({ channel, codes }) => `${channel} ${codes}`);
    expect(codes(padded, 'row', { x: 0, y: 1 })).toEqual([
      'Y 50,60,70,235',
      'Cb 100,100,110,110',
      'Cr 240,240,200,200',
    ]);
    expect(codes(padded, 'column', { x: 2, y: 0 })).toEqual(['Y 30,70', 'Cb 110,110', 'Cr 200,200']);
    expect(codes(frameOf('SRGGB8', 4, 2, [1, 2, 3, 4, 5, 6, 7, 8]), 'row', { x: 0, y: 1 })).toEqual([
      'Gb 5,,7,',
      'B ,6,,8',
    ]);
  });

  it('rate an edge sharper than a ramp of the same height', () => {
    expect(sharpness(frameOf('GREY', 4, 1, [0, 0, 255, 255]))).toBeCloseTo(100 / Math.sqrt(3), 10);
    expect(sharpness(frameOf('GREY', 4, 1, [0, 85, 170, 255]))).toBeCloseTo(100 / 3, 10);
    expect(sharpness(frameOf('GREY', 1, 1, [9]))).toBeNull();
  });
});

describe('over time', () => {
  it('tells temporal noise from a fixed pattern, and finds stuck pixels but not lines', () => {
    const random = seededRandom(5);
    const code = (x, y) => {
      if (x === 11 && y === 7) return 4095;
      if (x === 0 && y === 30) return 0;
      // A uniform spread of 41 codes has a variance of (41² - 1) / 12 = 140.
      return (x === 40 ? 3500 : 2000) + 100 * (y % 3) + Math.floor(random() * 41);
    };
    const shot = () =>
      frameOf('SRGGB12', 64, 48, words(Array.from({ length: 64 * 48 }, (_, at) => code(at % 64, at >> 6))));
    const overTime = new OverTime(shot().layout);
    for (let frame = 0; frame < 40; frame++) overTime.add(shot());
    overTime.add({ ...shot(), missing: [{ start: 100, end: 6144 }] });
    const { frames, noise, defects } = overTime.summary();
    expect(frames).toBe(40);
    for (const each of noise) expect(Math.abs(each.noise - Math.sqrt(140))).toBeLessThan(0.1);
    expect(defects).toMatchObject([
      { kind: 'hot', x: 11, y: 7, channel: 'B', mean: 4095 },
      { kind: 'dead', x: 0, y: 30, channel: 'R', mean: 0 },
    ]);
  });

  it('asks for a region where it would take too much memory', () => {
    expect(() => new OverTime(resolveLayout({ format: 'GREY', width: 16384, height: 12288 }))).toThrow(
      /choose a region/,
    );
  });
});
