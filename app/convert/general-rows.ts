/** Any format and display: unpack to levels, sum by the recipe, tone, pack. */
import type { Display } from '../colour/display';
import { leastCommonMultiple } from '../formats/coding';
import type { PixelFormat } from '../formats/format';
import type { Frame } from '../storage/frame';
import { levelRows, type LevelContext, type LevelRows } from './level-rows';
import { bilinearMixer, bilinearPacker, tapMixer, type Packer } from './mixers';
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
  const lines = format.planes.map((_, index) => planeLines(workspace, frame, index));
  const context = { workspace, frame, display, lines };
  const taps = recipe.rows.flat(2);
  const sources = recipe.sources.map((component, index) => {
    const rowsAway = taps.filter(({ source }) => source === index).map(({ dy }) => dy);
    return levelRows(context, component, farthest(rowsAway));
  });
  const draw =
    isBilinear(format, display) && !isToned(display) && depth === 8
      ? bilinearPacker(workspace, format, sources[0])
      : mixingPacker(context, recipe, sources, depth);

  const pixelBytes = (4 * depth) / 8;
  const own = workspace.allocate(pixelBytes * width);
  const alignment = format.planes.map(({ group }) => group.width).reduce(leastCommonMultiple, LANES);
  const margin = farthest(taps.map(({ dx }) => dx));
  return (y, x, count, wanted = own) => {
    const start = alignment * Math.floor(Math.max(0, x - margin) / alignment);
    const end = Math.min(width, x + count + margin);
    const out = start === x && end === x + count ? wanted : own;
    draw(y, start, end, out);
    return out + (x - start) * pixelBytes;
  };
}

/** Each step after the mix leaves the addresses of its own rows in `rgb`, for the next. */
function mixingPacker(
  { workspace, frame, display }: LevelContext,
  recipe: Recipe,
  sources: readonly LevelRows[],
  depth: Depth,
): Packer {
  const { format, width } = frame.layout;
  const { kernels } = workspace;
  const { exposure = 0, gamma = 1 } = display;
  const newRows = (): number[] => [0, 1, 2].map(() => workspace.allocate(4 * width));
  const sums = newRows();
  const mixers = recipe.rows.map((outputs, y) =>
    isBilinear(format, display)
      ? bilinearMixer(workspace, format, y, sources[0], sums)
      : tapMixer(workspace, recipe, sources, outputs, sums),
  );
  const fromHsv = format.model === 'hsv' && !display.channel ? newRows() : undefined;
  const toned = isToned(display) ? newRows() : undefined;
  const outputs = recipe.rows[0].length;
  const pack = depth === 8 ? kernels.packRgba8Row : kernels.packRgba16Row;
  const rgb = [0, 0, 0];

  return (y, start, end, out) => {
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
    if (outputs === 1) pack(rgb[0], rgb[0], rgb[0], out, end - start);
    else pack(rgb[0], rgb[1], rgb[2], out, end - start);
  };
}

function isBilinear({ mosaic }: PixelFormat, { channel, bayer = 'bilinear' }: Display): boolean {
  return mosaic?.size === 2 && !channel && bayer === 'bilinear';
}

function isToned({ exposure = 0, gamma = 1 }: Display): boolean {
  return exposure !== 0 || gamma !== 1;
}

function farthest(distances: readonly number[]): number {
  return Math.max(0, ...distances.map(Math.abs));
}
