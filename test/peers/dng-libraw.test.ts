import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { resolveLayout } from '../../app/layout/resolve';
import { readSample } from '../../app/samples/locate';
import { exported, noiseFrame } from '../support/export';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();

/** The last `count` big-endian words of a Netpbm file. */
function lastWords(file: Buffer, count: number) {
  return Array.from({ length: count }, (_, index) => file.readUInt16BE(file.length - 2 * (count - index)));
}

describe.skipIf(lacks('libraw'))('a DNG in LibRaw', () => {
  it.each(['SRGGB10P', 'SBGGR8', 'SGRBG12', 'SGBRG16', 'QUAD_SRGGB10'])('holds the codes of %s', (format) => {
    const frame = noiseFrame({ format, width: 64, height: 48, strides: [200] });
    const path = scratch.write(`${format}.dng`, exported(frame, { type: 'dng' }));
    execFileSync('unprocessed_raw', ['-q', path]);
    const [component] = frame.layout.format.components;
    const codes = Array.from({ length: 64 * 48 }, (_, at) =>
      readSample(frame.layout, frame.bytes, component, at % 64, at >> 6),
    );
    expect(lastWords(readFileSync(`${path}.pgm`), codes.length)).toEqual(codes);
  });

  it.each([
    ['as stored', {}],
    ['cut at an odd place', { region: { x: 1, y: 2, width: 41, height: 40 } }],
    ['flipped and turned', { orientation: { flipY: true, rotate: 270 } }],
    ['turned', { orientation: { rotate: 90 } }],
  ])('develops to the right colour %s', (_, request) => {
    const layout = resolveLayout({ format: 'SGRBG10', width: 64, height: 48 });
    const [red, green, blue] = [364, 264, 114];
    const codes = Uint16Array.from(
      { length: 64 * 48 },
      (_, at) => [green, red, blue, green][2 * ((at >> 6) & 1) + (at & 1)],
    );
    const frame = { layout, bytes: new Uint8Array(codes.buffer), missing: [] };
    const path = scratch.write(
      'flat.dng',
      exported(frame, { type: 'dng', ...request }, { blackLevel: 64, gains: [2, 1, 1.5] }),
    );
    // Linear 16-bit sRGB, with the white balance in the file.
    const developed = execFileSync('dcraw_emu', ['-4', '-w', '-c', '0', '-Z', '-', path]);
    const levels = lastWords(developed, 3).map((word) => word / 65535);
    [600, 200, 75].forEach((above, primary) => expect(levels[primary]).toBeCloseTo(above / (1023 - 64), 2));
  });
});
