/** Recognises charts of bars. Their sharp edges look like seams, padding and borders, and so count for less. */
import type { Band } from './band';
import { addDifferences, DIFFERENCE } from './difference';
import { ramp } from './evidence';
import { seamColumns, seamStrengths, usualJump } from './seams';
import { lowest, mean, median, spread } from './series';

/** From 0 to 1: whether there are as many seams as in a chart. A padded photograph has two. */
export function barredness(strengths: Float32Array, period: number): number {
  return ramp(seamColumns(strengths, period, 1.2).length, 3, 5);
}

/** The same for the first lines of a band. A fence has as many edges, but they are softer, and it changes on the way down. */
export function bandBarredness(band: Band): number {
  const { plane, period } = band;
  const depth = Math.ceil(plane.rowBytes / period / 4);
  const evenShare = mean(
    spread(0, plane.rowBytes, 48).map((column) => Number(drift(band, column, depth) < 0.4)),
  );
  if (evenShare < 0.3) return 0;
  const lines = spread(0, depth, 16).flatMap((index) => band.line(index) ?? []);
  const jumps = new Float32Array(plane.rowBytes);
  for (const line of lines)
    addDifferences(jumps.subarray(period), line.subarray(period), line, 1 / lines.length);
  const strengths = seamStrengths(jumps, period, usualJump(jumps, period));
  const seams = lowest(seamColumns(strengths, period, 0.5), 12, (column) => -strengths[column]);
  if (seams.length < 3) return 0;
  const columns = band.sketch.columnsOf(depth);
  // Subsampled colour spreads an edge over a few pixels.
  const across = (column: number, away: number): number =>
    columns.step(column - (column % period) + (2 + 4 * away) * period, 4 * period);
  const isSharp = (column: number): boolean =>
    across(column, 0) > 6 * Math.max(across(column, -1), across(column, 1));
  return ramp(seams.filter((column) => column > 6 * period && isSharp(column)).length, 1.5, 3.5);
}

/** How much more a column's bytes differ half of `depth` lines apart than side by side. */
function drift(band: Band, column: number, depth: number): number {
  const { lag } = band;
  const far = lag * Math.ceil(depth / 2 / lag);
  const apart = (line: number, lines: number): number =>
    DIFFERENCE[255 + band.at(line, column) - band.at(line + lines, column)];
  const lines = spread(0, far, 12);
  return median(lines.map((line) => apart(line, far))) - median(lines.map((line) => apart(line, lag)));
}
