/** Recognises charts of bars. Their sharp edges look like seams, padding and borders, and so count for less. */
import type { Band } from './band';
import { addDifferences, DIFFERENCE } from './difference';
import { ramp } from './evidence';
import { seamColumns, seamStrengths } from './seams';
import { mean, median, range, spread } from './series';

/** From 0 to 1: whether there are as many seams as in a chart. A padded photograph has two. */
export function barredness(strengths: Float32Array, period: number): number {
  return ramp(seamColumns(strengths, period, 1.4).length, 3, 5);
}

/** The same for the first lines of a band. A fence has as many edges, but changes on the way down. */
export function bandBarredness(band: Band): number {
  const { plane, period } = band;
  const depth = Math.ceil(plane.rowBytes / period / 4);
  const evenShare = mean(
    spread(0, plane.rowBytes, 48).map((column) => Number(drift(band, column, depth) < 0.25)),
  );
  if (evenShare < 0.35) return 0;
  const lines = spread(0, depth, 16).flatMap((index) => band.line(index) ?? []);
  const jumps = new Float32Array(plane.rowBytes);
  for (const line of lines)
    addDifferences(jumps.subarray(period), line.subarray(period), line, 1 / lines.length);
  const usual = median(spread(0, jumps.length, 64).map((column) => jumps[column]));
  return ramp(evenShare, 0.35, 0.5) * barredness(seamStrengths(jumps, period, usual), period);
}

/** How much more a column's bytes differ half of `depth` lines apart than side by side. */
function drift(band: Band, column: number, depth: number): number {
  const { lag } = band;
  const far = lag * Math.ceil(depth / 2 / lag);
  const apart = (line: number, lines: number): number =>
    DIFFERENCE[255 + band.at(line, column) - band.at(line + lines, column)];
  return mean(
    range(0, 12)
      .map((n) => Math.floor((n * far) / 12))
      .map((line) => apart(line, far) - apart(line, lag)),
  );
}
