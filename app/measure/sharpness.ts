import type { Rect } from '../layout/layout';
import type { Frame } from '../storage/frame';
import { channelGrids, highestCode, holdsLight } from './channel-grid';
import { ABSENT, gridRows } from './grid-rows';

/**
 * The root mean square step between neighbouring samples, across and down, as a percentage of full scale. It peaks
 * where a lens is in focus. It is taken from green or luma, and is null where no two samples are neighbours.
 */
export function sharpness(frame: Frame, region?: Rect): number | null {
  const grids = channelGrids(frame.layout, region);
  const grid =
    grids.find(({ channel }) => channel.startsWith('G')) ?? grids.find(({ channel }) => holdsLight(channel));
  if (!grid) return null;
  const rows = gridRows(frame, grid);
  const above = new Int32Array(grid.xs.length).fill(ABSENT);
  const steps = { squares: 0, count: 0 };
  for (let row = 0; row < grid.ys.length; row++) {
    const codes = rows(row);
    addSteps(codes.subarray(1), codes, steps);
    addSteps(codes, above, steps);
    above.set(codes);
  }
  return steps.count === 0
    ? null
    : (100 * Math.sqrt(steps.squares / steps.count)) / highestCode(grid.component);
}

function addSteps(to: Int32Array, from: Int32Array, steps: { squares: number; count: number }): void {
  let squares = 0;
  let count = 0;
  for (let at = 0; at < to.length; at++) {
    if (to[at] === ABSENT || from[at] === ABSENT) continue;
    const step = to[at] - from[at];
    squares += step * step;
    count++;
  }
  steps.squares += squares;
  steps.count += count;
}
