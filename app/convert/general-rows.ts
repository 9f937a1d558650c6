/** Any format and display: unpack to levels, sum by the recipe, tone, pack. */
import type { Display } from '../colour/display';
import { leastCommonMultiple } from '../formats/coding';
import type { Frame } from '../storage/frame';
import { levelRows, type LevelRows } from './level-rows';
import { planeLines } from './plane-lines';
import type { Recipe, Tap } from './recipe';
import { LANES } from './unpack-plan';
import type { Workspace } from './workspace';

/** Converts a span of a stored row, and gives the address of pixel `x`. */
export type StoredRows = (y: number, x: number, count: number) => number;

export type Depth = 8 | 16;

/** Leaves the addresses of a row's red, green and blue levels in `rgb`, each beginning at pixel `start`. */
type Mixer = (y: number, start: number, end: number, rgb: number[]) => void;

const TAP_WORDS = 8;
const HSV_PHASES = [5, 3, 1];

export function generalRows(
  workspace: Workspace,
  frame: Frame,
  display: Display,
  recipe: Recipe,
  depth: Depth,
): StoredRows {
  const { format, width } = frame.layout;
  const { kernels } = workspace;
  const lines = format.planes.map((_, index) => planeLines(workspace, frame, index));
  const taps = recipe.rows.flat(2);
  const reach = (distances: number[]): number => Math.max(0, ...distances.map(Math.abs));
  const sources = recipe.sources.map((component, index) => {
    const rowsAway = taps.filter(({ source }) => source === index).map(({ dy }) => dy);
    return levelRows({ workspace, frame, display, lines }, component, reach(rowsAway));
  });
  const newRows = (): number[] => [0, 1, 2].map(() => workspace.allocate(4 * width));
  const sums = newRows();
  const mixers = recipe.rows.map((outputs) => mixer(workspace, recipe, sources, outputs, sums));
  const fromHsv = format.model === 'hsv' && !display.channel ? newRows() : undefined;
  const { exposure = 0, gamma = 1 } = display;
  const toned = exposure !== 0 || gamma !== 1 ? newRows() : undefined;
  const outputs = recipe.rows[0].length;
  const out = workspace.allocate((width * depth) / 2);
  const pack = depth === 8 ? kernels.packRgba8Row : kernels.packRgba16Row;
  const alignment = format.planes.reduce(
    (pixels, { group }) => leastCommonMultiple(pixels, group.width),
    LANES,
  );
  const margin = reach(taps.map(({ dx }) => dx));
  const rgb = [0, 0, 0];

  return (y, x, count) => {
    const start = alignment * Math.floor(Math.max(0, x - margin) / alignment);
    const end = Math.min(width, x + count + margin);
    mixers[y % mixers.length](y, start, end, rgb);
    if (fromHsv) {
      for (let index = 0; index < 3; index++)
        kernels.hsvToRgbRow(rgb[0], rgb[1], rgb[2], HSV_PHASES[index], fromHsv[index], end - start);
      for (let index = 0; index < 3; index++) rgb[index] = fromHsv[index];
    }
    for (let index = 0; toned && index < outputs; index++) {
      kernels.toneRow(rgb[index], 2 ** exposure, 1 / gamma, toned[index], end - start);
      rgb[index] = toned[index];
    }
    pack(rgb[0], rgb[1 % outputs], rgb[2 % outputs], out, end - start);
    return out + ((x - start) * depth) / 2;
  };
}

function mixer(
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
      words[addresses / 4 + index] = sources[source](
        Math.floor(y / components[source].subY) + dy,
        start,
        end,
      );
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
