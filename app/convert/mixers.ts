/** From the components' rows of levels to red, green and blue. */
import { PRIMARY_OF } from '../colour/sample-scale';
import { channelAt, type PixelFormat } from '../formats/format';
import type { LevelRows } from './level-rows';
import type { Recipe, Tap } from './recipe';
import { LANES } from './unpack-plan';
import type { Workspace } from './workspace';

/** Leaves the addresses of a row's red, green and blue levels in `rgb`, each beginning at pixel `start`. */
type Mixer = (y: number, start: number, end: number, rgb: number[]) => void;

/** Writes the pixels of a row from `start` up to `end` at the address `out`. */
export type Packer = (y: number, start: number, end: number, out: number) => void;

const TAP_WORDS = 8;

/** What `tapMixer` would give for the usual demosaic, in a third of the time. `phase` is the row of the mosaic. */
export function bilinearMixer(
  { kernels }: Workspace,
  format: PixelFormat,
  phase: number,
  rows: LevelRows,
  sums: readonly number[],
): Mixer {
  const { greenFirst, ownIsRed } = sitesOfRow(format, phase);
  const [own, green, other] = ownIsRed ? sums : sums.toReversed();
  return (y, start, end, rgb) => {
    const above = rows(y - 1, start, end);
    const below = rows(y + 1, start, end);
    kernels.bilinearRow(above, rows(y, start, end), below, greenFirst, own, green, other, end - start);
    for (let index = 0; index < 3; index++) rgb[index] = sums[index];
  };
}

/** `bilinearMixer` and packing to 8 bits in one pass, for a picture that needs no tone in between. */
export function bilinearPacker({ kernels }: Workspace, format: PixelFormat, rows: LevelRows): Packer {
  const phases = [0, 1].map((phase) => sitesOfRow(format, phase));
  return (y, start, end, out) => {
    const { greenFirst, ownIsRed } = phases[y % 2];
    const above = rows(y - 1, start, end);
    const below = rows(y + 1, start, end);
    kernels.bilinearRgba8Row(above, rows(y, start, end), below, greenFirst, ownIsRed, out, end - start);
  };
}

function sitesOfRow(format: PixelFormat, phase: number): { greenFirst: number; ownIsRed: number } {
  const primaries = [0, 1].map((x) => PRIMARY_OF[channelAt(format, 'Mosaic', x, phase)]);
  return { greenFirst: Number(primaries[0] === 1), ownIsRed: Number(primaries.includes(0)) };
}

export function tapMixer(
  workspace: Workspace,
  { sources: components, bias }: Recipe,
  sources: readonly LevelRows[],
  outputs: readonly (readonly Tap[])[],
  sums: readonly number[],
): Mixer {
  const isSameRow = (a: Tap, b: Tap): boolean => a.source === b.source && a.dy === b.dy;
  const inputs = outputs
    .flat()
    .filter((tap, index, all) => all.findIndex((other) => isSameRow(tap, other)) === index);
  const inputOf = (tap: Tap): number => inputs.findIndex((input) => isSameRow(tap, input));
  const addresses = workspace.allocate(4 * inputs.length);
  const steps = outputs.map((taps) => ({
    table: workspace.place(tapTable(taps, inputOf)),
    count: taps.length,
    // An output that is just one of the inputs needs no sum.
    copyOf: bias === 0 && taps.length === 1 && isPlain(taps[0]) ? inputOf(taps[0]) : -1,
  }));

  return (y, start, end, rgb) => {
    const { words, kernels } = workspace;
    for (let index = 0; index < inputs.length; index++) {
      const { source, dy } = inputs[index];
      const row = Math.floor(y / components[source].subY) + dy;
      words[addresses / 4 + index] = sources[source](row, start, end);
    }
    for (let index = 0; index < steps.length; index++) {
      const { table, count, copyOf } = steps[index];
      if (copyOf < 0) kernels.weightedSumRow(addresses, table, count, bias, sums[index], end - start);
      rgb[index] = copyOf < 0 ? sums[index] : words[addresses / 4 + copyOf];
    }
  };
}

function isPlain({ dx, weights }: Tap): boolean {
  return dx === 0 && weights.every((weight) => weight === 1);
}

/** Laid out as native/kernels/levels.ts reads it. */
function tapTable(taps: readonly Tap[], inputOf: (tap: Tap) => number): Int32Array {
  const table = new Int32Array(taps.length * TAP_WORDS);
  const floats = new Float32Array(table.buffer);
  taps.forEach((tap, index) => {
    floats.set(tap.weights, index * TAP_WORDS);
    table.set([inputOf(tap), 4 * tap.dx], index * TAP_WORDS + LANES);
  });
  return table;
}
