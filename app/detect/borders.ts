/** Does a plane begin and end where a layout says, and nowhere in between? */
import type { Band } from './band';
import { NOISE_LEVEL } from './difference';
import { ramp } from './evidence';
import { mean, median, range, spread } from './series';

const MISSING_BORDER = -4;

export function topPoints(band: Band): number {
  const strength = band.breakAt(0, 'below');
  const startsWithNoise = isNoise(band, band.lag) && isNoise(band, band.lag + 1) && !isNoise(band, 24);
  return (strength === undefined ? 0 : MISSING_BORDER * ramp(strength, 2, 0.3)) + (startsWithNoise ? -8 : 0);
}

/** The picture should break off after its last line, or begin to repeat it. */
export function bottomPoints(band: Band, lines: number, expected = 1): number {
  const strength = band.breakAt(lines, 'above');
  const live = ramp(band.step(lines - 1) ?? 0, 0, 0.1);
  // Where colour was subsampled after the edge was repeated, the copies start one line late.
  const repeated = live * (band.repeats(lines) ? 1 : band.repeats(lines + 1) ? 0.6 : 0);
  const border = strength === undefined ? 1 : Math.max(ramp(strength, 0.3, 2), repeated);
  return expected * MISSING_BORDER * (1 - border) + paddingInsidePoints(band, lines);
}

/** How far a break is to be expected between two like frames: hardly, if the picture ends as it begins. */
export function frameBreakExpected(band: Band, lines: number): number {
  const last = lines - 1 - ((lines - 1) % band.lag);
  return 0.2 + 0.8 * ramp((band.difference(0, last) ?? Infinity) - band.usualStep(0, lines), 0.1, 0.4);
}

/** Against last lines that are garbage, or that stop changing all at once. */
function paddingInsidePoints(band: Band, lines: number): number {
  if (
    isNoise(band, lines - 1) &&
    isNoise(band, lines - 2) &&
    isNoise(band, lines - 3) &&
    band.usualStep(0, lines) < NOISE_LEVEL - 0.5
  )
    return -10;
  let live = lines;
  while (live > band.lag && band.repeats(live - 1)) live--;
  if (live === lines || live < 5 * band.lag || isLetterboxed(band, lines)) return 0;
  const before = median(
    range(Math.max(band.lag, live - 12 * band.lag), live).map((line) => band.step(line) ?? 0),
  );
  const stillShare = mean(spread(band.lag, live, 32).map((line) => Number(band.step(line) === 0)));
  return -(lines - live > 1 ? 8 : 5) * ramp(before, 0.01, 0.2) * ramp(stillShare, 0.4, 0.1);
}

/** Bars of one colour and one height, above and below, belong to the picture. */
function isLetterboxed(band: Band, lines: number): boolean {
  let bar = 0;
  while (bar < lines / 3 && band.difference(bar % band.lag, bar) === 0) bar++;
  const isBar = (line: number): boolean => band.difference(line % band.lag, line) === 0;
  const isHighEnough = bar > 4 * band.lag && bar < lines / 3;
  return (
    isHighEnough && band.isFlat(0) && isBar(lines - 1) && isBar(lines - bar + 2) && !isBar(lines - bar - 3)
  );
}

function isNoise(band: Band, line: number): boolean {
  return (band.step(line) ?? 0) > NOISE_LEVEL;
}

/** The break above a line, seen from its calmer side. */
export function breakStrength(band: Band, line: number): number {
  const above = line >= 2 * band.lag ? band.breakAt(line, 'above') : 0;
  return Math.max(above ?? 0, band.breakAt(line, 'below') ?? 0);
}

/** Against a break within the first plane. Charts and screens, whose lines mostly repeat, do have them. */
export function interiorPoints(band: Band, lines: number): number {
  if (isLetterboxed(band, lines)) return 0;
  const known = strongestBreaks.get(band) ?? [];
  strongestBreaks.set(band, known);
  const last = lines - band.lag;
  for (let line = known.length; line <= last; line++)
    known.push(line < band.lag ? 0 : Math.max(known[line - 1], innerBreak(band, line)));
  const stillShare = mean(spread(band.lag, lines, 32).map((line) => Number((band.step(line) ?? 0) < 0.1)));
  return breakPoints(known[last] ?? 0) * (1 - 0.6 * ramp(stillShare, 0.4, 0.7));
}

/** Against a break within a further plane that the first plane does not have at the same height. */
export function unsharedBreakPoints(band: Band, lines: number, first: Band, firstLines: number): number {
  const scale = firstLines / lines;
  const isShared = (line: number): boolean =>
    range(Math.max(1, Math.floor((line - 2) * scale)), Math.min(firstLines, (line + 2) * scale)).some(
      (at) => breakStrength(first, at) > 1,
    );
  let strongest = 0;
  for (let line = 1; line < lines; line++) {
    const strength = innerBreak(band, line);
    if (strength > Math.max(strongest, 1.5) && !isShared(line)) strongest = strength;
  }
  return breakPoints(strongest);
}

function breakPoints(strength: number): number {
  return -7 * ramp(strength, 1.5, 6) - 2 * ramp(strength, 6, 10);
}

/** For each band, the strongest break down to each line. */
const strongestBreaks = new WeakMap<Band, number[]>();

function innerBreak(band: Band, line: number): number {
  return line < 3 * band.lag ? breakStrength(band, line) : (band.breakAt(line, 'above') ?? 0);
}
