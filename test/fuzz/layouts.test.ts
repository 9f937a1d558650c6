/** The layout arithmetic, with numbers up to and past every limit. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { FORMAT_TABLE } from '../../app/formats/table';
import { ALIGNMENT_PRESETS, alignRequest } from '../../app/layout/alignment';
import type { Layout } from '../../app/layout/layout';
import { mergeRequests } from '../../app/layout/merge';
import { memoryBlocks } from '../../app/layout/regions';
import { resolveLayout } from '../../app/layout/resolve';
import { classifyByte } from '../../app/samples/classify';
import { locateSample } from '../../app/samples/locate';
import { EDGES } from './damage';
import { fuzz, unlessRefused } from './fuzz';
import { expectSoundLayout, expectSoundStorage, expectWithin } from './invariants';

const rarely = <T>(given: fc.Arbitrary<T>, freq = 5) =>
  fc.noBias(fc.oneof({ weight: freq - 1, arbitrary: fc.constant(undefined) }, given));
const wild = fc.constantFrom(...EDGES, -1, 0.5, 2 ** 53 - 1, 2 ** 53, Infinity);
const side = fc.oneof({ weight: 8, arbitrary: fc.integer({ min: 1, max: 70 }) }, wild);
const number = fc.oneof(
  fc.nat(300),
  fc.nat(40).map((each) => 128 * each),
  fc.nat(2 ** 20),
  wild,
);
const perPlane = rarely(fc.array(fc.option(number), { minLength: 1, maxLength: 3 }), 3);
const format = fc.noBias(fc.constantFrom(...FORMAT_TABLE.map(({ name }) => name)));
const details = {
  strides: perPlane,
  rows: perPlane,
  offsets: perPlane,
  skip: rarely(number),
  frameSize: rarely(number, 8),
  bits: rarely(fc.nat(17), 12),
  shift: rarely(fc.nat(9), 12),
  endian: rarely(fc.constantFrom('le', 'be'), 12),
  packing: rarely(fc.constantFrom('mipi', 'le', 'be'), 12),
};
const request = fc.record({ format, width: side, height: side, ...details });
const changes = fc.record({
  format: rarely(format, 2),
  width: rarely(side),
  height: rarely(side),
  ...details,
});

/** Each corner's samples lie in the frame, and their bytes lead back to them. */
function expectCornersMapped(layout: Layout) {
  for (const component of layout.format.components)
    for (const [x, y] of [0, layout.width - 1].flatMap((x) => [0, layout.height - 1].map((y) => [x, y]))) {
      const [column, row] = [Math.floor(x / component.subX), Math.floor(y / component.subY)];
      for (const { offset } of locateSample(layout, component, column, row).slices) {
        expectWithin(offset, 0, layout.dataEnd - 1, "a sample's byte");
        expect(classifyByte(layout, offset).kind).toBe('sample');
      }
    }
}

function expectBlocksFillFrame(layout: Layout) {
  const blocks = memoryBlocks(layout);
  expect([...blocks.map(({ start }) => start), layout.frameSize]).toEqual([
    0,
    ...blocks.map(({ end }) => end),
  ]);
}

const sizes = fc.array(
  fc.oneof(
    fc.nat(9999),
    fc.maxSafeNat().map((size) => Math.floor(size / 4)),
  ),
  { minLength: 1, maxLength: 3 },
);
fuzz('layouts', 800, fc.tuple(request, sizes, fc.boolean()), ([asked, lengths, isFolder]) =>
  unlessRefused(() => {
    const layout = resolveLayout(asked);
    expectSoundLayout(layout);
    expectCornersMapped(layout);
    expectBlocksFillFrame(layout);
    const kind = isFolder ? 'file-per-frame' : lengths.length > 1 ? 'file-per-plane' : 'contiguous';
    expectSoundStorage({ files: lengths.map((size) => ({ name: 'dump', size })), framing: { kind } }, layout);
  }),
);

fuzz('one layout over another', 400, fc.tuple(request, changes), ([below, above]) =>
  unlessRefused(() => {
    const layout = resolveLayout(mergeRequests(below, above));
    expectSoundLayout(layout);
    expect([layout.width, layout.height]).toEqual([above.width ?? below.width, above.height ?? below.height]);
  }),
);

fuzz('alignment', 200, fc.tuple(request, fc.constantFrom(...ALIGNMENT_PRESETS)), ([asked, preset]) =>
  unlessRefused(() => {
    const layout = resolveLayout(alignRequest(asked, preset));
    expectSoundLayout(layout);
    expect(layout.frameSize % (preset.frame ?? 1)).toBe(0);
  }),
);
