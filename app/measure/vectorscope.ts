/** Cb to the right against Cr upwards. Other colour models get there from their stored samples, by the matrix. */
import { hsvToRgb, rgbToYuv, type Matrix, type Rgb } from '../colour/colour';
import { sampleScale } from '../colour/sample-scale';
import type { Channel, ColourModel } from '../formats/format';
import type { Layout, Rect } from '../layout/layout';
import type { Frame } from '../storage/frame';
import { channelGrids } from './channel-grid';
import { ABSENT, gridRows } from './grid-rows';
import type { Density } from './waveform';

/** The plot reaches this far from grey, which takes in every limited-range code. */
export const CHROMA_REACH = 0.6;
/** Odd, so that grey has a cell in the very middle. */
const SIDE = 201;

const INPUTS: Partial<Record<ColourModel, readonly Channel[]>> = {
  yuv: ['Cb', 'Cr'],
  rgb: ['R', 'G', 'B'],
  bayer: ['R', 'Gr', 'B'],
  hsv: ['H', 'S', 'V'],
};

const BARS = { R: [1, 0, 0], Yl: [1, 1, 0], G: [0, 1, 0], Cy: [0, 1, 1], B: [0, 0, 1], Mg: [1, 0, 1] };

export interface BarTarget {
  readonly name: string;
  readonly cb: number;
  readonly cr: number;
}

/** Where the six coloured bars fall, at a level such as 0.75. */
export function barTargets(layout: Layout, level: number): BarTarget[] {
  return Object.entries(BARS).map(([name, [red, green, blue]]) => {
    const [, cb, cr] = rgbToYuv(chromaMatrix(layout), [level * red, level * green, level * blue]);
    return { name, cb, cr };
  });
}

/** Nothing for a format without colour. */
export function vectorscope(frame: Frame, region?: Rect): Density | undefined {
  const { layout } = frame;
  const all = channelGrids(layout, region);
  const wanted = INPUTS[layout.format.model] ?? [];
  const grids = wanted.flatMap((name) => all.filter(({ channel }) => channel === name));
  if (grids.length === 0 || grids.length < wanted.length) return undefined;
  const readers = grids.map((grid) => gridRows(frame, grid));
  const levels = grids.map(({ component, channel }) => {
    const { zero, span } = sampleScale(layout, {}, component, channel);
    return new Float32Array(2 ** component.bits).map((_, code) => (code - zero) / span);
  });
  const [columns, rows] = (['xs', 'ys'] as const).map((axis) =>
    Math.min(...grids.map((grid) => grid[axis].length)),
  );
  const [cellOf, counts] = [cellFinder(layout), new Int32Array(SIDE * SIDE)];
  const [firstLevel, secondLevel, thirdLevel = secondLevel] = levels;
  for (let row = 0; row < rows; row++) {
    const [first, second, third = second] = readers.map((read) => read(row));
    for (let at = 0; at < columns; at++)
      if (first[at] !== ABSENT && second[at] !== ABSENT && third[at] !== ABSENT)
        counts[cellOf(firstLevel[first[at]], secondLevel[second[at]], thirdLevel[third[at]])]++;
  }
  return { width: SIDE, height: SIDE, counts };
}

/** Takes the levels of a model's inputs. */
function cellFinder(layout: Layout): (first: number, second: number, third: number) => number {
  if (layout.format.model === 'yuv') return cell;
  const primaries: Rgb[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const [r, g, b] = primaries.map((primary) => rgbToYuv(chromaMatrix(layout), primary));
  const ofRgb = (red: number, green: number, blue: number): number =>
    cell(r[1] * red + g[1] * green + b[1] * blue, r[2] * red + g[2] * green + b[2] * blue);
  return layout.format.model === 'hsv'
    ? (hue, saturation, value) => ofRgb(...hsvToRgb(hue, saturation, value))
    : ofRgb;
}

function cell(cb: number, cr: number): number {
  return place(-cr) * SIDE + place(cb);
}

function place(chroma: number): number {
  return Math.max(0, Math.min(SIDE - 1, ((chroma + CHROMA_REACH) * (SIDE / (2 * CHROMA_REACH))) | 0));
}

function chromaMatrix({ format, colour }: Layout): Matrix {
  return format.model === 'hsv' ? 'bt601' : colour.matrix;
}
