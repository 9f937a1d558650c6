import { Command } from 'commander';
import { expect, test } from 'vitest';
import { FORMAT_TABLE } from '../../app/formats/table';
import { parseLayoutText } from '../../app/hints/layout-text';
import { layoutFlags } from '../../app/layout/flags';
import { layoutToJson } from '../../app/layout/json';
import { minimalRequest } from '../../app/layout/request';
import { resolveLayout } from '../../app/layout/resolve';
import { randomLayout } from '../../test/support/random-layout';
import { addLayoutFlags, layoutRequest } from './layout-flags';

const requestOf = (words: string[]) =>
  layoutRequest(addLayoutFlags(new Command()).parse(words, { from: 'user' }).opts());

test('a layout comes back unchanged from its shortest request, its flags and its JSON', async () => {
  const recoded = resolveLayout({
    format: 'RG10',
    width: 6,
    height: 2,
    shift: 4,
    endian: 'be',
    range: 'limited',
  });
  for (const layout of [recoded, ...FORMAT_TABLE.map(({ name }, seed) => randomLayout(name, seed))]) {
    const json = layoutToJson(layout);
    const { request: stored } = await parseLayoutText(JSON.stringify(json), 'it');
    const sent = JSON.parse(JSON.stringify(minimalRequest(layout)));
    for (const request of [sent, requestOf(layoutFlags(layout)), stored])
      expect(layoutToJson(resolveLayout(request))).toEqual(json);
  }
});

test('flags leave out whatever follows from the rest', () => {
  const request = {
    format: 'YU12',
    width: 60,
    height: 30,
    strides: [64, 32, 32],
    offsets: [0, 1920],
    skip: 0,
  };
  expect(layoutFlags(resolveLayout(request)).join(' ')).toBe('--format YUV420 --size 60x30 --stride 64');
});

test('flags are read as people write them', () => {
  expect(requestOf(['--size', '0x40 × 30', '--stride', '0x80, 64', '--matrix', 'BT.709'])).toEqual({
    width: 64,
    height: 30,
    strides: [128, 64],
    matrix: 'bt709',
  });
  expect(() => requestOf(['--size', '1080p'])).toThrow('size "1080p" is not WIDTHxHEIGHT');
  expect(() => requestOf(['--skip', '1e3'])).toThrow('skip "1e3" is not a whole number');
});
