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

const BARS: Record<string, Rgb> = {
  R: [1, 0, 0],
  Yl: [1, 1, 0],
  G: [0, 1, 0],
  Cy: [0, 1, 1],
  B: [0, 0, 1],
  Mg: [1, 0, 1],
};

interface BarTarget {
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
  const columns = Math.min(...grids.map(({ xs }) => xs.length));
  const rows = Math.min(...grids.map(({ ys }) => ys.length));
  const counts = new Int32Array(SIDE * SIDE);
  const mix = { levels, weights: chromaWeights(layout), isHsv: layout.format.model === 'hsv' };
  for (let row = 0; row < rows; row++) {
    const codes = readers.map((read) => read(row));
    plotRow(codes, columns, mix, counts);
  }
  return { width: SIDE, height: SIDE, counts };
}

/** How codes become chroma: each input's level for a code, and then the levels' weights in Cb and in Cr. */
interface Mix {
  readonly levels: readonly Float32Array[];
  readonly weights: Float64Array;
  readonly isHsv: boolean;
}

function chromaWeights(layout: Layout): Float64Array {
  if (layout.format.model === 'yuv') return Float64Array.of(1, 0, 0, 0, 1, 0);
  const primaries = [BARS.R, BARS.G, BARS.B].map((rgb) => rgbToYuv(chromaMatrix(layout), rgb));
  return Float64Array.of(...primaries.map(([, cb]) => cb), ...primaries.map(([, , cr]) => cr));
}

function plotRow(
  codes: readonly Int32Array[],
  columns: number,
  { levels, weights, isHsv }: Mix,
  counts: Int32Array,
): void {
  const [codesA, codesB, codesC = codesB] = codes;
  const [levelsA, levelsB, levelsC = levelsB] = levels;
  for (let at = 0; at < columns; at++) {
    if ((codesA[at] | codesB[at] | codesC[at]) === ABSENT) continue;
    let a = levelsA[codesA[at]];
    let b = levelsB[codesB[at]];
    let c = levelsC[codesC[at]];
    if (isHsv) [a, b, c] = hsvToRgb(a, b, c);
    const cb = weights[0] * a + weights[1] * b + weights[2] * c;
    const cr = weights[3] * a + weights[4] * b + weights[5] * c;
    counts[place(-cr) * SIDE + place(cb)]++;
  }
}

function place(chroma: number): number {
  return Math.max(0, Math.min(SIDE - 1, ((chroma + CHROMA_REACH) * (SIDE / (2 * CHROMA_REACH))) | 0));
}

function chromaMatrix({ format, colour }: Layout): Matrix {
  return format.model === 'hsv' ? 'bt601' : colour.matrix;
}
