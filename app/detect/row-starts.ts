/** Finds the column at which rows begin. It is 0 unless the file has a header. */
import { ramp, shortlist, type Weighed } from './evidence';
import { columnJumps, columnProfile, earlyLines, seamStrengths, strongest } from './seams';
import { mean, median, range, spread, unique } from './series';
import type { Survey } from './survey';

export interface RowStart extends Weighed {
  /** The offset of some row, less than a stride into the file. */
  readonly phase: number;
}

export function rowStartOptions(survey: Survey, stride: number): RowStart[] {
  const strengths = pictureStarts(survey, stride);
  const best = strongest(strengths);
  const peak = strengths.indexOf(best);
  // A byte that is constant or pure noise shows no seam, so the peak may be a byte or two out.
  const nearPeak = best > 0.5 ? range(peak - 2, peak + 3).map((column) => (column + stride) % stride) : [];
  const fromEnd = survey.fileSize % stride;
  const options = unique([0, fromEnd, ...nearPeak]).map((phase) => {
    // A dark border or a sliver of padding puts a stronger seam close beside the true one.
    const beside = range(phase - 8, phase + 9).map((column) => strengths[(column + 8 * stride) % stride]);
    const strength = Math.max(strengths[phase], 0.6 * Math.max(...beside));
    return {
      phase,
      evidence: [{ points: -7 * ramp(best, 0.5, 1.5) * ramp(strength / (best || 1), 1, 0.1) }],
    };
  });
  const likely = shortlist(options.slice(1), 6, 4);
  const isTidy = ({ phase }: RowStart): boolean => phase === fromEnd || phase % 4 === 0;
  return [...new Set([options[0], ...likely.slice(0, 2), ...likely.filter(isTidy)])];
}

/** Seams, except those that lead into flat padding. */
function pictureStarts(survey: Survey, stride: number): Float32Array {
  const jumps = columnJumps(survey, stride, 96);
  const strengths = seamStrengths(jumps, survey.period, median(jumps));
  const { first, end } = earlyLines(survey, stride);
  const lines = spread(first, end, 32).map((line) => line * stride);
  const down = columnProfile(survey.bytes, lines, stride, 2 * stride);
  if (mean(down) < 0.2) return strengths;
  const isStill = (column: number): boolean =>
    [1, 2, 3].every((n) => down[(column + survey.period + n) % stride] === 0);
  const starts = strengths.map((strength, column) => (isStill(column) ? Math.min(strength, 0) : strength));
  // Still columns that reach equally far either side of column 0 are the bars of a pillarbox.
  const [left, right] = [
    down.findIndex((step) => step > 0),
    stride - 1 - down.findLastIndex((step) => step > 0),
  ];
  if (left > 8 * survey.period && Math.abs(left - right) <= 2 * survey.period) starts[0] = strongest(starts);
  return starts;
}
