/** Finds the first plane's outline: where its first row is, how wide it is and how high. */
import type { Layout, LayoutRequest } from '../layout/layout';
import { layoutIfPossible } from '../layout/resolve';
import type { Bands } from './bands';
import { pointsOf, shortlist, type Weighed } from './evidence';
import { headerEvidence } from './gaps';
import { headerEnd } from './header-end';
import { likelyHeights } from './heights';
import { sizeEvidence } from './priors';
import type { Reading } from './readings';
import { lowest, range, unique } from './series';
import { widthOptions } from './widths';

export interface Outline extends Weighed {
  /** The family's first format, at this size and place. */
  readonly request: LayoutRequest & { readonly width: number; readonly height: number };
  /** As a height has it. */
  readonly promise?: number;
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
  const { trial } = reading;
  const band = search.bands.of(trial, 0);
  // Lines are compared over a first guess at the width, lest garbage in the padding hide their borders.
  const early = Math.min(trial.height / 3, trial.width / 2);
  const [guess] = shortlist(widthOptions(band, trial, Math.ceil(early), search.known.width), 1);
  if (!guess) return [];
  const guessed = outlinesOver(search, reading, guess.width, leastPoints);
  const width = shortlist(guessed, 1)[0]?.request.width ?? 0;
  // An upright edge in the first lines can make the guess far too narrow.
  const outlines = width > 1.5 * guess.width ? outlinesOver(search, reading, width, leastPoints) : guessed;
  const likeliest = shortlist(outlines, band.barredness() > 0.5 ? 16 : 6, 10);
  const tallest = Math.max(...likeliest.map(({ request }) => request.height));
  // As with the heights, those that stop at a horizon must not crowd out all others.
  const contenders = shortlist(outlines, outlines.length, 11);
  const taller = contenders.filter(({ request }) => request.height > 1.1 * tallest);
  const promising = contenders.filter(({ promise = 0 }) => promise > 3);
  return [...new Set([...likeliest, ...taller.slice(0, 2), ...promising.slice(0, 2)])];
}

function outlinesOver(search: Search, reading: Reading, guess: number, leastPoints: number): Outline[] {
  const { bands, known } = search;
  const { trial, family } = reading;
  const base = { format: family.formats[0][0], ...family.recoding, strides: [trial.planes[0].stride] };
  const draft = layoutIfPossible({ ...base, width: guess, height: trial.height, skip: trial.skip });
  if (!draft) return [];
  return skipOptions(search, draft).flatMap((skip) => {
    const band = bands.of(draft, 0, skip);
    const header = headerEvidence(band);
    if (pointsOf(reading) + header.points < leastPoints) return [];
    return likelyHeights(search, draft, band, family.formats.length > 1).flatMap(
      ({ height, lines, evidence, promise }) =>
        widthOptions(band, trial, lines, known.width).map(({ width, evidence: across }) => ({
          request: { ...base, width, height, skip },
          promise,
          evidence: [...reading.evidence, header, ...across, ...evidence, sizeEvidence(width, height)],
        })),
    );
  });
}

/** A header longer than a row ends at an early break. */
function skipOptions({ bands, known }: Search, draft: Layout): number[] {
  if (known.skip !== undefined || draft.format.planes[0].tiling) return [draft.skip];
  const band = bands.of(draft, 0);
  const lines = range(1, Math.min(MAX_HEADER_LINES, draft.height / 2));
  const strength = (line: number): number => band.breakAt(line, 'below') ?? 0;
  const breaks = lowest(lines, 2, (line) => -strength(line)).filter((line) => strength(line) > 1.5);
  const { stride } = band.plane;
  const end = headerEnd(band.bytes, stride) ?? 0;
  const plain = end % stride === draft.skip % stride && end > draft.skip ? [end] : [];
  return unique([...[0, ...breaks].map((line) => draft.skip + line * stride), ...plain]);
}
