import type { Coding } from './coding';

// prettier-ignore
export const CHANNELS = ['Y', 'Cb', 'Cr', 'R', 'G', 'B', 'A', 'H', 'S', 'V', 'Gr', 'Gb', 'Left', 'Right', 'Z', 'Data'] as const;
export type Channel = (typeof CHANNELS)[number];

/** What a stored sample holds. A mosaic sample's channel depends on its pixel: see `channelAt`. */
export type StoredChannel = Channel | 'Mosaic';

/** How samples become a colour. Grey shows the first component; opaque data has no picture. */
export type ColourModel = 'yuv' | 'rgb' | 'hsv' | 'grey' | 'bayer' | 'opaque';

/** A run of bits in one byte of a pixel group: `((byte >> shift) & (2^bits - 1)) << to`. */
export interface BitSlice {
  readonly line: number;
  readonly byte: number;
  readonly shift: number;
  readonly bits: number;
  readonly to: number;
}

/** One sample of a pixel group, and the pixels it covers, counted from the group's corner. */
export interface GroupSample {
  readonly channel: StoredChannel;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly slices: readonly BitSlice[];
}

/**
 * The smallest unit that repeats in a plane: `bytes` by `lines` in memory, `width` by `height` in pixels.
 * NV12's chroma group is 2 bytes for 2x2 pixels; MIPI RAW10's is 5 bytes for 4x1.
 */
export interface PixelGroup {
  readonly bytes: number;
  readonly lines: number;
  readonly width: number;
  readonly height: number;
  readonly samples: readonly GroupSample[];
}

/** Tiles are `bytes` wide and `lines` high. They follow row by row, or in Samsung's Z pattern. */
export interface Tiling {
  readonly bytes: number;
  readonly lines: number;
  readonly order: 'rows' | 'z';
}

/** A plane as a table row states it. */
export interface PlaneSpec {
  readonly name: string;
  /** The samples that repeat along a row, by rising address. X is unused. */
  readonly order: readonly (StoredChannel | 'X')[];
  readonly coding: Coding;
  readonly subX?: number;
  readonly subY?: number;
  /** In a plane with one line for two picture rows, which of the two its luma belongs to. */
  readonly lumaRow?: number;
  readonly tiling?: Tiling;
}

/** The colour filter's repeating square, row by row: 2x2, or 4x4 for Quad Bayer. */
export interface Mosaic {
  readonly size: number;
  readonly sites: readonly Channel[];
}

/** One row of the format table. */
export interface FormatSpec {
  /** The V4L2 macro without its prefix, where there is one. */
  readonly name: string;
  /** As v4l2-ctl prints it: four characters, then "-BE" if bit 31 is set. */
  readonly fourcc?: string;
  /** Names elsewhere, each behind its vocabulary, such as "gst:I420". */
  readonly aliases: readonly string[];
  readonly model: ColourModel;
  readonly planes: readonly PlaneSpec[];
  /** True for V4L2's M formats, where each colour plane has a buffer of its own. */
  readonly separateBuffers?: boolean;
  /** Where planes take turns line by line, the plane of each line. M420's is 0, 0, 1. */
  readonly lineOrder?: readonly number[];
  readonly mosaic?: Mosaic;
  /** Samples are stored with their top bit inverted. */
  readonly signed?: boolean;
  /** The default stride is a multiple of this. */
  readonly strideAlignment?: number;
  /** What is assumed or left undone in reading it, for the user to hear. It follows the name and a colon. */
  readonly caveat?: string;
}

export interface PlaneFormat extends PlaneSpec {
  readonly group: PixelGroup;
}

/** All the samples of one stored channel, as a grid with one sample per `subX` by `subY` pixels. */
export interface Component {
  readonly channel: StoredChannel;
  readonly bits: number;
  readonly subX: number;
  readonly subY: number;
  /** Where successive rows of the grid are stored, repeating. Nearly always one entry. */
  readonly rows: readonly { readonly plane: number; readonly samples: readonly GroupSample[] }[];
}

/** A table row with everything that follows from it. It says how samples are stored, not what they mean. */
export interface PixelFormat extends FormatSpec {
  readonly planes: readonly PlaneFormat[];
  /** In the colour model's order (Y, Cb, Cr, A), whatever their order in memory. */
  readonly components: readonly Component[];
}

export function channelAt(format: PixelFormat, stored: StoredChannel, x: number, y: number): Channel {
  if (stored !== 'Mosaic') return stored;
  if (!format.mosaic) throw new Error(`${format.name} has mosaic samples but no mosaic`);
  const { size, sites } = format.mosaic;
  return sites[(y % size) * size + (x % size)];
}

/** The channels that a user can name, in the colour model's order. */
export function channelsOf(format: PixelFormat): Channel[] {
  return format.components.flatMap(({ channel }): Channel[] =>
    channel === 'Mosaic' ? ['R', 'Gr', 'Gb', 'B'] : [channel],
  );
}

export function findComponent(format: PixelFormat, channel: StoredChannel): Component | undefined {
  return format.components.find((component) => component.channel === channel);
}
