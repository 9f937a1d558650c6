/** Works out a dump's layout from its bytes. docs/detection.md explains the method. */
import type { Layout, LayoutRequest } from '../layout/layout';
import { fullRequest } from '../layout/request';
import type { ByteSource } from '../storage/byte-source';
import { pointsOf, shortlist } from './evidence';
import { nameFormat } from './naming';
import { Opening, type Excerpt } from './opening';
import { findReadings, type Reading } from './readings';
import { pictureKey, searchLayouts, type Hypothesis } from './search';
import { describeBytes, recognise } from './signatures';
import { blankLength, survey } from './survey';

/** Plain data, so that it can leave a worker. */
export interface Candidate {
  /** States every number; `resolveLayout` accepts it. */
  readonly layout: LayoutRequest;
  /** From 0 to 1: how likely the layout is to be right, up to the order of its channels. */
  readonly confidence: number;
  readonly reasons: readonly string[];
}

export interface Detection {
  /** Best first. Empty if there is no picture. */
  readonly candidates: readonly Candidate[];
  /** Where there is none, such as "an H.264 stream". */
  readonly looksLike?: string;
}

export interface DetectOptions {
  /** Looked at between steps. An AbortSignal will do. */
  readonly signal?: { throwIfAborted(): void };
}

/** From this confidence up, a command goes ahead on the first candidate. */
export const SURE = 0.7;

const FIRST_READ = 12 * 2 ** 20;

/** The points of a layout that is as likely to be wrong as right when it has no rival, and of one not worth offering. */
const DOUBTFUL = -12.5;
const HOPELESS = -20;
/** The steps' evidence overlaps, so that its sum overstates the odds between rivals, and more so on its own. */
const CAUTION = 1.15;
const CAUTION_ALONE = 2.5;
const MAX_LAYOUTS = 5;

/** Makes a few reads, whose length depends on the frame and not on the file. */
export async function detectLayouts(
  source: ByteSource,
  known: LayoutRequest = {},
  options: DetectOptions = {},
): Promise<Detection> {
  return detectIn(new Opening(source), known, options);
}

/** For several searches of one file, which then share its reads. */
export async function detectIn(
  opening: Opening,
  known: LayoutRequest,
  options: DetectOptions = {},
): Promise<Detection> {
  const skip = known.skip ?? 0;
  const excerpt = await opening.excerpt(FIRST_READ, skip);
  const looksLike = recognise(excerpt.bytes);
  if (looksLike) return { candidates: [], looksLike };

  const fromStart = await candidatesFrom(opening, skip, known, options);
  const blank = known.skip === undefined && !isSure(fromStart) ? blankLength(excerpt.bytes) : 0;
  const later = blank > 0 ? rewind(await candidatesFrom(opening, blank, known, options)) : [];
  const candidates = isSure(later) ? later : fromStart;
  return candidates.length > 0 ? { candidates } : { candidates, looksLike: describeBytes(excerpt.bytes) };
}

function isSure([first]: readonly Candidate[]): boolean {
  return first !== undefined && first.confidence >= SURE;
}

/** Cameras often begin with black frames. What was found after them holds from the file's start. */
function rewind(candidates: readonly Candidate[]): Candidate[] {
  return candidates.map(({ layout, confidence, reasons }) => ({
    layout: { ...layout, skip: (layout.skip ?? 0) % (layout.frameSize ?? Infinity) },
    confidence,
    reasons: [
      'the file begins with blank bytes, so a later frame was measured',
      ...reasons.filter((reason) => !/^the (first|file)/.test(reason)),
    ],
  }));
}

/** Searches the file as if it began at `start`. */
async function candidatesFrom(
  opening: Opening,
  start: number,
  known: LayoutRequest,
  { signal }: DetectOptions,
): Promise<Candidate[]> {
  const fromStart = known.skip === undefined ? known : { ...known, skip: 0 };
  let excerpt = await opening.excerpt(FIRST_READ, start);
  const surveyed = survey(excerpt);
  const readings = surveyed ? findReadings(surveyed, fromStart) : [];
  let found: Hypothesis[] = [];
  for (const length of readings.length > 0 ? lengthsToRead(readings[0], known) : []) {
    signal?.throwIfAborted();
    excerpt = await opening.excerpt(Math.max(length, FIRST_READ), start);
    signal?.throwIfAborted();
    found = searchLayouts(excerpt, readings, fromStart);
    if (excerpt.bytes.length >= excerpt.fileSize || sawWholeFrame(found, excerpt)) break;
  }
  return toCandidates(found, excerpt, known, start);
}

/** Enough for two landscape frames of such rows; then for the tallest frame that is looked for. */
function lengthsToRead({ trial }: Reading, known: LayoutRequest): number[] {
  const square = trial.planes[0].stride * (known.height ?? trial.width);
  return (known.height ? [3, 7] : [2, 7]).map((times) => times * square);
}

function sawWholeFrame([best]: readonly Hypothesis[], { bytes }: Excerpt): boolean {
  return (
    best !== undefined && best.layout.skip + 1.2 * best.layout.frameSize < bytes.length && pointsOf(best) > -4
  );
}

function toCandidates(
  found: readonly Hypothesis[],
  excerpt: Excerpt,
  known: LayoutRequest,
  start: number,
): Candidate[] {
  const keys = found.map(({ layout }) => pictureKey(layout, excerpt.fileSize));
  const distinct = found.filter((_, index) => keys.indexOf(keys[index]) === index);
  const odds = (hypothesis: Hypothesis): number => Math.exp((pointsOf(hypothesis) - DOUBTFUL) / CAUTION);
  const total = distinct.reduce((sum, hypothesis) => sum + odds(hypothesis), 0);
  const offered = shortlist(distinct, MAX_LAYOUTS, 8).filter((hypothesis) => pointsOf(hypothesis) > HOPELESS);

  const candidates = offered.flatMap((hypothesis, rank): Candidate[] => {
    const named = nameFormat(hypothesis.layout, excerpt.bytes.subarray(hypothesis.layout.skip), known);
    const alone = 1 / (1 + Math.exp((DOUBTFUL - pointsOf(hypothesis)) / CAUTION_ALONE));
    const confidence = Math.min(0.99, (alone * odds(hypothesis)) / total);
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
