/** Turns the search's points into confidences, and its layouts into what the user is offered. */
import type { Layout, LayoutRequest } from '../layout/layout';
import { fullRequest } from '../layout/request';
import { Bands } from './bands';
import { pointsOf, shortlist } from './evidence';
import { nameFormat } from './naming';
import type { Excerpt } from './opening';
import { isColourless } from './pairing';
import { pictureKey, type Hypothesis } from './search';

/** Plain data, so that it can leave a worker. */
export interface Candidate {
  /** States every number; `resolveLayout` accepts it. */
  readonly layout: LayoutRequest;
  /** From 0 to 1: how likely the layout is to be right, up to the order of its channels. */
  readonly confidence: number;
  readonly reasons: readonly string[];
}

/** The points of a layout that is as likely to be wrong as right when it has no rival, and of one not worth offering. */
const DOUBTFUL = -13;
const HOPELESS = -20;
/** The steps' evidence overlaps, so that on its own the sum overstates the odds. */
const CAUTION_ALONE = 2.5;
const MAX_LAYOUTS = 5;

/** `start` is where in the file the excerpt begins. */
export function toCandidates(
  found: readonly Hypothesis[],
  excerpt: Excerpt,
  known: LayoutRequest,
  start: number,
): Candidate[] {
  const keys = found.map(({ layout }) => pictureKey(layout, excerpt.fileSize));
  const distinct = found.filter((_, index) => keys.indexOf(keys[index]) === index);
  const odds = (hypothesis: Hypothesis): number => Math.exp(pointsOf(hypothesis) - DOUBTFUL);
  const total = distinct.reduce((sum, hypothesis) => sum + odds(hypothesis), 0);
  const offered = shortlist(distinct, MAX_LAYOUTS, 8).filter((hypothesis) => pointsOf(hypothesis) > HOPELESS);

  const bands = new Bands(excerpt.bytes);
  const candidates = offered.flatMap((hypothesis, rank): Candidate[] => {
    const named = nameFormat(hypothesis.layout, excerpt.bytes.subarray(hypothesis.layout.skip), known);
    const alone = 1 / (1 + Math.exp((DOUBTFUL - pointsOf(hypothesis)) / CAUTION_ALONE));
    const confidence = Math.min(ceiling(hypothesis.layout, bands), (alone * odds(hypothesis)) / total);
    const reasons = [...hypothesis.evidence.flatMap(({ reason }) => reason ?? []), ...named.reasons];
    const candidate = (layout: Layout, share: number, why: string[]): Candidate => ({
      layout: { ...fullRequest(layout), skip: start + layout.skip },
      confidence: Math.round(confidence * share * 100) / 100,
      reasons: why,
    });
    const twin = `the same as ${named.layout.format.name} but for the order of colours, which bytes cannot tell`;
    const neighbours = rank === 0 ? named.neighbours : [];
    return [
      candidate(named.layout, 1, reasons),
      ...neighbours.map((layout, index) => candidate(layout, index === 0 ? 0.5 : 0.1, [twin])),
    ];
  });
  return candidates
    .filter(({ confidence }, rank) => rank === 0 || confidence > 0)
    .sort((a, b) => b.confidence - a.confidence);
}

/** The most confidence that such bytes can give. */
function ceiling(layout: Layout, bands: Bands): number {
  const hasChromaPlane = layout.planes.length > 1 && !layout.format.lineOrder;
  if (hasChromaPlane && isColourless(layout, 1, bands.of(layout, 1))) return 0.8;
  // In a chart, padding and further frames can look just like more of the picture.
  return bands.of(layout, 0).barredness() > 0.5 ? 0.85 : 0.99;
}
