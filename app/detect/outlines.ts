/** Finds the first plane's outline: where its first row is, how wide it is and how high. */
import { LayoutError, type Layout, type LayoutRequest } from '../layout/layout';
import { tryLayout } from '../layout/resolve';
import type { Bands } from './bands';
import { pointsOf, shortlist, type Weighed } from './evidence';
import { headerEvidence } from './gaps';
import { likelyHeights } from './heights';
import { sizeEvidence } from './priors';
import type { Reading } from './readings';
import { lowest, range } from './series';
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

/** Those whose header alone takes them below `leastPoints` are left out. */
export function findOutlines(search: Search, reading: Reading, leastPoints: number): Outline[] {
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
    const header = headerEvidence(band);
    if (pointsOf(reading) + header.points < leastPoints) return [];
    return likelyHeights(search, draft, band).flatMap(({ height, lines, evidence }) =>
      widthOptions(band, trial, lines, known.width).map(({ width, evidence: across }) => ({
        request: { ...base, width, height, skip },
        evidence: [...reading.evidence, header, ...across, ...evidence, sizeEvidence(width, height)],
      })),
    );
  });
  const likeliest = shortlist(outlines, bands.of(draft, 0).barredness() > 0.5 ? 16 : 6, 10);
  const tallest = Math.max(...likeliest.map(({ request }) => request.height));
  // As with the heights, those that stop at a horizon must not crowd out all others.
  const taller = shortlist(outlines, outlines.length, 11).filter(
    ({ request }) => request.height > 1.1 * tallest,
  );
  return [...likeliest, ...taller.slice(0, 2)];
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
