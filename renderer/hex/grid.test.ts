import { describe, expect, it } from 'vitest';
import { resolveLayout } from '../../app/layout/resolve';
import { planeRowsGrid, segmentGrid } from './grid';

describe('grids', () => {
  it('wraps each segment at its own width', () => {
    const grid = segmentGrid([
      { start: 0, end: 5, width: 4 },
      { start: 5, end: 5, width: 9 },
      { start: 5, end: 9, width: 2 },
    ]);
    const lines = Array.from({ length: grid.lines }, (_, line) =>
      Array.from({ length: grid.columns }, (_, column) => grid.addressAt(line, column) ?? '.').join(''),
    );
    expect(lines).toEqual(['0123', '4...', '56..', '78..']);
    expect([grid.placeOf(8), grid.placeOf(9)]).toEqual([{ line: 3, column: 1 }, undefined]);
  });

  it('is exact far past 4 GiB', () => {
    const grid = segmentGrid([{ start: 0, end: 2 ** 45, width: 16 }]);
    expect(grid.placeOf(2 ** 45 - 1)).toEqual({ line: 2 ** 41 - 1, column: 15 });
  });

  it("reads M420's interleaved planes as plain rows", () => {
    const starts = resolveLayout({ format: 'M420', width: 4, height: 4 })
      .planes.map(planeRowsGrid)
      .map((grid) => Array.from({ length: grid.lines }, (_, line) => grid.addressAt(line, 0)));
    expect(starts).toEqual([
      [0, 4, 12, 16],
      [8, 20],
    ]);
  });
});
