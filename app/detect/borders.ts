/** Does a plane begin and end where a layout says, and nowhere in between? */
import type { Band } from './band';
import { NOISE_LEVEL } from './difference';
import { ramp } from './evidence';
import { mean, median, range, spread } from './series';

const MISSING_BORDER = -4;

export function topPoints(band: Band): number {
  const strength = band.breakAt(0, 'below');
  const startsWithNoise = isNoise(band, band.lag) && isNoise(band, band.lag + 1) && !isNoise(band, 24);
  // Padding may be as grey as the grainy chroma after it, but is still.
  const followsPadding = band.step(-1) === 0 && range(0, 3).every((line) => (band.step(line) ?? 0) > 1);
  const missing = strength === undefined || followsPadding ? 0 : ramp(strength, 2, 0.3);
  return MISSING_BORDER * missing + (startsWithNoise ? -8 : 0);
}

/** The picture should break off after its last line, or begin to repeat it. */
export function bottomPoints(band: Band, lines: number, expected = 1): number {
  if (isLetterboxed(band, lines)) return 0;
  const strength = band.breakAt(lines, 'above');
  const live = ramp(band.step(lines - 1) ?? 0, 0, 0.1);
  // Where colour was subsampled after the edge was repeated, the copies start one line late.
  const repeated =
    live * (repeatsFrom(band, lines) ? 1 : !repeatsFrom(band, lines + 1) ? 0 : band.isFlat(lines) ? 1 : 0.6);
  const border = strength === undefined ? 1 : Math.max(ramp(strength, 0.3, 2), repeated);
  return expected * MISSING_BORDER * (1 - border) + paddingInsidePoints(band, lines);
}

/** Copies of a line run on to the next break. One alone may come from scaling. */
function repeatsFrom(band: Band, line: number): boolean {
  const next = line + band.lag;
  return band.repeats(line) && (band.repeats(next) || !band.has(next) || band.borderOdds(next) > 0);
}

/** How far a break is to be expected between two like frames: hardly, if the picture ends as it begins. */
export function frameBreakExpected(band: Band, lines: number): number {
  const last = lines - 1 - ((lines - 1) % band.lag);
  const unlike = ramp((band.difference(0, last) ?? Infinity) - band.usualStep(0, lines), 0.1, 0.4);
  return 0.2 + 0.8 * unlike * (1 - 0.5 * band.barredness());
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
  if (live === lines || live < 5 * band.lag) return 0;
  const before = median(
    range(Math.max(band.lag, live - 12 * band.lag), live).map((line) => band.step(line) ?? 0),
  );
  const stillShare = mean(spread(band.lag, live, 32).map((line) => Number(band.step(line) === 0)));
  // The lower part of a chart may well be still, but is neither blank nor as short as padding.
  const isBars = lines - live > lines / 16 && !band.isFlat(lines - 1) ? 0.85 * band.barredness() : 0;
  return -(lines - live > 1 ? 8 : 5) * ramp(before, 0.01, 0.2) * ramp(stillShare, 0.4, 0.1) * (1 - isBars);
}

/** The lines of a bar of one colour that ends sharply, at the top of a picture. Otherwise 0. */
export function topBar(band: Band): number {
  const known = topBars.get(band);
  if (known !== undefined) return known;
  let bar = 0;
  while (bar < band.plane.rowBytes && isLikeTop(band, bar)) bar++;
  const isBar =
    bar > 2 * band.lag && band.isFlat(0) && (band.difference(bar % band.lag, bar + band.lag) ?? 0) > 1;
  topBars.set(band, isBar ? bar : 0);
  return isBar ? bar : 0;
}

const topBars = new WeakMap<Band, number>();

function isLikeTop(band: Band, line: number): boolean {
  return (band.difference(line % band.lag, line) ?? Infinity) < 0.1;
}

