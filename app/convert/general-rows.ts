/** Any format and display: unpack to levels, sum by the recipe, tone, pack. */
import type { Display } from '../colour/display';
import { leastCommonMultiple } from '../formats/coding';
import type { Frame } from '../storage/frame';
import { levelRows } from './level-rows';
import { bilinearMixer, bilinearPacker, tapMixer } from './mixers';
import { planeLines } from './plane-lines';
import type { Recipe } from './recipe';
import { LANES } from './unpack-plan';
import type { Workspace } from './workspace';

/**
 * Converts a span of a stored row, and gives the address of pixel `x`. That may be `wanted`, if one is offered,
 * which then needs room for whole blocks.
 */
export type StoredRows = (y: number, x: number, count: number, wanted?: number) => number;

export type Depth = 8 | 16;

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
  const isBilinear =
    format.mosaic?.size === 2 && !display.channel && (display.bayer ?? 'bilinear') === 'bilinear';
  const mixers = recipe.rows.map((outputs, y) =>
    isBilinear
      ? bilinearMixer(workspace, format, y, sources[0], sums)
      : tapMixer(workspace, recipe, sources, outputs, sums),
  );
  const fromHsv = format.model === 'hsv' && !display.channel ? newRows() : undefined;
  const { exposure = 0, gamma = 1 } = display;
  const toned = exposure !== 0 || gamma !== 1 ? newRows() : undefined;
  const outputs = recipe.rows[0].length;
  const own = workspace.allocate((width * depth) / 2);
  const pack = depth === 8 ? kernels.packRgba8Row : kernels.packRgba16Row;
  const alignment = format.planes.reduce(
    (pixels, { group }) => leastCommonMultiple(pixels, group.width),
    LANES,
  );
  const margin = reach(taps.map(({ dx }) => dx));
  const rgb = [0, 0, 0];

  const mixAndPack = (y: number, start: number, end: number, out: number): void => {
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
  };
  const draw =
    isBilinear && !toned && depth === 8 ? bilinearPacker(workspace, format, sources[0]) : mixAndPack;

  return (y, x, count, wanted = own) => {
    const start = alignment * Math.floor(Math.max(0, x - margin) / alignment);
    const end = Math.min(width, x + count + margin);
    const out = start === x && end === x + count ? wanted : own;
    draw(y, start, end, out);
    return out + ((x - start) * depth) / 2;
  };
}
