/** Builds whole layouts step by step, keeping the likeliest few at each. */
import type { Layout, LayoutRequest } from '../layout/layout';
import { layoutIfPossible } from '../layout/resolve';
import { Bands } from './bands';
import { pointsOf, shortlist, type Weighed } from './evidence';
import type { Excerpt } from './opening';
import { findOutlines, type Outline, type Search } from './outlines';
import { placeChroma, proportionalEnd, type Placement } from './placements';
import { oddCellPoints } from './priors';
import type { Reading } from './readings';
import { pitchOptions, type Pitch } from './sequence';

export interface Hypothesis extends Weighed {
  readonly layout: Layout;
  /** Its points without any gain from the frame that follows. */
  readonly framePoints: number;
}

/** A layout this far behind the best is neither offered nor a threat to its confidence. */
const OUT_OF_THE_RUNNING = 7;
/** The most that a reading with several planes can gain from its size and its planes. */
const MOST_FOR_FRAME = 10;
/** Only chroma that follows the luma, in a frame that comes again, gains so much. Rarer formats then need no trial. */
const DECISIVE_GAIN = 11;

/** Best first, as `readings` must be. */
export function searchLayouts(
  excerpt: Excerpt,
  readings: readonly Reading[],
  known: LayoutRequest,
): Hypothesis[] {
  const search: Search = { bands: new Bands(excerpt.bytes), fileSize: excerpt.fileSize, known };
  const found: Hypothesis[] = [];
  // What the best layout gains from its next frame, a rival could gain too, but hardly much more.
  const leastPoints = (): number =>
    Math.max(-30, ...found.map(({ framePoints }) => framePoints)) - OUT_OF_THE_RUNNING;
  for (const reading of readings) {
    const mostToGain =
      reading.trial.format.planes.length > 1 || reading.family.formats.length > 1 ? MOST_FOR_FRAME : 4;
    if (pointsOf(reading) + mostToGain < leastPoints() || isOutclassed(reading, readings[0], found)) continue;
    for (const outline of findOutlines(search, reading, leastPoints() - mostToGain))
      for (const [format, points] of reading.family.formats) {
        const named = {
          request: { ...outline.request, format },
          evidence: [...outline.evidence, { points }],
        };
        const completed = completeFrame(search, named, leastPoints());
        found.push(...completed);
        if (completed.some((whole) => pointsOf(whole) > pointsOf(named) + DECISIVE_GAIN)) break;
      }
  }
  return shortlist(found, 24, 20);
}

/** Once the best reading has led to a layout that nothing speaks against, only its close rivals are worth the time. */
function isOutclassed(reading: Reading, leader: Reading, found: readonly Hypothesis[]): boolean {
  const [best] = shortlist(found, 1);
  const isSound =
    best !== undefined &&
    pointsOf(best) > pointsOf(leader) &&
    best.evidence.every(({ points }) => points >= -3.5);
  const header = reading.trial.skip > 0 && best?.layout.skip === 0 ? 2 : 0;
  return isSound && pointsOf(reading) - header < pointsOf(leader) - 5;
}

function completeFrame(search: Search, outline: Outline, leastPoints: number): Hypothesis[] {
  const layout = layoutIfPossible(outline.request);
  if (!layout) return [];
  const evidence = [...outline.evidence, { points: oddCellPoints(layout) }];
  return placeChroma(search, { ...outline, layout, evidence }, leastPoints).flatMap((placement) =>
    shortlist(pitchOptions(search, placement.layout), 2, 6).flatMap((pitch) => {
      const whole = withStoredRows(search, placement, pitch);
      return whole
        ? [
            {
              layout: whole,
              framePoints: pointsOf(placement) + Math.min(0, pointsOf(pitch)),
              evidence: [...placement.evidence, ...pitch.evidence],
            },
          ]
        : [];
    }),
  );
}

/** States the space after each plane as padding rows where it is a whole number of them. */
function withStoredRows(
  { known, fileSize }: Search,
  { request, layout }: Placement,
  pitch: Pitch,
): Layout | undefined {
  const { planes, format } = layout;
  const isSlack =
    !pitch.isUsual && known.frameSize === undefined && layout.skip + pitch.frameSize >= fileSize;
  const rows = planes.map(({ offset, stride, rows: least }, index) => {
    if (format.lineOrder) {
      const stored = (pitch.frameSize / stride / 3) * (index === 0 ? 2 : 1);
      return !isSlack && (pitch.frameSize / stride) % 3 === 0 ? stored : least;
    }
    const step = format.planes[index].tiling?.lines ?? 1;
    const end = planes[index + 1]?.offset ?? pitch.frameSize;
    const [inProportion = Infinity] = proportionalEnd(layout, index);
    const stored =
      ((index === planes.length - 1 && inProportion <= end ? inProportion : end) - offset) / stride;
    const isTail = isSlack && index === planes.length - 1 && inProportion > end && stored % 8 !== 0;
    return stored % step === 0 && !isTail ? stored : Math.ceil(planes[index].usedRows / step) * step;
  });
  const stated = { ...request, rows: rows.map((count, index) => known.rows?.[index] ?? count) };
  return layoutIfPossible({ ...stated, frameSize: isSlack ? undefined : pitch.frameSize });
}

/** Equal for layouts that take the same pictures from the file. */
export function pictureKey(layout: Layout, fileSize: number): string {
  const { format, recoding, width, height, skip, planes, frameSize, dataEnd } = layout;
  const pitch = skip + frameSize + dataEnd <= fileSize ? frameSize : 0;
  const places = planes.map(({ offset, stride }) => [skip + offset, stride]);
  // Where the filler byte is gets decided afterwards.
  const name = format.name === 'ARGB32' ? 'ABGR32' : format.name;
  return JSON.stringify([name, recoding, width, height, places, pitch]);
}