/** Bars of one colour and one height, above and below, belong to the picture. */
function isLetterboxed(band: Band, lines: number): boolean {
  const bar = topBar(band);
  return (
    bar > 0 &&
    bar < lines / 3 &&
    isLikeTop(band, lines - 1) &&
    isLikeTop(band, lines - bar + 1) &&
    !isLikeTop(band, lines - bar - 2)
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
  const bar = isLetterboxed(band, lines) ? topBar(band) + 2 * band.lag : 0;
  const inside = breaksAbove(band, lines).filter(({ line }) => line > bar && line <= lines - band.lag - bar);
  const strongest = Math.max(...inside.map(({ odds }) => odds));
  const stillShare = mean(spread(band.lag, lines, 32).map((line) => Number((band.step(line) ?? 0) < 0.1)));
  return breakPoints(strongest) * (1 - Math.max(0.6 * ramp(stillShare, 0.4, 0.7), 0.85 * band.barredness()));
}

/** Stale rows may be as bright as the picture above them, but from there on every line is rough. */
function paddingOdds(band: Band, line: number): number {
  const { overBefore, overAfter } = band.sketch.jumpOnto(line);
  return Math.max(band.borderOdds(line), 3 * Math.min(overBefore, overBefore - overAfter) - 8);
}

/** Against a height that is aligned, as stored rows are, and has a break not far above its end. */
export function tailPoints(band: Band, lines: number, rowsPerLine = 1): number {
  if ((lines * rowsPerLine) % 16 !== 0 || isLetterboxed(band, lines)) return 0;
  const reach = Math.min(lines & -lines, 64, lines >> 2);
  const tail = breaksAbove(band, lines - band.lag + 1).filter(({ line }) => line > lines - reach);
  return (
    -4 *
    ramp(Math.max(...tail.map(({ line }) => paddingOdds(band, line))), -5, -1) *
    (band.isFlat(lines - 1) || !band.repeats(lines - 1) ? 1 - band.barredness() / 4 : 1 - band.barredness())
  );
}

/** Against ending at a break that is more like an edge within a picture. */
export function edgePoints(band: Band, lines: number): number {
  const isPadded =
    repeatsFrom(band, lines) || repeatsFrom(band, lines + band.lag) || isLetterboxed(band, lines);
  if (isPadded || !band.has(lines + band.lag) || lines < 8 * band.lag) return 0;
  return -2.5 * ramp(paddingOdds(band, lines), 0.5, -4) * (1 - band.barredness());
}

/** Against a break within a further plane that the first plane does not have at the same height. */
export function unsharedBreakPoints(band: Band, lines: number, first: Band, firstLines: number): number {
  const scale = firstLines / lines;
  const isShared = (line: number): boolean =>
    range(Math.max(1, Math.floor((line - 2) * scale)), Math.min(firstLines, (line + 2) * scale)).some(
      (at) => breakStrength(first, at) > 1,
    );
  let strongest = -3;
  // In a colourless picture, rounding alone moves whole lines of chroma by one.
  const isMarked = (line: number): boolean => (band.step(line) ?? 0) > 1.7;
  for (const { line, odds } of breaksAbove(band, lines))
    if (odds > strongest && isMarked(line) && !isShared(line)) strongest = odds;
  return breakPoints(strongest) * (1 - 0.7 * first.barredness());
}

function breakPoints(odds: number): number {
  return -7 * ramp(odds, -2.7, 3.7);
}

interface Break {
  readonly line: number;
  /** As `Band.borderOdds` gives them. */
  readonly odds: number;
}

const scans = new WeakMap<Band, { end: number; breaks: Break[] }>();

/** The marked breaks in a band's first `lines`. Each line is looked at once. */
function breaksAbove(band: Band, lines: number): Break[] {
  const scan = scans.get(band) ?? { end: band.lag, breaks: [] };
  scans.set(band, scan);
  for (; scan.end < lines; scan.end++) {
    const line = scan.end;
    // The first lines have too little above them to compare with.
    if (line < 8 * band.lag) scan.breaks.push({ line, odds: 1.2 * earlyBreak(band, line) - 5.5 });
    else if ((band.breakAt(line, 'above') ?? 0) > 1.2)
      scan.breaks.push({ line, odds: band.borderOdds(line) });
  }
  return scan.breaks.filter(({ line }) => line < lines);
}

function earlyBreak(band: Band, line: number): number {
  return line < 3 * band.lag ? breakStrength(band, line) : (band.breakAt(line, 'above') ?? 0);
}
