/** Decides how to read the first plane's rows: their stride, where they begin, and what their bytes mean. */
import type { PixelFormat } from '../formats/format';
import { MAX_SIDE, type Layout, type LayoutRequest } from '../layout/layout';
import { layoutIfPossible, resolveFormat } from '../layout/resolve';
import { channelPeriod } from './band';
import { codingCost, repeatsEveryOther, type CodingCost } from './coding-cost';
import { pointsOf, ramp, shortlist, type Evidence, type Weighed } from './evidence';
import { familiesFor, LINEAR_FAMILIES, TILED_FAMILIES, type Family } from './families';
import { LEAST_READ } from './opening';
import { patchesAt, patchPlaces } from './patches';
import { plausibility } from './plausibility';
import { bestPromise, HEADER_POINTS, likelyRows, type Rows } from './rows';
import { memoised, range, unique } from './series';
import { survey as surveyOf, type Survey } from './survey';
import { tileGrids } from './tiles';
import { findValleys, type Valley } from './valleys';

export interface Reading extends Weighed {
  readonly family: Family;
  /** One frame that is all rows and no padding, from the first row start in the file to its end. */
  readonly trial: Layout;
}

interface Costed extends Reading {
  readonly cost: CodingCost;
  readonly sense: readonly Evidence[];
}

/** In bits a byte. Even a grainy picture in 16-bit words stays well below. */
const INCOMPRESSIBLE = 7.6;
/** The points of a reading that should not be settled for without a further look. */
const POOR_READING = -6;
/** How far a format at a stride may trail the likeliest and still be tried: at first, and if all those read poorly. */
const [LIKELY_MARGIN, WIDE_MARGIN] = [7.75, 11];

export function findReadings(whole: Survey, known: LayoutRequest): Reading[] {
  const valleys = findValleys(whole);
  const survey = ofFirstPlane(whole, valleys);
  const [rowsWithin, tiled] = [likelyRows(survey, valleys, known), tiledReadings(survey, known)];
  const within = (margin: number): Reading[] => [
    ...linearReadings(survey, rowsWithin(margin), known, margin),
    ...tiled,
  ];
  const likely = within(LIKELY_MARGIN);
  const best = bestReadings(survey, valleys, likely);
  if (hasGoodReading(best)) return best;
  const wider = within(WIDE_MARGIN);
  return wider.length > likely.length ? bestReadings(survey, valleys, wider) : best;
}

/** Of readings that come best first. */
export function hasGoodReading([best]: readonly Reading[]): boolean {
  return best !== undefined && pointsOf(best) > POOR_READING;
}

function bestReadings(survey: Survey, valleys: readonly Valley[], readings: readonly Reading[]): Reading[] {
  if (readings.length === 0) return [];
  const places = patchPlaces(
    survey,
    valleys[0]?.lag ?? readings[0].trial.planes[0].stride,
    likelyStrides(readings),
  );
  const promising = bestOfEachStride(weighByCost(survey, readings, places.slice(0, 14)), 5, 20);
  const finalists = readings.filter(({ trial }) => promising.some((reading) => reading.trial === trial));
  const pictures = weighByCost(survey, finalists, places).filter(
    ({ cost }) => cost.bitsPerByte < INCOMPRESSIBLE,
  );
  return bestOfEachStride(pictures, 4, 16);
}

/** Where frames are small, the survey took in chroma planes too. The length of a row shows how far to look instead. */
function ofFirstPlane(whole: Survey, valleys: readonly Valley[]): Survey {
  const lag = Math.min(
    ...valleys.filter(({ depth }) => depth > valleys[0].depth / 3).map((valley) => valley.lag),
  );
  const span = lag * Math.max(32, (0.7 * lag) / whole.period);
  return (lag > 64 && span < whole.span / 1.5 && surveyOf(whole, span)) || whole;
}

