/** Finds the column at which rows begin. It is 0 unless the file has a header. */
import { ramp, shortlist, type Weighed } from './evidence';
import { barredness } from './bars';
import { headerEnd } from './header-end';
import {
  columnJumps,
  columnProfile,
  earlyLines,
  seamColumns,
  seamStrengths,
  strongest,
  usualJump,
} from './seams';
import { lowest, mean, range, spread, unique } from './series';
import type { Survey } from './survey';

export interface RowStart extends Weighed {
  /** The offset of some row, less than a stride into the file. */
  readonly phase: number;
}

export function rowStartOptions(survey: Survey, stride: number): RowStart[] {
  const strengths = pictureStarts(survey, stride);
  const peaks = lowest(seamColumns(strengths, survey.period, 0.4), 2, (column) => -strengths[column]);
  // A byte that is constant or pure noise shows no seam, so a peak may be a byte or two out.
  const nearPeaks = peaks
    .filter((peak) => peak > 0)
    .flatMap((peak) => range(peak - 2, peak + 3).map((column) => (column + stride) % stride));
  const fromEnd = survey.fileSize % stride;
  const afterHeader = (headerEnd(survey.bytes, stride) ?? NaN) % stride;
  const seamPoints = seamJudge(strengths, survey.period, peaks);
  // A straight edge in the picture may outdo the seam between rows, but not a header whose end is plain to see.
  const weigh = (phase: number): RowStart => ({
    phase,
    evidence: [{ points: seamPoints(phase) * (Math.abs(phase - afterHeader) <= 4 ? 0.5 : 1) }],
  });
  const likely = shortlist(
    unique([fromEnd, ...nearPeaks])
      .filter(Boolean)
      .map(weigh),
    10,
    4,
  ).map(({ phase }) => phase);
  const tidy = likely.filter((phase) => phase === fromEnd || phase % 4 === 0);
  const sharper = [afterHeader - 4, afterHeader + 4].filter(
    (phase) => strengths[phase] > strengths[afterHeader] + 0.2,
  );
  return unique([0, ...likely.slice(0, 2), ...tidy, afterHeader || 0, ...sharper]).map(weigh);
}

/** Gives the points against rows that begin at a column where the seam is not the strongest. */
function seamJudge(
  strengths: Float32Array,
  period: number,
  peaks: readonly number[],
): (phase: number) => number {
  const stride = strengths.length;
  const best = strongest(strengths);
  const weight = -7 * ramp(best, 0.5, 1.5) * (1 - 0.8 * barredness(strengths, period));
  return (phase) => {
    const beside = Math.max(
      ...range(phase - 8, phase + 9).map((column) => strengths[(column + 8 * stride) % stride]),
    );
    // A dark border or a sliver of padding puts a stronger seam close beside the true one.
    const sharpness = Math.max(strengths[phase] / (beside || 1), 0.6);
    // A seam that soon has another after it leads into padding.
    const leadsIn =
      phase > 0 &&
      peaks.map((peak) => (peak - phase + stride) % stride).some((gap) => gap > 8 && gap < stride / 3);
    return weight * ramp(sharpness * Math.min(1, beside / (0.6 * best || 1)), 1, 0.1) - (leadsIn ? 2 : 0);
  };
}

/** Seams, except those that lead into flat padding. */
function pictureStarts(survey: Survey, stride: number): Float32Array {
  const jumps = columnJumps(survey, stride, 96);
  const strengths = seamStrengths(jumps, survey.period, usualJump(jumps, survey.period));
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
