import type { Channel } from '../formats/format';
import type { FieldOrder } from '../hints/hint';

/**
 * How subsampled chroma reaches each pixel. `repeat` shows only values that are in the buffer. The other two
 * interpolate, with a sample midway between its luma samples or, horizontally, on the left one.
 */
export const CHROMA_MODES = ['repeat', 'centred', 'left'] as const;
export type ChromaMode = (typeof CHROMA_MODES)[number];

/**
 * Two demosaics (`malvar` is Malvar-He-Cutler), then three views of the samples themselves: as grey, each in
 * its site's colour, and the four channels apart as grey quadrants.
 */
export const BAYER_VIEWS = ['bilinear', 'malvar', 'mosaic', 'sites', 'quadrants'] as const;
export type BayerView = (typeof BAYER_VIEWS)[number];

/** Fields take turns row by row, or one follows the other in each plane: top then bottom, or bottom then top. */
export const FIELD_STORAGES = ['interleaved', 'seq-tb', 'seq-bt'] as const;
export type FieldStorage = (typeof FIELD_STORAGES)[number];
export const FIELDS = ['woven', 'top', 'bottom'] as const;
export type Field = (typeof FIELDS)[number];

export type Gains = readonly [red: number, green: number, blue: number];

/** The least and the most of each setting. */
export const DISPLAY_LIMITS = { gain: [0, 64], exposure: [-16, 16], gamma: [0.2, 5] } as const;

/** Choices that change the picture drawn from a frame, never the values probed. Plain data. */
export interface Display {
  readonly chroma?: ChromaMode;
  /** Shows this channel's stored values alone, as grey from code 0 to the highest code. */
  readonly channel?: Channel;
  readonly bayer?: BayerView;
  /** The code that is shown as black, for Bayer, grey and RGB. White stays where it is. */
  readonly blackLevel?: number;
  /** White balance, for Bayer and RGB. */
  readonly gains?: Gains;
  /** In stops: each doubles the level. */
  readonly exposure?: number;
  /** Levels are raised to 1 / gamma, so 2.2 suits a linear sensor. */
  readonly gamma?: number;
  readonly fieldStorage?: FieldStorage;
  /** One field alone is half as high as the frame. */
  readonly field?: Field;
}

/** How fields are stored, going by the field order that a driver or a header gave. */
export function fieldStorageOf(order: FieldOrder | undefined): FieldStorage {
  if (order === 'sequential-tb') return 'seq-tb';
  return order === 'sequential-bt' ? 'seq-bt' : 'interleaved';
}
