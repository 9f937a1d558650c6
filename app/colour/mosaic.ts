/** The geometry of a colour filter. Quad Bayer is treated as four Bayer mosaics woven together. */
import type { Channel, Mosaic } from '../formats/format';
import { PRIMARY_OF } from './sample-scale';
import type { BayerView } from './display';

/** A share of the sample at an offset from the pixel. */
export interface Weight {
  readonly dx: number;
  readonly dy: number;
  readonly weight: number;
}

/** One quarter of a symmetric filter, from its centre to the right and down. */
type Quarter = readonly (readonly number[])[];

/** For green at red or blue; for a colour that lies left and right; for red at blue or blue at red. */
// prettier-ignore
const FILTERS: Record<'bilinear' | 'malvar', Record<'cross' | 'beside' | 'diagonal', Quarter>> = {
  bilinear: { cross: [[0, 2], [2]], beside: [[0, 4]], diagonal: [[], [0, 2]] },
  // Malvar, He and Cutler, "High-quality linear interpolation for demosaicing of Bayer-patterned color images".
  malvar: {
    cross: [[4, 2, -1], [2], [-1]],
    beside: [[5, 4, -1], [0, -1], [0.5]],
    diagonal: [[6, 0, -1.5], [0, 2], [-1.5]],
  },
};
const FILTER_SUM = 8;
const OWN_SAMPLE: readonly Weight[] = [{ dx: 0, dy: 0, weight: 1 }];

/** Brings a coordinate into the picture by whole periods, so that it keeps its colour. */
export function foldInside(at: number, length: number, period: number): number {
  if (at < 0) return Math.min(length - 1, at + period * Math.ceil(-at / period));
  return at < length ? at : Math.max(0, at - period * Math.ceil((at - length + 1) / period));
}

/** The samples that make up one primary (0 red, 1 green, 2 blue) of a pixel. */
export function demosaicWeights(
  mosaic: Mosaic,
  view: BayerView,
  primary: number,
  x: number,
  y: number,
): readonly Weight[] {
  const { size, sites } = mosaic;
  const cell = size / 2;
  const primaryAt = (dx: number): number | undefined =>
    PRIMARY_OF[sites[(y % size) * size + ((x + dx) % size)]];
  if (view === 'mosaic' || view === 'quadrants' || primaryAt(0) === primary) return OWN_SAMPLE;
  if (view === 'sites') return [];
  const { cross, beside, diagonal } = FILTERS[view];
  if (primaryAt(0) !== 1) return unfold(primary === 1 ? cross : diagonal, cell);
  const across = unfold(beside, cell);
  return primaryAt(cell) === primary
    ? across
    : across.map(({ dx, dy, weight }) => ({ dx: dy, dy: dx, weight }));
}

/** From a pixel to the sample of `channel` in the same repeat of the mosaic. */
export function siteWeight({ size, sites }: Mosaic, channel: Channel, x: number, y: number): Weight {
  const site = Math.max(0, sites.indexOf(channel));
  const cellStart = (at: number): number => (at % size) - (at % (size / 2));
  return { dx: (site % size) - cellStart(x), dy: Math.floor(site / size) - cellStart(y), weight: 1 };
}

function unfold(quarter: Quarter, spacing: number): Weight[] {
  const bothWays = (distance: number): number[] =>
    distance ? [-distance * spacing, distance * spacing] : [0];
  return quarter.flatMap((row, down) =>
    row.flatMap((eighths, right) =>
      eighths === 0
        ? []
        : bothWays(down).flatMap((dy) =>
            bothWays(right).map((dx) => ({ dx, dy, weight: eighths / FILTER_SUM })),
          ),
    ),
  );
}
