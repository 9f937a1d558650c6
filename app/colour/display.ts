import type { Channel } from '../formats/format';

/**
 * How subsampled chroma reaches each pixel. `repeat` shows only values that are in the buffer. The other two
 * interpolate, with a sample midway between its luma samples or, horizontally, on the left one.
 */
export const CHROMA_MODES = ['repeat', 'centred', 'left'] as const;
export type ChromaMode = (typeof CHROMA_MODES)[number];

/** Choices that change the picture drawn from a frame, never the values probed. Plain data. */
export interface Display {
  readonly chroma?: ChromaMode;
  /** Shows this channel's stored values alone, as grey from code 0 to the highest code. */
  readonly channel?: Channel;
}
