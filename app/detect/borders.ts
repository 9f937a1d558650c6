/** Does a plane begin and end where a layout says, and nowhere in between? */
import type { Band } from './band';
import { NOISE_LEVEL } from './difference';
import { ramp } from './evidence';
import { mean, range } from './series';

const MISSING_BORDER = -4;

export function topPoints(band: Band): number {
  const strength = band.breakAt(0, 'below');
  const startsWithNoise = isNoise(band, band.lag) && isNoise(band, band.lag + 1) && !isNoise(band, 24);
  return (strength === undefined ? 0 : MISSING_BORDER * ramp(strength, 2, 0.3)) + (startsWithNoise ? -8 : 0);
}

/** The picture should break off after its last line, or begin to repeat it. */
export function bottomPoints(band: Band, lines: number): number {
  const strength = band.breakAt(lines, 'above');
  const live = ramp(band.step(lines - 1) ?? 0, 0, 0.1);
  // Where colour was subsampled after the edge was repeated, the copies start one line late.
  const repeated = live * (band.repeats(lines) ? 1 : band.repeats(lines + 1) ? 0.6 : 0);
  const border = strength === undefined ? 1 : Math.max(ramp(strength, 0.3, 2), repeated);
  return MISSING_BORDER * (1 - border) + paddingInsidePoints(band, lines);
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
  if (live === lines) return 0;
  const before = range(live - 4 * band.lag, live - band.lag).map((line) => band.step(line) ?? 0);
  return -(lines - live > 1 ? 8 : 5) * ramp(Math.min(mean(before), 3 * Math.min(...before)), 0.02, 0.3);
}

function isNoise(band: Band, line: number): boolean {
  return (band.step(line) ?? 0) > NOISE_LEVEL;
}

/** The break above a line, seen from its calmer side. */
export function breakStrength(band: Band, line: number): number {
  const above = line >= 2 * band.lag ? band.breakAt(line, 'above') : 0;
  return Math.max(above ?? 0, band.breakAt(line, 'below') ?? 0);
}

/** Against a break within the plane. It is limited, since charts and screens do have them. */
export function interiorPoints(band: Band, lines: number): number {
  const known = strongestBreaks.get(band) ?? [];
  strongestBreaks.set(band, known);
  const last = lines - band.lag;
  for (let line = known.length; line <= last; line++)
    known.push(line < band.lag ? 0 : Math.max(known[line - 1], innerBreak(band, line)));
  return -7 * ramp(known[last] ?? 0, 1.5, 6);
}

/** For each band, the strongest break down to each line. */
const strongestBreaks = new WeakMap<Band, number[]>();

function innerBreak(band: Band, line: number): number {
  return line < 3 * band.lag ? breakStrength(band, line) : (band.breakAt(line, 'above') ?? 0);
}
