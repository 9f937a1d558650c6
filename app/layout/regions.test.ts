import { describe, expect, it } from 'vitest';
import { classifyByte } from '../samples/classify';
import { memoryBlocks, paddingRanges } from './regions';
import { resolveLayout } from './resolve';

const blocksOf = (request) =>
  memoryBlocks(resolveLayout({ width: 4, height: 4, ...request })).map(({ start, end, planes }) => [
    start,
    end,
    planes,
  ]);

describe('memoryBlocks', () => {
  it('lists planes and gaps in address order', () => {
    expect(blocksOf({ format: 'NV12M', offsets: [20, 4], frameSize: 40 })).toEqual([
      [0, 4, []],
      [4, 12, [1]],
      [12, 20, []],
      [20, 36, [0]],
      [36, 40, []],
    ]);
  });

  it('joins planes that interleave', () => {
    expect(blocksOf({ format: 'M420' })).toEqual([[0, 24, [0, 1]]]);
  });
});

describe('paddingRanges', () => {
  it('joins row padding, padding rows and the gap after them', () => {
    const layout = resolveLayout({
      format: 'GREY',
      width: 4,
      height: 2,
      strides: [6],
      rows: [3],
      frameSize: 20,
    });
    expect(paddingRanges(layout)).toEqual([
      { start: 4, end: 6 },
      { start: 10, end: 20 },
    ]);
  });

  it.each([
    { format: 'YUV420', strides: [48], rows: [40] },
    { format: 'M420', strides: [40] },
    { format: 'NV12_32L32' },
  ])('holds exactly the bytes that are no sample in %j', (request) => {
    const layout = resolveLayout({ width: 36, height: 34, ...request });
    const offsets = Array.from({ length: layout.frameSize }, (_, offset) => offset);
    expect(paddingRanges(layout).flatMap(({ start, end }) => offsets.slice(start, end))).toEqual(
      offsets.filter((offset) => classifyByte(layout, offset).kind !== 'sample'),
    );
  });
});