/** Best first. One stride's many readings must not crowd out another's, nor those with a header the ones without. */
function bestOfEachStride(readings: readonly Reading[], count: number, margin: number): Reading[] {
  const keyOf = ({ trial }: Reading): number => trial.planes[0].stride * (trial.skip > 0 ? -1 : 1);
  const best = unique(readings.map(keyOf)).flatMap((key) =>
    shortlist(
      readings.filter((reading) => keyOf(reading) === key),
      count,
      margin,
    ),
  );
  const ranked = best.map((reading) => ({
    reading,
    evidence: [{ points: pointsOf(reading) + (reading.trial.skip > 0 ? HEADER_POINTS : 0) }],
  }));
  return shortlist(ranked, 5 * count, margin).map(({ reading }) => reading);
}

/** The planes whose lines make up the first run of rows. */
export function leadingPlanes(format: PixelFormat): number[] {
  return range(0, format.lineOrder ? format.planes.length : 1);
}

function linearReadings(
  survey: Survey,
  rows: readonly Rows[],
  known: LayoutRequest,
  margin: number,
): Reading[] {
  const best = bestPromise(rows);
  return familiesFor(known, LINEAR_FAMILIES).flatMap((family) => {
    const trialAt = memoised((stride: number) => trialLayout(survey, family, stride, known.skip ?? 0, known));
    const odds = family.points + (known.format === undefined ? periodPromise(survey.period, family) : 0);
    // An unlikely format at an unlikely stride is not worth the time.
    const worthTrying = rows.filter(({ promise }) => promise + odds > best - margin);
    return worthTrying.flatMap(({ stride, lineDifferences, phase, beat, evidence }) => {
      const trial = trialAt(stride);
      if (!trial || trial.format.planes[0].tiling) return [];
      const points = known.format === undefined ? rhythmPoints(trial.format, lineDifferences) : 0;
      if (points === -Infinity) return [];
      // Where planes take turns, a header may end before any line of the turn.
      const turn = phase > 0 && known.skip === undefined ? (trial.format.lineOrder?.length ?? 1) : 1;
      return range(0, turn).map((line) => ({
        family,
        trial: { ...trial, skip: phase + line * stride },
        evidence: [
          ...evidence,
          { points },
          { points: beatPoints(trial.format, beat()) },
          { points: family.points },
        ],
      }));
    });
  });
}

/** Only to save time: against trying a family whose pixel groups do not fit the bytes' own period. */
function periodPromise(period: number, { formats: [[name]] }: Family): number {
  const own = channelPeriod(resolveFormat(name));
  return own % period !== 0 && period % own !== 0 ? -8 : period === 1 && own > 1 ? -4 : 0;
}

/** A line is most like the next, except in a mosaic, in dither, and where planes take turns. */
function rhythmPoints(format: PixelFormat, [one, two, three]: readonly number[]): number {
  if (format.lineOrder) return three > one + 0.2 ? -Infinity : -4 * ramp(one - three, 0.2, 0.02);
  return !repeatsEveryOther(format) && one > Math.min(two, three) + 0.4 ? -Infinity : 0;
}

/** Bytes that show no period may yet be grey pixels of three. That makes up for the period they lack. */
function beatPoints(format: PixelFormat, beat: number): number {
  return channelPeriod(format) === 3 ? (beat > 0 ? 3 : 8) * beat : -14 * Math.max(0, beat);
}

function tiledReadings(survey: Survey, known: LayoutRequest): Reading[] {
  return familiesFor(known, TILED_FAMILIES).flatMap((family) =>
    tileGrids(survey, family, known).flatMap(({ stride, skip, evidence }) => {
      const trial = trialLayout(survey, family, stride, skip, known);
      return trial ? [{ family, trial, evidence: [...evidence, { points: family.points }] }] : [];
    }),
  );
}

