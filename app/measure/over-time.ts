/** What only shows across frames: each sample's noise, and the pixels that stay wrong. */
import { isTruncated } from '../convert/missing';
import type { Channel } from '../formats/format';
import { InputError } from '../input-error';
import type { Layout, Rect } from '../layout/layout';
import type { Frame } from '../storage/frame';
import { grouped } from '../text/numbers';
import { channelGrids, holdsLight } from './channel-grid';
import { findDefects, type Defect, type MeanGrid } from './defects';
import { gridRows } from './grid-rows';

/** Each sample takes 8 bytes. */
const MOST_SAMPLES = 2 ** 25;
const MOST_DEFECTS_LISTED = 1000;
/** How far, as a share of full scale, a pixel must stand out from all its neighbours unless told otherwise. */
export const DEFECT_THRESHOLD = 0.1;

export interface OverTimeSummary {
  readonly frames: number;
  /** The root mean square of each sample's own deviation over time, in codes. It takes two frames. */
  readonly noise: readonly { readonly channel: Channel; readonly noise: number | null }[];
  readonly defectCount: number;
  /** The first of them, in reading order. */
  readonly defects: readonly Defect[];
}

interface Track extends MeanGrid {
  /** Each sample's sum of squared distances from its mean. */
  readonly spreads: Float32Array;
}

export class OverTime {
  private frames = 0;
  private readonly tracks: Track[];

  constructor(layout: Layout, region?: Rect) {
    const grids = channelGrids(layout, region);
    const sizes = grids.map(({ xs, ys }) => xs.length * ys.length);
    const samples = sizes.reduce((sum, size) => sum + size, 0);
    if (samples > MOST_SAMPLES)
      throw new InputError(
        `noise and defects can follow ${grouped(MOST_SAMPLES)} samples, and this has ${grouped(samples)}; choose a region`,
      );
    this.tracks = grids.map((grid, index) => ({
      ...grid,
      means: new Float32Array(sizes[index]),
      spreads: new Float32Array(sizes[index]),
    }));
  }

  /** A truncated frame is left out. */
  add(frame: Frame): void {
    if (isTruncated(frame)) return;
    this.frames++;
    for (const track of this.tracks) {
      const rows = gridRows(frame, track);
      for (let row = 0; row < track.ys.length; row++)
        addRow(rows(row), track, row * track.xs.length, 1 / this.frames);
    }
  }

  summary(threshold = DEFECT_THRESHOLD): OverTimeSummary {
    const { frames, tracks } = this;
    const noise = tracks.map(({ channel, spreads }) => ({
      channel,
      noise:
        frames < 2 || spreads.length === 0 ? null : Math.sqrt(sum(spreads) / spreads.length / (frames - 1)),
    }));
    const found = tracks
      .filter(({ channel }) => holdsLight(channel))
      .map((track) => findDefects(track, threshold, MOST_DEFECTS_LISTED));
    const defects = found.flatMap(({ listed }) => listed).sort((a, b) => a.y - b.y || a.x - b.x);
    const defectCount = found.reduce((total, { count }) => total + count, 0);
    return { frames, noise, defectCount, defects: defects.slice(0, MOST_DEFECTS_LISTED) };
  }
}

/** Welford's update, which stays accurate in 32-bit floats where a sum of squares would not. */
function addRow(codes: Int32Array, { means, spreads }: Track, start: number, weight: number): void {
  for (let column = 0, at = start; column < codes.length; column++, at++) {
    const distance = codes[column] - means[at];
    means[at] += distance * weight;
    spreads[at] += distance * distance * (1 - weight);
  }
}

function sum(values: Float32Array): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}
