/** Finds the first plane's outline: where its first row is, how wide it is and how high. */
import { LayoutError, type Layout, type LayoutRequest } from '../layout/layout';
import { tryLayout } from '../layout/resolve';
import { usedLines, type Band, type Bands } from './band';
import { bottomPoints, breakStrength, frameBreakExpected, interiorPoints, topPoints } from './borders';
import { shortlist, type Evidence, type Weighed } from './evidence';
import { headerEvidence, strayHeaderPoints } from './gaps';
import { commonHeights, sizeEvidence } from './priors';
import type { Reading } from './readings';
import { lowest, range, unique } from './series';
import { widthOptions } from './widths';

export interface Outline extends Weighed {
  /** The family's first format, at this size and place. */
  readonly request: LayoutRequest;
}

/** What every step after the first works from. */
export interface Search {
  readonly bands: Bands;
  readonly fileSize: number;
  readonly known: LayoutRequest;
}

const MAX_HEADER_LINES = 64;

export function findOutlines(search: Search, reading: Reading): Outline[] {
  const { bands, known } = search;
  const { trial, family } = reading;
  const base = { format: family.formats[0][0], ...family.recoding, strides: [trial.planes[0].stride] };
  // Lines are compared over a first guess at the width, lest garbage in the padding hide their borders.
  const early = Math.min(trial.height / 3, trial.width / 2);
  const [guess] = shortlist(widthOptions(bands.of(trial, 0), trial, Math.ceil(early), known.width), 1);
  const draft = guess && tryLayout({ ...base, width: guess.width, height: trial.height, skip: trial.skip });
  if (!draft || draft instanceof LayoutError) return [];

  const outlines = skipOptions(search, draft).flatMap((skip) => {
    const band = bands.of(draft, 0, skip);
    const heights = heightOptions(search, draft, band).flatMap((height) => {
      const layout = tryLayout({ ...base, width: draft.width, height, skip });
      if (layout instanceof LayoutError) return [];
      return [{ height, lines: usedLines(layout, 0), evidence: firstPlaneEvidence(band, layout) }];
    });
    const withSize = heights.map((h) => ({
      ...h,
      evidence: [...h.evidence, sizeEvidence(draft.width, h.height)],
    }));
    return shortlist(withSize, 5, 10).flatMap(({ height, lines, evidence }) =>
      widthOptions(band, trial, lines, known.width).map(({ width, evidence: across }) => ({
        request: { ...base, width, height, skip },
        evidence: [...reading.evidence, ...across, ...evidence.slice(0, -1), sizeEvidence(width, height)],
      })),
    );
  });
  return shortlist(outlines, 6, 10);
}

export function firstPlaneEvidence(band: Band, layout: Layout): Evidence[] {
  const lines = usedLines(layout, 0);
  const bottom = bottomPoints(band, lines, frameBreakExpected(band, lines));
  const ends =
    bottom > -0.5 && band.has(lines) ? `the picture breaks off after ${layout.height} rows` : undefined;
  return [
    headerEvidence(band),
    { points: topPoints(band) + Math.min(strayHeaderPoints(band), interiorPoints(band, lines)) },
    { points: bottom, reason: ends },
  ];
}

/** A header longer than a row ends at an early break. */
function skipOptions({ bands, known }: Search, draft: Layout): number[] {
  if (known.skip !== undefined || draft.format.planes[0].tiling) return [draft.skip];
  const band = bands.of(draft, 0);
  const lines = range(1, Math.min(MAX_HEADER_LINES, draft.height / 2));
  const strength = (line: number): number => band.breakAt(line, 'below') ?? 0;
  const breaks = lowest(lines, 2, (line) => -strength(line)).filter((line) => strength(line) > 1.5);
  return [0, ...breaks].map((line) => draft.skip + line * band.plane.stride);
}

/** Heights at which the picture breaks off or starts to repeat, that fill the file, or that are common. */
function heightOptions({ fileSize, known }: Search, draft: Layout, band: Band): number[] {
  if (known.height !== undefined) return [known.height];
  const { offset, stride } = band.plane;
  const rowsPerLine = draft.format.lineOrder ? 2 / 3 : 1;
  const present = Math.floor((band.bytes.length - offset + stride - band.plane.rowBytes) / stride);
  const lines = range(4, Math.min(present, Math.max(3 * draft.width, 256) / rowsPerLine));
  const rises = lines.filter((line) => rise(band, line) > 0.1);
  const breaks = lowest(rises, 14, (line) => -Math.min(breakStrength(band, line), 6));
  const firstRepeats = lines.filter(
    (line) => band.step(line + band.lag - 1) === 0 && band.repeats(line) && !band.repeats(line - 1),
  );
  const repeats = lowest(firstRepeats, 6, (line) => -(band.step(line - 2) ?? 0));
  const seen = [...breaks, ...repeats, present].map((line) => Math.round(line * rowsPerLine));

  const fileLines = (fileSize - offset) / stride;
  const fills = (height: number): boolean => [1, 1.5].some((ratio) => fileLines % (height * ratio) === 0);
  const filling = lowest(
    range(Math.ceil(draft.width / 4), 3 * draft.width).filter(fills),
    8,
    (height) => -sizeEvidence(draft.width, height).points,
  );
  const heights = [...seen, ...seen.map((height) => height & ~1), ...filling, ...commonHeights(draft.width)];
  return unique(heights).filter((height) => height >= 4 && height / rowsPerLine <= present);
}

/** A quick sieve for breaks: how far a line's step stands above that before or after it. */
function rise(band: Band, line: number): number {
  return (band.step(line) ?? 0) - Math.min(band.step(line - band.lag) ?? 0, band.step(line + band.lag) ?? 0);
}
