/** Weighs the bytes that a layout leaves over: a header, and whatever follows a plane. */
import { counted } from '../text/numbers';
import type { Band } from './band';
import { differenceOfRuns, NOISE_LEVEL } from './difference';
import { ramp, type Evidence } from './evidence';
import { headerEnd } from './header-end';
import { alignments } from './priors';
import { mean, range, spread } from './series';

export const MAX_ROW_ALIGNMENT = 128;
export const MAX_BYTE_ALIGNMENT = 65_536;

/** The bytes from the end of a band's `lines` to the file offset `next`. `isUsual` if a rule explains them. */
export function gapPoints(band: Band, lines: number, next: number, isUsual: boolean): number {
  const { offset, stride } = band.plane;
  const gapLines = (next - offset) / stride - lines;
  if (gapLines <= 0) return 0;
  const bulk = ramp(gapLines, 32, 96) * ramp(gapLines / lines, 0.1, 0.3) + ramp(gapLines / lines, 0.3, 0.6);
  const picture = pictureShare(band, lines, Math.floor(lines + gapLines));
  // Rows that round a height up may well hold an old picture.
  const stale = isUsual && gapLines < 64 ? 0.5 : 1;
  return (isUsual ? -1 : -3.5) - 2 * bulk - stale * picture * (3 + 8 * ramp(gapLines / lines, 0.08, 0.25));
}

/** Where the next plane or frame would begin if rows or bytes were padded to a power of two. */
export function alignedEnds(offset: number, stride: number, lines: number): number[] {
  const byRows = alignments(lines, 4 * MAX_ROW_ALIGNMENT).map((rows) => offset + rows * stride);
  const bySize = alignments(lines * stride, MAX_BYTE_ALIGNMENT).map((size) => offset + size);
  return [...new Set([...byRows, ...bySize, ...alignments(offset + lines * stride, MAX_BYTE_ALIGNMENT)])];
}

/** Padding is flat, a repeat of the last line, or disorderly. Any other line is part of some picture. */
function pictureShare(band: Band, lines: number, end: number): number {
  const limit = Math.min(NOISE_LEVEL, band.usualStep(0, lines) + 0.8);
  // Where colour was subsampled after the edge was repeated, the copies are of the first spare line.
  const isLateCopy = (band.breakAt(lines, 'above') ?? 0) < 1;
  const repeatsEdge = (line: number): boolean =>
    [0, 1, 2, 3].some((back) => (back > 0 || isLateCopy) && band.difference(line, lines - back) === 0);
  const isPicture = (line: number): boolean =>
    band.repeats(line) ? !band.isFlat(line) && !repeatsEdge(line) : (band.step(line) ?? Infinity) < limit;
  return ramp(mean(spread(lines + band.lag, end, 12).map((line) => Number(isPicture(line)))), 0.1, 0.6);
}

/** Against a first row that opens with bytes unlike those below them, as it does when a header is taken for pixels. */
export function strayHeaderPoints(band: Band): number {
  const opening = (line: number): Uint8Array =>
    Uint8Array.from(range(0, 12), (column) => band.at(line * band.lag, column));
  const step = (line: number): number => differenceOfRuns(opening(line), opening(line + 1));
  return -4 * ramp(step(0) - Math.max(step(1), step(2), step(3)), 1.5, 3);
}

/** A header should not continue the picture below it. */
export function headerEvidence(band: Band): Evidence {
  const { offset, stride } = band.plane;
  if (offset === 0) return { points: 0 };
  const start = Math.max(0, offset - stride);
  const header = band.bytes.subarray(start, offset);
  const below = (lines: number): Uint8Array =>
    band.bytes.subarray(start + lines * stride, offset + lines * stride);
  const oddness =
    differenceOfRuns(header, below(band.lag)) - differenceOfRuns(below(band.lag), below(2 * band.lag));
  // Above the rows' padding there is no picture for it to continue.
  const continues = offset <= stride - band.plane.rowBytes ? 0 : ramp(oddness, 1, 0.2);
  const isPlain = Math.abs((headerEnd(band.bytes, stride) ?? -Infinity) - offset) <= 4;
  const untidy = offset % 16 === 0 ? 0 : offset % 4 === 0 ? -0.5 : -2.3;
  // Whole lines of one colour are the top of a letterbox.
  const isBar =
    offset > 2 * stride &&
    [1, 2].every((up) => band.isFlat(-up)) &&
    ((offset % stride === 0 && (offset & -offset) !== offset) || band.at(-1, 0) > 0);
  return {
    points:
      (isPlain ? -1 : -2.5) + (isBar ? -4 : 0) + untidy - 3 * continues - 3 * ramp(offset, 8192, 65_536),
    reason: `the first ${counted(offset, 'byte')} are not part of the picture`,
  };
}
