/**
 * Where one row ends and the next begins, the picture jumps. Folded at the true stride, and at no other,
 * those jumps line up in one column: a seam.
 */
import { addDifferences } from './difference';
import { mean, median, range, runningTotals, spread } from './series';
import type { Survey } from './survey';

/** For each column, the mean difference from the byte `lag` earlier, over the lines that begin at `starts`. */
export function columnProfile(
  bytes: Uint8Array,
  starts: readonly number[],
  columns: number,
  lag: number,
): Float32Array {
  const profile = new Float32Array(columns);
  const usable = starts.filter((start) => start >= lag && start + columns <= bytes.length);
  for (const start of usable)
    addDifferences(profile, bytes.subarray(start), bytes.subarray(start - lag), 1 / usable.length);
  return profile;
}

/** The lines that are likely to lie in the first plane of the first frame, from where its detail begins. */
export function earlyLines(survey: Survey, stride: number): { first: number; end: number } {
  const lines = Math.floor(survey.bytes.length / stride);
  const first = Math.max(3, Math.floor(survey.firstDetail / stride));
  const count = Math.max(24, Math.min(survey.span / stride, stride / survey.period / 2));
  return { first, end: Math.min(lines, first + Math.floor(count)) };
}

/** For each column, how much the picture jumps on reaching it. */
export function columnJumps(survey: Survey, stride: number, lineCount: number): Float32Array {
  const { first, end } = earlyLines(survey, stride);
  // The longer the rows, the fewer it takes for a seam to stand out from the picture's own edges.
  const starts = spread(first, end, stride > 6000 ? lineCount / 2 : lineCount).map((line) => line * stride);
  return columnProfile(survey.bytes, starts, stride, survey.period);
}

/** For each column, how much more the picture jumps there than just after it, or than `least`. */
export function seamStrengths(jumps: Float32Array, period: number, least = 0): Float32Array {
  const totals = runningTotals(jumps, jumps.length + 4 * period);
  const strengths = new Float32Array(jumps.length);
  for (let column = 0; column < jumps.length; column++) {
    const here = (totals[column + period] - totals[column]) / period;
    const after = (totals[column + 4 * period] - totals[column + period]) / period / 3;
    strengths[column] = here - Math.max(after, least);
  }
  return strengths;
}

/** Taken a whole period at a time, since a word's low byte jumps far more than its high one. */
export function usualJump(jumps: Float32Array, period: number): number {
  const starts = spread(0, jumps.length - period, 96);
  return median(starts.map((column) => mean(jumps.subarray(column, column + period))));
}

export function strongest(strengths: Float32Array): number {
  let most = 0;
  for (let column = 0; column < strengths.length; column++) most = Math.max(most, strengths[column]);
  return most;
}

export interface Seam {
  /** Beyond what chance alone makes among so many columns. */
  readonly clarity: number;
  /** Of strong seams in the line. */
  readonly count: number;
  /** How strong it is every `distance` bytes further along the line, as a share of itself. */
  recursEvery(distance: number): number;
}

/** The strongest seam at a stride. */
export function clearestSeam(survey: Survey, stride: number, lineCount: number): Seam {
  const strengths = seamStrengths(columnJumps(survey, stride, lineCount), survey.period);
  const usual = median(spread(0, stride, 128).map((column) => Math.abs(strengths[column])));
  const most = strongest(strengths);
  const peak = strengths.indexOf(most);
  return {
    clarity: Math.max(0, most - 1.5 * usual * Math.sqrt(2 * Math.log(stride))),
    count: seamColumns(strengths, survey.period, 1).length,
    recursEvery: (distance) =>
      most > 0
        ? mean(range(1, stride / distance).map((n) => strengths[(peak + n * distance) % stride])) / most
        : 0,
  };
}

/** The columns of the strong seams, from left to right. */
export function seamColumns(strengths: Float32Array, period: number, least: number): number[] {
  const limit = Math.max(least, 0.3 * strongest(strengths));
  const columns: number[] = [];
  for (let column = 0; column < strengths.length; column++) {
    if (strengths[column] < limit) continue;
    const near = strengths.subarray(column, column + 4 * period);
    columns.push(column + near.indexOf(strongest(near)));
    column += 4 * period;
  }
  return columns;
}
