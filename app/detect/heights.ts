/** Finds how many rows the first plane has. */
import type { Layout } from '../layout/layout';
import type { Band } from './band';
import {
  bottomPoints,
  breakStrength,
  edgePoints,
  frameBreakExpected,
  interiorPoints,
  tailPoints,
  topBar,
  topPoints,
} from './borders';
import { pointsOf, ramp, shortlist, type Evidence, type Weighed } from './evidence';
import { strayHeaderPoints } from './gaps';
import type { Search } from './outlines';
import { commonHeights, sizeEvidence } from './priors';
import { lowest, range, unique } from './series';

export interface HeightOption extends Weighed {
  readonly height: number;
  /** The lines of the band that hold so many rows. */
  readonly lines: number;
  /** The points that the next frame, or the end of the file, is likely to add later. */
  readonly promise: number;
}

/** The first `lines` of a band come again below them, with a certainty from 0 to 1. */
interface Recurrence {
  readonly lines: number;
  readonly certainty: number;
}

const KEPT = 5;
/** Each band of a chart ends with as sharp a break as the whole does. */
const KEPT_OF_CHART = 12;
const MARGIN = 10;
/** A tight frame's bytes over its luma's: grey, 4:2:0, 4:2:2 and 4:4:4. */
const FRAME_RATIOS = [1, 1.5, 2, 3];

/** `draft` has the likeliest width. What the size is worth is left out of the evidence, since the width may change. */
export function likelyHeights(search: Search, draft: Layout, band: Band, hasChroma: boolean): HeightOption[] {
  const { height: given } = search.known;
  const linesOf = (height: number): number => (draft.format.lineOrder ? Math.ceil(1.5 * height) : height);
  const { heights, recurrences } = given ? { heights: [given], recurrences: [] } : scan(search, draft, band);
  const ratios = hasChroma ? FRAME_RATIOS : [1];
  const frameEndsAt = (lines: number): number =>
    endsFile(search, band, lines) ? 1 : (recurrences.find((each) => each.lines === lines)?.certainty ?? 0);
  const options = heights.flatMap((height) => {
    const lines = linesOf(height);
    const again = recurrences.filter((each) => 1.3 * each.lines < lines).map(({ certainty }) => certainty);
    const repeat = { points: -9 * Math.max(0, ...again) };
    if (repeat.points === -9 && lines > band.plane.rowBytes) return [];
    const evidence = [...heightEvidence(band, height, lines), repeat];
    const promise = 4 * Math.max(...ratios.map((ratio) => frameEndsAt(ratio * lines)));
    const merit = pointsOf({ evidence }) + sizeEvidence(draft.width, height).points + promise;
    return [{ option: { height, lines, evidence, promise }, evidence: [{ points: merit }] }];
  });
  const likeliest = shortlist(options, band.barredness() > 0.5 ? KEPT_OF_CHART : KEPT, MARGIN);
  // Below a sharp horizon every height is held back, the true one too, and those that stop at it are not.
  const tallest = Math.max(...likeliest.map(({ option }) => option.lines));
  const taller = options.filter(({ option }) => option.lines > 1.1 * tallest);
  const isNear = (each: Weighed): boolean => pointsOf(each) > pointsOf(likeliest[0]) - MARGIN;
  return [...likeliest, ...shortlist(taller, 2).filter(isNear)].map(({ option }) => option);
}

function endsFile({ fileSize }: Search, { plane }: Band, lines: number): boolean {
  return fileSize - plane.offset === lines * plane.stride;
}

export function heightEvidence(band: Band, height: number, lines: number): Evidence[] {
  const bottom = bottomPoints(band, lines, frameBreakExpected(band, lines));
  const ends = bottom > -0.5 && band.has(lines) ? `the picture breaks off after ${height} rows` : undefined;
  return [
    { points: topPoints(band) - 4 * ramp(band.plane.offset / band.plane.stride / lines, 0.3, 0.9) },
    { points: Math.min(strayHeaderPoints(band), interiorPoints(band, lines)) },
    { points: bottom, reason: ends },
    { points: tailPoints(band, lines) },
    { points: edgePoints(band, lines) },
  ];
}

/** Heights at which the picture breaks off or starts to repeat, that fill the file, or that are common. */
function scan(
  { fileSize }: Search,
  draft: Layout,
  band: Band,
): { heights: number[]; recurrences: Recurrence[] } {
  const { offset, stride, rowBytes } = band.plane;
  const rowsPerLine = draft.format.lineOrder ? 2 / 3 : 1;
  const present = Math.floor((band.bytes.length - offset + stride - rowBytes) / stride);
  const tallest = Math.min(present, Math.max(3 * draft.width, 256) / rowsPerLine);
  const { breaks, end } = findBreaks(band, tallest, draft.width / 10);
  const firstRepeats = range(4, end).filter(
    (line) =>
      band.step(line + Math.min(1, band.lag - 1)) === 0 && band.repeats(line) && !band.repeats(line - 1),
  );
  const repeats = lowest(firstRepeats, 6, (line) => -(band.step(line - 2) ?? 0));
  const bar = topBar(band);
  const boxed = bar > 0 ? breaks.map((line) => line + bar) : [];
  const whole = end === tallest && present < 4 * tallest ? [present] : [];
  const seen = [...breaks, ...boxed, ...repeats, ...whole].map((line) => Math.round(line * rowsPerLine));

  const fileLines = (fileSize - offset) / stride;
  const fills = (height: number): boolean => fileLines % height === 0 || fileLines % (1.5 * height) === 0;
  const filling = lowest(
    range(Math.ceil(draft.width / 4), end * rowsPerLine + 1).filter(fills),
    8,
    (height) => -sizeEvidence(draft.width, height).points,
  );
  const heights = unique([
    ...seen,
    ...seen.map((height) => height & ~1),
    ...filling,
    ...commonHeights(draft.width),
  ]);
  const periods = unique([...breaks, ...filling.map((height) => Math.round(height / rowsPerLine))]);
  return {
    heights: heights.filter((height) => height >= 4 && height / rowsPerLine <= present),
    recurrences: periods
      .filter((lines) => lines > Math.max(16, draft.width / 10))
      .map((lines) => ({ lines, certainty: band.sketch.recurrence(lines) })),
  };
}

/** The sharpest, down to line `tallest` or to where the next frame clearly begins. No frame is under `least` lines. */
function findBreaks(band: Band, tallest: number, least: number): { breaks: number[]; end: number } {
  const found: { line: number; odds: number }[] = [];
  let end = tallest;
  for (let line = 4; line < end; line++) {
    const strength = rise(band, line) > 0.1 ? breakStrength(band, line) : 0;
    if (strength <= 0) continue;
    const odds = strength > 1.2 ? Math.max(-6, band.borderOdds(line)) : strength - 8;
    found.push({ line, odds });
    if (odds > 0 && line > Math.max(16, least) && band.sketch.recurrence(line) === 1)
      end = Math.min(end, line + 4);
  }
  // Garbage below the picture breaks at every line, so the first breaks count as well as the sharpest.
  const firsts = [-4, -1, 2].flatMap(
    (level) => found.find(({ line, odds }) => line > least && odds > level) ?? [],
  );
  const sharpest = lowest(found, 12, ({ odds }) => -Math.min(odds, 6));
  return { breaks: unique([...sharpest, ...firsts].map(({ line }) => line)), end };
}

/** A quick sieve for breaks: how far a line's step stands above that before or after it. */
function rise(band: Band, line: number): number {
  return (band.step(line) ?? 0) - Math.min(band.step(line - band.lag) ?? 0, band.step(line + band.lag) ?? 0);
}
