import { expect, test } from 'vitest';
import { findSeries } from './numbered-files';

test.each([
  ['f10.nv12 f9.nv12 f11.nv12 f9.nv12.layout.json notes .f1.nv12', 'f9.nv12 f10.nv12 f11.nv12', ''],
  ['a_2_64x48.nv12 a_1_64x48.nv12', 'a_1_64x48.nv12 a_2_64x48.nv12', ''],
  ['1_ts900.raw 2_ts100.raw', '1_ts900.raw 2_ts100.raw', ''],
  [
    's1-1.bin s0-1.bin s0-2.bin s1-2.bin s0-3.bin',
    's0-1.bin s0-2.bin s0-3.bin',
    'leaving out 2 other numbered files',
  ],
  ['f1.bin f2.bin f5.bin', 'f1.bin f2.bin f5.bin', 'skips 2 frames, first after f2.bin'],
  ['readme a.bin', '', ''],
])('the series in %s is %s', (names, series, note) => {
  expect(findSeries(names.split(' '))).toEqual({
    names: series.split(' ').filter(Boolean),
    notes: note ? [expect.stringContaining(note)] : [],
  });
});
