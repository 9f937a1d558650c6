/** Puts a layout that someone gave on trial against those that detection finds. The given one has the benefit of doubt. */
import { LayoutError, type Layout, type LayoutRequest } from '../layout/layout';
import { fullRequest } from '../layout/request';
import { resolveLayout, tryLayout } from '../layout/resolve';
import type { ByteSource } from '../storage/byte-source';
import { Bands, usedLines } from './band';
import { chromaInteriorPoints } from './chroma';
import { codingCost } from './coding-cost';
import { detectIn, type DetectOptions } from './detect';
import { pointsOf } from './evidence';
import { Opening, type Excerpt } from './opening';
import { firstPlaneEvidence, type Search } from './outlines';
import { scatteredPatches } from './patches';
import { planeEvidence } from './placements';
import { plausibility } from './plausibility';
import { leadingPlanes } from './readings';
import { pictureKey } from './search';
import { pitchEvidence } from './sequence';
import { range } from './series';
import { widthOptions } from './widths';

export interface Verdict {
  /** A layout that the bytes clearly prefer. */
  readonly better?: Layout;
  /** Why, in detection's words. */
  readonly reasons: readonly string[];
}

/** The lead in points that overturns the given padding, and the larger one for its format or size. */
const LEAD_FOR_PADDING = 4;
const LEAD_FOR_FORMAT = 10;

export async function judgeLayout(
  source: ByteSource,
  given: Layout,
  options: DetectOptions = {},
): Promise<Verdict> {
  const opening = new Opening(source);
  const { format, recoding, width, height, colour } = given;
  const asStated = { format: format.name, ...recoding, width, height, ...colour };
  // Detection looks for a header of some kilobytes, and not for the frame that a far skip picks out.
  const skip = given.skip > 2 ** 16 ? given.skip : undefined;
  const [padded] = (await detectIn(opening, { ...asStated, skip }, options)).candidates;
  const [free] = (await detectIn(opening, { skip }, options)).candidates;

  const rivals = [
    ...(padded ? [{ candidate: padded, margin: LEAD_FOR_PADDING }] : []),
    ...(free?.confidence >= 0.8 && isAnotherPicture(given, resolveLayout(free.layout), source.size)
      ? [{ candidate: free, margin: LEAD_FOR_FORMAT }]
      : []),
  ].map((rival) => ({ ...rival, layout: withColour(rival.candidate.layout, given) }));
  const start = skip ?? 0;
  const length = Math.max(
    ...[given, ...rivals.map(({ layout }) => layout)].map((l) => l.skip - start + 2 * l.frameSize),
  );
  const excerpt = await opening.excerpt(length, start);
  const merit = (layout: Layout): number => weighLayout(excerpt, { ...layout, skip: layout.skip - start });

  let verdict: Verdict = { reasons: [] };
  let toBeat: number | undefined;
  for (const { layout, candidate, margin } of rivals) {
    if (pictureKey(layout, source.size) === pictureKey(given, source.size)) continue;
    toBeat ??= merit(given);
    const points = merit(layout) - margin;
    if (points > toBeat) [toBeat, verdict] = [points, { better: layout, reasons: candidate.reasons }];
  }
  return verdict;
}

function withColour(request: LayoutRequest, { format, colour }: Layout): Layout {
  const layout = resolveLayout(request);
  const coloured =
    layout.format.model === format.model ? tryLayout({ ...fullRequest(layout), ...colour }) : layout;
  return coloured instanceof LayoutError ? layout : coloured;
}

/** A crop is the user's business, a grey scene is no proof against a mosaic, and channel order is not known. */
export function isAnotherPicture(given: Layout, found: Layout, fileSize: number): boolean {
  const storage = ({ format }: Layout): string =>
    JSON.stringify([
      format.lineOrder,
      format.planes.map(({ group, coding, tiling, order }) => [
        group.bytes / group.width,
        group.height,
        tiling,
        coding.kind === 'word' ? 'word' : coding,
        order.map((channel) =>
          ['Y', 'Mosaic'].includes(channel) ? 'Y' : ['A', 'X'].includes(channel) ? 'X' : 'C',
        ),
      ]),
    ]);
  // What is left of a frame that was cut short is a grey picture too.
  const isLumaAlone =
    found.format.model === 'grey' &&
    given.planes.length > 1 &&
    found.planes[0].stride === given.planes[0].stride;
  if (isLumaAlone) return found.height === given.height && (fileSize - found.skip) % found.frameSize === 0;
  if (storage(found) !== storage(given)) return true;
  if (found.format.mosaic && !given.format.mosaic) return true;
  const isSameSize = found.width === given.width && found.height === given.height;
  const fitsFile = (fileSize - given.skip) % given.frameSize === 0;
  return (
    !isSameSize &&
    (found.planes[0].stride !== given.planes[0].stride || (!fitsFile && found.height !== given.height))
  );
}

/** All the evidence that the search would gather for a layout, less what only says how usual its format and size are. */
function weighLayout({ bytes, fileSize }: Excerpt, layout: Layout): number {
  const search: Search = { bands: new Bands(bytes), fileSize, known: {} };
  const first = search.bands.of(layout, 0);
  const leading = leadingPlanes(layout.format);
  const frame = bytes.subarray(layout.skip);
  const cost = codingCost(layout, frame, scatteredPatches(layout, frame.length, 192), leading);
  const [width] = widthOptions(first, layout, usedLines(layout, 0), layout.width);
  const evidence = [
    { points: -50 * Math.log(cost.bitsPerByte + 0.5) },
    ...plausibility(layout.format, cost),
    ...width.evidence,
    ...firstPlaneEvidence(first, layout),
    ...range(leading.length, layout.planes.length).flatMap((index) => [
      ...planeEvidence(search, layout, index),
      { points: chromaInteriorPoints(search.bands, layout, index) },
    ]),
    ...pitchEvidence(search, layout, layout.frameSize),
  ];
  return pointsOf({ evidence });
}
