import type { Channel } from '../formats/format';
import { highestCode, type ChannelGrid } from './channel-grid';

/** Each sample's mean over time, row by row. */
export interface MeanGrid extends ChannelGrid {
  readonly means: Float32Array;
}

export interface Defect {
  readonly kind: 'hot' | 'dead';
  readonly x: number;
  readonly y: number;
  readonly channel: Channel;
  /** Its mean over time, and that of the samples around it. */
  readonly mean: number;
  readonly neighbours: number;
}

/**
 * The samples that are above, or below, every neighbour of their channel by more than `threshold` of full scale.
 * Asking it of all eight keeps edges and lines out.
 */
export function findDefects(
  grid: MeanGrid,
  threshold: number,
  most: number,
): { count: number; listed: Defect[] } {
  const { channel, xs, ys, means } = grid;
  const margin = threshold * highestCode(grid.component);
  const listed: Defect[] = [];
  let count = 0;
  for (let row = 0; row < ys.length; row++) {
    for (let column = 0, at = row * xs.length; column < xs.length; column++, at++) {
      // One neighbour clears nearly every sample.
      if (column > 0 && Math.abs(means[at] - means[at - 1]) <= margin) continue;
      const neighbours = meanAroundOutlier(grid, column, row, margin);
      if (neighbours === undefined) continue;
      count++;
      if (count > most) continue;
      const mean = means[at];
      const kind = mean > neighbours ? 'hot' : 'dead';
      listed.push({ kind, x: xs[column], y: ys[row], channel, mean, neighbours });
    }
  }
  return { count, listed };
}

/** Nothing unless the sample stands out from all its neighbours, and the same way from each. */
function meanAroundOutlier(
  { xs, ys, means }: MeanGrid,
  column: number,
  row: number,
  margin: number,
): number | undefined {
  const own = means[row * xs.length + column];
  let [sum, count, side] = [0, 0, 0];
  for (let y = Math.max(0, row - 1); y <= Math.min(ys.length - 1, row + 1); y++) {
    for (let x = Math.max(0, column - 1); x <= Math.min(xs.length - 1, column + 1); x++) {
      if (x === column && y === row) continue;
      const neighbour = means[y * xs.length + x];
      side ||= Math.sign(own - neighbour);
      if (side * (own - neighbour) <= margin) return undefined;
      sum += neighbour;
      count++;
    }
  }
  return count > 0 ? sum / count : undefined;
}
