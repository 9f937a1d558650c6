import { describe, expect, test } from 'vitest';
import { peerName } from '../../../test/support/format-peers';
import { hasVector, VECTORS } from '../../../test/support/format-vectors';
import { allSamples } from '../../../test/support/samples';
import { resolveFormat, resolveLayout } from '../../layout/resolve';
import { gridSize, sliceMask } from '../../samples/locate';
import { parseSize } from '../../text/numbers';
import { channelAt } from '../format';
import { FORMAT_TABLE } from '.';

/** Writes out a vector's words, of which "@N" or "@X,Y" moves on to that place. */
function spread(words: string[], length: number, columns = 0): number[] {
  const values = new Array(length).fill(0);
  let place = 0;
  for (const word of words) {
    const [x, y = 0] = word.slice(1).split(',').map(Number);
    if (word.startsWith('@')) place = y * columns + x;
    else values[place++] = parseInt(word, 16);
  }
  expect(values).toHaveLength(length);
  return values;
}

describe('byte vectors', () => {
  const cases = VECTORS.flatMap(([formats, ...rest]) =>
    formats.split(' ').map((format) => [format, ...rest]),
  );
  test.each(cases)('%s', (format, size, bytes, samples) => {
    const layout = resolveLayout({ format, ...parseSize(size) });
    const expected = samples.split('; ').map((list) => {
      const [channel, ...words] = list.split(' ');
      const { columns, rows } = gridSize(
        layout,
        layout.format.components.find((each) => each.channel === channel),
      );
      return [channel, spread(words, columns * rows, columns)];
    });
    const frame = Uint8Array.from(spread(bytes.split(' '), layout.frameSize));
    expect(allSamples(layout, frame)).toEqual(Object.fromEntries(expected));
  });
});

test('every format with a picture is checked against something that we did not write', () => {
  const unchecked = FORMAT_TABLE.filter(
    (spec) =>
      spec.model !== 'opaque' && !peerName(spec, 'ffmpeg') && !peerName(spec, 'gst') && !hasVector(spec.name),
  );
  expect(unchecked.map(({ name }) => name)).toEqual([]);
});

test('no two samples share a bit, and each has every bit of its value once', () => {
  for (const { name } of FORMAT_TABLE) {
    const { planes, components } = resolveFormat(name);
    for (const { group } of planes) {
      const taken = new Uint8Array(group.bytes * group.lines);
      for (const { channel, slices } of group.samples) {
        for (const slice of slices) {
          expect(slice.byte < group.bytes && slice.line < group.lines && sliceMask(slice) < 256, name).toBe(
            true,
          );
          expect(taken[slice.line * group.bytes + slice.byte] & sliceMask(slice), name).toBe(0);
          taken[slice.line * group.bytes + slice.byte] |= sliceMask(slice);
        }
        const valueBits = slices.reduce((sum, { bits, to }) => sum + sliceMask({ bits, shift: to }), 0);
        expect(valueBits, name).toBe(2 ** components.find((each) => each.channel === channel).bits - 1);
      }
    }
  }
});

test("a Bayer format's name spells its top-left cell, whose sites are 2x2 pixels in Quad Bayer", () => {
  const mosaics = FORMAT_TABLE.filter(({ model }) => model === 'bayer');
  expect(mosaics).toHaveLength(96);
  for (const { name } of mosaics) {
    const [phase] = /(?<=S)[RGB]{4}/.exec(name);
    const site = name.startsWith('QUAD') ? 2 : 1;
    for (let pixel = 0; pixel < 64; pixel++) {
      const [x, y] = [pixel % 8, pixel >> 3];
      const row = Math.floor(y / site) % 2 === 0 ? phase.slice(0, 2) : phase.slice(2);
      const letter = row[Math.floor(x / site) % 2];
      const expected = letter === 'G' ? (row.includes('R') ? 'Gr' : 'Gb') : letter;
      expect(channelAt(resolveFormat(name), 'Mosaic', x, y), name).toBe(expected);
    }
  }
});
