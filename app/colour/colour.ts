/** What sample values mean. Nothing here knows how they are stored. */
import type { ColourModel } from '../formats/format';

const YUV_MATRICES = ['bt601', 'bt709', 'bt2020', 'smpte240m'] as const;
const HUE_SCALES = ['hsv180', 'hsv256'] as const;
export const MATRICES = [...YUV_MATRICES, ...HUE_SCALES] as const;
export type Matrix = (typeof MATRICES)[number];
export const RANGES = ['limited', 'full'] as const;
export type Range = (typeof RANGES)[number];

/** Red, green and blue from 0 to 1, not yet clamped. */
export type Rgb = [number, number, number];

/** Red's and blue's share of luma. */
const LUMA_WEIGHTS: Partial<Record<Matrix, readonly [number, number]>> = {
  bt601: [0.299, 0.114],
  bt709: [0.2126, 0.0722],
  bt2020: [0.2627, 0.0593],
  smpte240m: [0.2122, 0.0865],
};

export function matricesFor(model: ColourModel): readonly Matrix[] {
  return model === 'hsv' ? HUE_SCALES : YUV_MATRICES;
}

export function defaultMatrix(model: ColourModel): Matrix {
  return matricesFor(model)[0];
}

export function defaultRange(model: ColourModel): Range {
  return model === 'yuv' ? 'limited' : 'full';
}

/** A code stands for `(code - zero) / span`. */
export interface Scale {
  readonly zero: number;
  readonly span: number;
}

/** For luma, grey and RGB, which run from 0 to 1. */
export function levelScale(bits: number, range: Range): Scale {
  const step = 2 ** (bits - 8);
  return range === 'limited' ? { zero: 16 * step, span: 219 * step } : { zero: 0, span: 2 ** bits - 1 };
}

/** For Cb and Cr, which run from -0.5 to 0.5. */
export function chromaScale(bits: number, range: Range): Scale {
  const step = 2 ** (bits - 8);
  return { zero: 128 * step, span: range === 'limited' ? 224 * step : 2 ** bits - 1 };
}

/** How many hue codes make a full turn. */
export function hueSteps(matrix: Matrix): number {
  return matrix === 'hsv256' ? 256 : 180;
}

export function yuvToRgb(matrix: Matrix, y: number, cb: number, cr: number): Rgb {
  const [kr, kb] = lumaWeights(matrix);
  const red = y + 2 * (1 - kr) * cr;
  const blue = y + 2 * (1 - kb) * cb;
  return [red, (y - kr * red - kb * blue) / (1 - kr - kb), blue];
}

export function rgbToYuv(matrix: Matrix, [red, green, blue]: Rgb): [number, number, number] {
  const [kr, kb] = lumaWeights(matrix);
  const y = kr * red + (1 - kr - kb) * green + kb * blue;
  return [y, (blue - y) / (2 * (1 - kb)), (red - y) / (2 * (1 - kr))];
}

/** Hue is in turns. */
export function hsvToRgb(hue: number, saturation: number, value: number): Rgb {
  const channel = (phase: number): number => {
    const sector = (phase + hue * 6) % 6;
    return value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1)));
  };
  return [channel(5), channel(3), channel(1)];
}

export function rgbToHsv([red, green, blue]: Rgb): [number, number, number] {
  const value = Math.max(red, green, blue);
  const spread = value - Math.min(red, green, blue);
  if (spread === 0) return [0, 0, value];
  let sixths = 4 + (red - green) / spread;
  if (value === red) sixths = 6 + (green - blue) / spread;
  else if (value === green) sixths = 2 + (blue - red) / spread;
  return [(sixths % 6) / 6, spread / value, value];
}

export function toByte(level: number): number {
  return Math.round(255 * Math.min(1, Math.max(0, level)));
}

function lumaWeights(matrix: Matrix): readonly [number, number] {
  const weights = LUMA_WEIGHTS[matrix];
  if (!weights) throw new Error(`${matrix} is not a YUV matrix`);
  return weights;
}