function trialLayout(
  { fileSize }: Survey,
  family: Family,
  stride: number,
  skip: number,
  known: LayoutRequest,
): Layout | undefined {
  const [[format]] = family.formats;
  const smallest = layoutIfPossible({ format, ...family.recoding, width: 1, height: 1 });
  if (!smallest) return undefined;
  const [{ group }] = smallest.format.planes;
  const width = known.width ?? Math.min(MAX_SIDE, Math.floor(stride / group.bytes) * group.width);
  const lines = Math.floor((Math.min(fileSize, LEAST_READ) - skip) / stride);
  const height = Math.min(MAX_SIDE, Math.floor(lines * (smallest.format.lineOrder ? 2 / 3 : 1)));
  return height < 3
    ? undefined
    : layoutIfPossible({ format, ...family.recoding, width, height, strides: [stride], skip });
}

function likelyStrides(readings: readonly Reading[]): number[] {
  const linear = readings.filter(({ trial }) => !trial.format.planes[0].tiling);
  return shortlist(linear, linear.length, 4).map(({ trial }) => trial.planes[0].stride);
}

function weighByCost(survey: Survey, readings: readonly Reading[], places: readonly number[]): Costed[] {
  if (readings.length === 0) return [];
  const measure = memoised(
    ({ trial }: Reading) => {
      const patches = patchesAt(trial, survey.bytes, places);
      const cost = codingCost(trial, survey.bytes.subarray(trial.skip), patches, leadingPlanes(trial.format));
      return { cost, sense: plausibility(trial.format, cost) };
    },
    // Rows that begin a whole number of pixels apart decode to the same samples.
    ({ family, trial: { format, planes, skip } }) =>
      `${format.name} ${Object.values(family.recoding)} ${planes[0].stride} ${format.lineOrder ? skip : skip % channelPeriod(format)}`,
  );
  const costed = readings.map((reading): Costed => ({ ...reading, ...measure(reading) }));
  const leastAt = memoised((stride: number) =>
    Math.min(...costed.map((each) => (strideKey(each) === stride ? each.cost.bitsPerByte : Infinity))),
  );
  const least = Math.min(...costed.map(({ cost }) => cost.bitsPerByte));
  const weighed = costed.map((reading) => {
    const cost = costEvidence(reading.cost, leastAt(strideKey(reading)), least);
    const sense = [...reading.sense, { points: periodPoints(survey.period, reading) }];
    return { ...reading, costPoints: cost.points, evidence: [...reading.evidence, cost, ...sense] };
  });
  // Costs only compare. The best reading should not answer for a cheaper one that fails on other grounds.
  const [{ costPoints }] = shortlist(weighed, 1);
  return weighed.map((reading) => ({ ...reading, evidence: [...reading.evidence, { points: -costPoints }] }));
}

/** Patches cover the same bytes in readings with the same key. In tiles they cover others. */
function strideKey({ trial: { format, planes } }: Reading): number {
  return format.planes[0].tiling ? -planes[0].stride : planes[0].stride;
}

/** Between strides the cost counts only so far: frames that repeat make a cheap picture, one frame a row. */
function costEvidence(cost: CodingCost, ofStride: number, ofAll: number): Evidence {
  const excess = (bits: number, best: number): number => Math.log((bits + 0.5) / (best + 0.5));
  return {
    points: -75 * excess(cost.bitsPerByte, ofStride) - Math.min(14, 25 * excess(ofStride, ofAll)),
    reason: `read this way, samples follow from their neighbours: the rows would compress to ${Math.ceil(12.5 * cost.bitsPerByte)}%`,
  };
}

/** Against a pixel group that the bytes' own period does not call for, or that leaves an odd remainder in a row. */
function periodPoints(period: number, { trial, cost }: Costed): number {
  const {
    format,
    planes: [{ stride }],
  } = trial;
  // Noise can hide a period, so its absence counts for less in a noisy picture.
  const single = cost.bitsPerByte > 4 ? -2 : -3.5;
  const ofWords = format.mosaic ? -2 : channelPeriod(format) === 6 ? -5 : 0;
  const needless = period < channelPeriod(format) ? (period === 1 ? single : ofWords) : 0;
  return needless + (stride % format.planes[0].group.bytes !== 0 && stride % 4 !== 0 ? -5 : 0);
}
