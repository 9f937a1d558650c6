/** Works out a dump's layout from its bytes. docs/detection.md explains the method. */
import type { LayoutRequest } from '../layout/layout';
import type { ByteSource } from '../storage/byte-source';
import { toCandidates, type Candidate } from './candidates';
import { pointsOf } from './evidence';
import { LEAST_READ, Opening, type Excerpt } from './opening';
import { findReadings, hasGoodReading, type Reading } from './readings';
import { searchLayouts, type Hypothesis } from './search';
import { unique } from './series';
import { describeBytes, recognise } from './signatures';
import { blankLength, survey } from './survey';

export type { Candidate };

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

const SURVEYED_BYTES = 4 * 2 ** 20;
/** With the rows below the last that are surveyed. */
const GLIMPSE = SURVEYED_BYTES + 2 ** 19;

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
  const looksLike = recognise((await opening.excerpt(GLIMPSE, skip)).bytes);
  if (looksLike) return { candidates: [], looksLike };

  const fromStart = await candidatesFrom(opening, skip, known, options);
  const excerpt = await opening.excerpt(LEAST_READ, skip);
  const blank = known.skip === undefined ? blankLength(excerpt.bytes) : 0;
  // A blank stretch shorter than a frame is only a letterbox or a white sky.
  const isBlankFrame = ([first]: readonly Candidate[]): boolean =>
    blank >= 0.95 * (first.layout.frameSize ?? 0);
  const looksLater = blank > 0 && (!isSure(fromStart) || isBlankFrame(fromStart));
  const later = looksLater ? await candidatesFrom(opening, blank, known, options) : [];
  const candidates = isSure(later) && isBlankFrame(later) ? rewind(later) : fromStart;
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
  const readings = await firstReadings(opening, start, fromStart);
  let excerpt = await opening.excerpt(LEAST_READ, start);
  let found: Hypothesis[] = [];
  for (const length of readings.length > 0 ? lengthsToRead(readings[0], known) : []) {
    signal?.throwIfAborted();
    excerpt = await opening.excerpt(length, start);
    signal?.throwIfAborted();
    found = searchLayouts(excerpt, readings, fromStart);
    if (excerpt.bytes.length >= excerpt.fileSize || sawWholeFrame(found, excerpt)) break;
  }
  return toCandidates(found, excerpt, known, start);
}

/** The first plane is at least a third of a file. Look further only if that has no rows to show. */
async function firstReadings(opening: Opening, start: number, known: LayoutRequest): Promise<Reading[]> {
  const within = async (excerpt: Excerpt, span: number): Promise<Reading[]> => {
    const surveyed = survey(excerpt, span);
    return surveyed ? findReadings(surveyed, known) : [];
  };
  const glimpse = await opening.excerpt(GLIMPSE, start);
  // The rest is read while the glimpse is looked at.
  const [excerpt, early] = await Promise.all([
    opening.excerpt(LEAST_READ, start),
    within(glimpse, Math.min(glimpse.fileSize / 3, SURVEYED_BYTES)),
  ]);
  if (hasGoodReading(early)) return early;
  const whole = await within(excerpt, excerpt.bytes.length);
  return whole.length > 0 && (early.length === 0 || pointsOf(whole[0]) > pointsOf(early[0]) + 2)
    ? whole
    : early;
}

/** Enough for a landscape frame of such rows and the start of the next; then for taller ones. */
function lengthsToRead({ trial, family }: Reading, known: LayoutRequest): number[] {
  const square = trial.planes[0].stride * (known.height ?? trial.width);
  const hasOnePlane = family.formats.length === 1 && trial.format.planes.length === 1;
  const squares = known.height ? (hasOnePlane ? [2, 7] : [4, 7]) : hasOnePlane ? [1, 2.5, 7] : [2, 7];
  return unique(squares.map((times) => Math.max(Math.ceil(times * square), LEAST_READ)));
}

function sawWholeFrame([best]: readonly Hypothesis[], { bytes }: Excerpt): boolean {
  return (
    best !== undefined && best.layout.skip + 1.2 * best.layout.frameSize < bytes.length && pointsOf(best) > -4
  );
}
