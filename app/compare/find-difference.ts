import type { Point } from '../colour/arrangement';
import type { Channel } from '../formats/format';
import { ABSENT } from '../measure/grid-rows';
import { probeSample } from '../samples/probe';
import { isRecoloured, type FramePair, type PairedChannel } from './pair';
import { bothSides, type BothSides, type Side } from './plan';

interface DifferingSample {
  /** As it was compared, which is at the deeper side's depth. */
  readonly value: number;
  /** The bytes that hold it, rising. For a side converted from another colour model, those of the whole pixel. */
  readonly frameOffsets: readonly number[];
}

/** A sample that differs, by the top left pixel that it covers. */
export interface Difference extends Point, BothSides<DifferingSample> {
  readonly channel: Channel;
}

interface Found extends Point {
  readonly channel: PairedChannel;
  readonly column: number;
  readonly row: number;
}

/** The first difference in reading order, or the first after a pixel. With `step` -1, the last, or the last before it. */
export function findDifference(pair: FramePair, from?: Point, step: 1 | -1 = 1): Difference | undefined {
  const { height } = pair.plan.layouts.a;
  const rowAt = pair.channels.map(({ grids }) => new Map(Array.from(grids.a.ys, (y, row) => [y, row])));
  for (let y = from?.y ?? (step > 0 ? 0 : height - 1); y >= 0 && y < height; y += step) {
    const beyond = y === from?.y ? from.x : -step * Infinity;
    const [nearest] = pair.channels
      .flatMap((channel, index) => findInRow(channel, rowAt[index].get(y), beyond, step) ?? [])
      .sort((one, other) => step * (one.x - other.x));
    if (nearest) {
      const sides = bothSides((side) => describeSide(pair, nearest, side));
      return { x: nearest.x, y, channel: nearest.channel.channel, ...sides };
    }
  }
  return undefined;
}

function findInRow(
  channel: PairedChannel,
  row: number | undefined,
  beyond: number,
  step: number,
): Found | undefined {
  if (row === undefined) return undefined;
  const { xs, ys } = channel.grids.a;
  const [a, b] = [channel.rows.a(row), channel.rows.b(row)];
  for (let column = step > 0 ? 0 : a.length - 1; column >= 0 && column < a.length; column += step)
    if (a[column] !== b[column] && (a[column] | b[column]) !== ABSENT && step * (xs[column] - beyond) > 0)
      return { channel, column, row, x: xs[column], y: ys[row] };
  return undefined;
}

function describeSide(
  { plan, frames }: FramePair,
  { channel, column, row, x, y }: Found,
  side: Side,
): DifferingSample {
  const frame = frames[side];
  const sources = isRecoloured(plan, channel, side)
    ? frame.layout.format.components
    : [channel.grids[side].component];
  const offsets = sources.flatMap((component) =>
    probeSample(frame, component, x, y).slices.map(({ offset }) => offset),
  );
  return {
    value: channel.rows[side](row)[column],
    frameOffsets: [...new Set(offsets)].sort((a, b) => a - b),
  };
}
