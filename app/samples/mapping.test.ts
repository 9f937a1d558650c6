import { expect, test } from 'vitest';
import { noise } from '../../test/support/random';
import { randomLayout } from '../../test/support/random-layout';
import { allSamples, forEachSample, sampleBits } from '../../test/support/samples';
import { FORMAT_TABLE } from '../formats/table';
import { resolveFormat, resolveLayout } from '../layout/resolve';
import { classifyByte } from './classify';
import { byteOrderDiagram } from './diagram';
import { gridSize, sliceMask } from './locate';
import { readSampleRow, writeSampleRow } from './rows';

/** Tiles and interleaved rows have more ways to go wrong, and get more layouts. */
const LAYOUTS = FORMAT_TABLE.filter(({ model }) => model !== 'opaque').flatMap(
  ({ name, planes, lineOrder }, index) =>
    Array.from({ length: planes[0].tiling || lineOrder ? 6 : 2 }, (_, round) =>
      randomLayout(name, 10 * index + round),
    ),
);
const titleOf = ({ format, width, height }) => `${format.name} ${width}x${height}`;

test('locating and classifying are inverses, and the data ends with the last sample', () => {
  for (const layout of LAYOUTS) {
    const located: string[] = [];
    forEachSample(layout, ({ channel, subX, subY }, column, row, { plane, slices }) => {
      for (const slice of slices)
        located.push([slice.offset, sliceMask(slice), plane, channel, column * subX, row * subY].join());
    });
    const classified: string[] = [];
    let lastUsed = 0;
    for (let offset = 0; offset < layout.frameSize; offset++) {
      const role = classifyByte(layout, offset);
      if (role.kind === 'sample' || (role.kind === 'padding' && role.reason === 'unused')) lastUsed = offset;
      for (const { mask, stored, x, y } of role.kind === 'sample' ? role.samples : [])
        classified.push([offset, mask, role.plane, stored, x, y].join());
    }
    expect(classified.sort().join(' ') === located.sort().join(' '), titleOf(layout)).toBe(true);
    expect(layout.dataEnd, titleOf(layout)).toBe(lastUsed + 1);
  }
});

test('rows read and write the bits that single samples do, from any start', () => {
  for (const [seed, layout] of LAYOUTS.entries()) {
    const bytes = noise(layout.frameSize, seed);
    const samples = allSamples(layout, bytes);
    const copy = bytes.map((byte) => ~byte);
    for (const component of layout.format.components) {
      const { columns, rows } = gridSize(layout, component);
      const read = new Uint32Array(columns * rows);
      for (let row = 0; row < rows; row++) {
        const cut = (seed + row) % columns;
        for (const [first, end] of [
          [0, cut],
          [cut, columns],
        ]) {
          const values = read.subarray(row * columns + first, row * columns + end);
          readSampleRow(layout, bytes, component, row, values, first);
          writeSampleRow(layout, copy, component, row, values, first);
        }
      }
      expect(read.join() === samples[component.channel].join(), titleOf(layout)).toBe(true);
    }
    const used = sampleBits(layout);
    expect(
      copy.every((byte, offset) => (byte ^ bytes[offset] ^ used[offset]) === 0xff),
      titleOf(layout),
    ).toBe(true);
  }
});

test("M420's rows start at 0, 4, 8, 12, 16 and 20, whatever the kernel's example says", () => {
  const lines = byteOrderDiagram(resolveFormat('M420')).map(({ offset, plane }) => `${offset} ${plane}`);
  expect(lines).toEqual(['0 Y', '4 Y', '8 CbCr', '12 Y', '16 Y', '20 CbCr']);
});

test("NV12MT's tiles follow the Z pattern, with an odd last row left to right", () => {
  const layout = resolveLayout({ format: 'NV12MT', width: 384, height: 160 });
  const order = new Array(30);
  for (let index = 0; index < 30; index++) {
    const [{ x, y }] = classifyByte(layout, index * 2048).samples;
    order[(y / 32) * 6 + x / 64] = index;
  }
  expect(order.join(' ')).toBe(
    '0 1 6 7 8 9 2 3 4 5 10 11 12 13 18 19 20 21 14 15 16 17 22 23 24 25 26 27 28 29',
  );
});

test('padding says what kind it is, and a plane may live in the padding of another', () => {
  const padded = resolveLayout({
    format: 'NV12',
    width: 3,
    height: 3,
    strides: [8],
    rows: [4],
    offsets: [0, 40],
  });
  expect(classifyByte(padded, 3)).toMatchObject({ kind: 'padding', reason: 'row-end', line: 0, column: 3 });
  expect(classifyByte(padded, 24)).toMatchObject({ kind: 'padding', reason: 'extra-row' });
  expect(classifyByte(padded, 32)).toEqual({ kind: 'gap' });
  expect(classifyByte(padded, 51).samples).toMatchObject([
    { channel: 'Cr', x: 2, y: 2, width: 1, height: 1 },
  ]);

  const sideBySide = resolveLayout({
    format: 'YUV420',
    width: 4,
    height: 4,
    strides: [4, 4, 4],
    offsets: [0, 16, 18],
  });
  expect([16, 18, 20, 23].map((offset) => classifyByte(sideBySide, offset).samples[0].channel)).toEqual([
    'Cb',
    'Cr',
    'Cb',
    'Cr',
  ]);
  expect(sideBySide.frameSize).toBe(24);
});
