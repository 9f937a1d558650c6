/** Finds the column at which rows begin. It is 0 unless the file has a header. */
import { ramp, shortlist, type Weighed } from './evidence';
import { barredness } from './bars';
import { columnJumps, columnProfile, earlyLines, seamColumns, seamStrengths, strongest } from './seams';
import { lowest, mean, median, range, spread, unique } from './series';
import type { Survey } from './survey';

export interface RowStart extends Weighed {
  /** The offset of some row, less than a stride into the file. */
  readonly phase: number;
}

export function rowStartOptions(survey: Survey, stride: number): RowStart[] {
  const strengths = pictureStarts(survey, stride);
  const best = strongest(strengths);
  const peaks = lowest(seamColumns(strengths, survey.period, 0.4), 2, (column) => -strengths[column]);
  // A byte that is constant or pure noise shows no seam, so a peak may be a byte or two out.
  const nearPeaks = peaks.flatMap((peak) =>
    range(peak - 2, peak + 3).map((column) => (column + stride) % stride),
  );
  const fromEnd = survey.fileSize % stride;
  const weight = -7 * ramp(best, 0.5, 1.5) * (1 - 0.8 * barredness(strengths, survey.period));
  const options = unique([0, fromEnd, ...nearPeaks]).map((phase) => {
    const beside = Math.max(
      ...range(phase - 8, phase + 9).map((column) => strengths[(column + 8 * stride) % stride]),
    );
    // A dark border or a sliver of padding puts a stronger seam close beside the true one.
    const sharpness = Math.max(strengths[phase] / (beside || 1), 0.6);
    // A seam that soon has another after it leads into padding.
    const leadsIn =
      phase > 0 &&
      peaks.map((peak) => (peak - phase + stride) % stride).some((gap) => gap > 8 && gap < stride / 3);
    return {
      phase,
      evidence: [
        { points: weight * ramp(sharpness * Math.min(1, beside / (0.6 * best || 1)), 1, 0.1) },
        { points: leadsIn ? -2 : 0 },
      ],
    };
  });
  const likely = shortlist(options.slice(1), 10, 4);
  const isTidy = ({ phase }: RowStart): boolean => phase === fromEnd || phase % 4 === 0;
  return [...new Set([options[0], ...likely.slice(0, 2), ...likely.filter(isTidy)])];
}

/** Seams, except those that lead into flat padding. */
function pictureStarts(survey: Survey, stride: number): Float32Array {
  const jumps = columnJumps(survey, stride, 96);
  const strengths = seamStrengths(
    jumps,
    survey.period,
    median(spread(0, stride, 256).map((column) => jumps[column])),
  );
  const { first, end } = earlyLines(survey, stride);
  const lines = spread(first, end, 32).map((line) => line * stride);
  const down = columnProfile(survey.bytes, lines, stride, 2 * stride);
  if (mean(down) < 0.2) return strengths;
  const starts = strengths.slice();
  const isLevel = (profile: Float32Array, at: number): boolean =>
    profile[(at + stride) % stride] +
      profile[(at + stride + 1) % stride] +
      profile[(at + stride + 2) % stride] ===
    0;
  for (let column = 0; column < stride; column++) {
    const after = column + survey.period + 1;
    if (isLevel(down, after) || (isLevel(jumps, after) && !isLevel(jumps, column - 3)))
      starts[column] = Math.min(starts[column], 0);
  }
  // A busy left edge hides its seam, but flat padding still ends there.
  if (isLevel(jumps, -3) && isLevel(jumps, -6))
    starts[0] = Math.max(starts[0], Math.min(mean(jumps.subarray(0, survey.period)), strongest(starts)));
  // Still columns that begin in the very first row are no header, but the bar of a pillarbox.
  const bar = down.findIndex((step) => step > 0);
  const { bytes } = survey;
  const isBar = bar > 2 * survey.period && range(0, bar).every((x) => bytes[x] === bytes[x + 6 * stride]);
  if (isBar) starts[0] = strongest(starts);
  return starts;
}
