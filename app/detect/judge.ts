/** Puts a layout that someone gave on trial against those that detection finds. The given one has the benefit of doubt. */
import { LayoutError, type Layout, type LayoutRequest } from '../layout/layout';
import { fullRequest } from '../layout/request';
import { resolveLayout, tryLayout } from '../layout/resolve';
import type { ByteSource } from '../storage/byte-source';
import { usedLines } from './band';
import { Bands } from './bands';
import { chromaInteriorPoints } from './chroma';
import { codingCost } from './coding-cost';
import { detectIn, SURE, type Candidate, type DetectOptions } from './detect';
import { pointsOf, shortlist } from './evidence';
import { headerEvidence } from './gaps';
import { heightEvidence } from './heights';
import { Opening, type Excerpt } from './opening';
import type { Search } from './outlines';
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

/** In points. */
interface Merit {
  readonly smoothness: number;
  readonly structure: number;
}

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
    ...(padded ? [{ candidate: padded, lead: paddingLead }] : []),
    ...(free?.confidence >= 0.8 && isAnotherPicture(given, resolveLayout(free.layout), source.size)
      ? [{ candidate: free, lead: formatLead }]
      : []),
  ]
    .map((rival) => ({ ...rival, layout: withColour(rival.candidate.layout, given) }))
    .filter(({ layout }) => pictureKey(layout, source.size) !== pictureKey(given, source.size));
  if (rivals.length === 0) return { reasons: [] };

  const start = skip ?? 0;
  const length = Math.max(
    ...[given, ...rivals.map(({ layout }) => layout)].map((l) => l.skip - start + 2 * l.frameSize),
  );
  const excerpt = await opening.excerpt(length, start);
  const meritOf = (layout: Layout): Merit => weighLayout(excerpt, { ...layout, skip: layout.skip - start });
  const own = meritOf(given);
  const leads = rivals.map(({ layout, candidate, lead }) => lead(meritOf(layout), own, candidate));
  const winner = rivals[leads.indexOf(Math.max(...leads))];
  return Math.max(...leads) > 0
    ? { better: winner.layout, reasons: winner.candidate.reasons }
    : { reasons: [] };
}

/** Above 0 if other padding should overturn the given. A sure candidate has beaten tight rows in its search already. */
function paddingLead(rival: Merit, given: Merit, { confidence }: Candidate): number {
  // Rows that take in blank padding are smoother than the true ones.
  const smoothness = Math.max(-2, rival.smoothness - given.smoothness);
  return (
    smoothness + rival.structure - given.structure - (confidence >= 0.9 ? 0.5 : confidence >= SURE ? 2 : 3.5)
  );
}

/** The same for another format or size. */
function formatLead(rival: Merit, given: Merit): number {
  return rival.smoothness + rival.structure - given.smoothness - given.structure - 10;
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
function weighLayout({ bytes, fileSize }: Excerpt, layout: Layout): Merit {
  const search: Search = { bands: new Bands(bytes), fileSize, known: {} };
  const first = search.bands.of(layout, 0);
  const leading = leadingPlanes(layout.format);
  const frame = bytes.subarray(layout.skip);
  const cost = codingCost(layout, frame, scatteredPatches(layout, frame.length, 192), leading);
  const [width] = widthOptions(first, layout, usedLines(layout, 0), layout.width);
  // What follows a file's only frame may be slack as well as the start of another.
  const room = fileSize - layout.skip;
  const pitches =
    room > layout.frameSize && room < layout.frameSize + layout.dataEnd
      ? [layout.frameSize, room]
      : [layout.frameSize];
  const evidence = [
    ...plausibility(layout.format, cost),
    ...width.evidence,
    headerEvidence(first),
    ...heightEvidence(first, layout.height, usedLines(layout, 0)),
    ...range(leading.length, layout.planes.length).flatMap((index) => [
      ...planeEvidence(search, layout, index),
      { points: chromaInteriorPoints(search.bands, layout, index) },
    ]),
    ...shortlist(
      pitches.map((size) => ({ evidence: pitchEvidence(search, layout, size) })),
      1,
    )[0].evidence,
  ];
  return { smoothness: -50 * Math.log(cost.bitsPerByte + 0.5), structure: pointsOf({ evidence }) };
}
