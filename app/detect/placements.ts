/** Places the planes that follow the first, one after the other. */
import type { Layout, LayoutRequest } from '../layout/layout';
import { withPlaneValue } from '../layout/request';
import { layoutIfPossible } from '../layout/resolve';
import { topPoints } from './borders';
import { chromaEvidence, chromaInteriorPoints, MOST_CHROMA_POINTS } from './chroma';
import { differenceAtLag } from './difference';
import { pointsOf, shortlist, type Evidence, type Weighed } from './evidence';
import { alignedEnds, gapPoints } from './gaps';
import type { Search } from './outlines';
import { alignments } from './priors';
import { leadingPlanes } from './readings';
import { lowest, range, scatter, unique } from './series';

export interface Placement extends Weighed {
  readonly request: LayoutRequest;
  readonly layout: Layout;
}

/** The likeliest ways to complete a frame whose first plane is settled, of those that can reach `leastPoints`. */
export function placeChroma(search: Search, first: Placement, leastPoints: number): Placement[] {
  const { format } = first.layout;
  let placements = [first];
  for (const index of range(leadingPlanes(format).length, format.planes.length)) {
    const toCome = (MOST_CHROMA_POINTS * (format.planes.length - index)) / (format.planes.length - 1);
    const options = placements
      .filter((earlier) => pointsOf(earlier) + toCome > leastPoints)
      .flatMap((earlier) => placePlane(search, earlier, index, pointsOf(earlier) + toCome - leastPoints))
      .filter(
        (option) => pointsOf(option) + toCome - MOST_CHROMA_POINTS / (format.planes.length - 1) > leastPoints,
      );
    placements = shortlist(options, 3, 5).map((option) => {
      const points = chromaInteriorPoints(search.bands, option.layout, index);
      return { ...option, evidence: [...option.evidence, { points }] };
    });
  }
  return placements.filter((placement) => pointsOf(placement) > leastPoints);
}

/** The evidence for one further plane of a layout, all but for breaks within it. It is given up once it has cost `spare` points. */
export function planeEvidence(
  { bands }: Search,
  layout: Layout,
  index: number,
  spare = Infinity,
): Evidence[] {
  const [before, own] = [layout.planes[index - 1], layout.planes[index]];
  const isUsual = usualOffsets(layout, index).includes(own.offset);
  const gap = gapPoints(bands.of(layout, index - 1), before.usedRows, layout.skip + own.offset, isUsual);
  // Padding after Cb is no surprise if the luma has it too.
  const isLumaPadded = layout.planes[1].offset > layout.planes[0].stride * layout.planes[0].usedRows;
  const strides = strideChoices(layout, 1);
  const rivals = [...strides, ...[0.5, 1, 2].map((ratio) => Math.ceil(ratio * layout.planes[0].stride))];
  return [
    { points: index > 1 && isUsual ? gap + Math.min(isLumaPadded ? 1 : 0.4, -gap) : gap },
    { points: index > 1 || own.stride === strides[0] ? 0 : -2.5 },
    ...chromaEvidence(layout, index, bands, unique(rivals), spare + gap),
  ];
}

function placePlane(search: Search, earlier: Placement, index: number, spare: number): Placement[] {
  const { known, bands } = search;
  const given = known.strides?.[index];
  const strides = given ? [given] : strideChoices(earlier.layout, index);
  const place = (offset: number, stride: number): Placement[] => {
    // Until they are placed, later planes take this one's stride.
    const strided = earlier.layout.planes.map((plane, at) =>
      at < index ? plane.stride : Math.max(stride, at > index ? plane.rowBytes : 0),
    );
    const request = withPlaneValue({ ...earlier.request, strides: strided }, 'offsets', index, offset);
    const layout = layoutIfPossible(request);
    return layout ? [{ request, layout, evidence: earlier.evidence }] : [];
  };
  // A break shows at any stride, so the offsets are sifted at the usual one.
  const offsets = offsetChoices(search, earlier.layout, index);
  const [usual] = place(Math.max(...offsets), strides[0]);
  if (!usual) return [];
  const sharpest = lowest(offsets, 3, (offset) => {
    const band = bands.of(
      usual.layout,
      index,
      usual.layout.skip + offset - usual.layout.planes[index].offset,
    );
    return Number(band.repeats(1)) - topPoints(band);
  });
  // Chroma may be too flat or too noisy to begin with a break. Then the file's length shows where it does.
  const room = search.fileSize - usual.layout.skip;
  const filling =
    index === 1
      ? offsets.filter((offset) => room % (offset * frameRatio(usual.layout)) === 0).slice(0, 2)
      : [];
  const smoothest = (offset: number): number[] => {
    if (strides.length === 1) return strides;
    const { rowBytes, usedRows } = earlier.layout.planes[index];
    const start = earlier.layout.skip + offset;
    const places = new Int32Array(256).map((_, n) => start + scatter(n) * rowBytes * (usedRows - 1));
    return unique([
      strides[0],
      ...lowest(strides, 1, (stride) => differenceAtLag(bands.bytes, places, stride)),
    ]);
  };
  const fits = ({ layout }: Placement): boolean =>
    known.height !== undefined || layout.skip + layout.dataEnd <= search.fileSize;
  return unique([...offsets.slice(0, 2), ...sharpest, ...filling])
    .flatMap((offset) => smoothest(offset).flatMap((stride) => place(offset, stride)))
    .filter(fits)
    .map((each) => ({
      ...each,
      evidence: [...each.evidence, ...planeEvidence(search, each.layout, index, spare)],
    }));
}

/** A frame's bytes over those of its first plane. */
function frameRatio({ format, planes }: Layout): number {
  return (
    planes.reduce((sum, { stride }, index) => sum + stride / format.planes[index].group.height, 0) /
    planes[0].stride
  );
}

/** V4L2's rule first; then rows aligned on their own, or as long as the luma's. Cr follows Cb. */
function strideChoices({ format, planes }: Layout, index: number): number[] {
  if (index > 1) return [planes[index - 1].stride];
  const [{ group: luma }, { group, tiling }] = format.planes;
  const { rowBytes } = planes[index];
  const ratio = (group.bytes * luma.width) / (group.width * luma.bytes);
  const byRule = Math.max(rowBytes, Math.ceil(planes[0].stride * ratio));
  if (tiling) return [byRule];
  const isPadded = planes[0].stride > planes[0].rowBytes;
  const aligned = alignments(rowBytes, 512).filter(
    (stride) => isPadded || stride - rowBytes < (planes[0].stride & -planes[0].stride),
  );
  return unique([byRule, ...aligned, planes[0].stride]).filter((stride) => stride >= rowBytes);
}

function usualOffsets(layout: Layout, index: number): number[] {
  const { offset, stride, usedRows } = layout.planes[index - 1];
  return unique([...proportionalEnd(layout, index - 1), ...alignedEnds(offset, stride, usedRows)]);
}

/** Where a chroma plane ends if it has as many spare rows, in proportion, as the luma. */
export function proportionalEnd({ format, planes }: Layout, index: number): number[] {
  if (index === 0) return [];
  const lumaRows = Math.floor(planes[1].offset / planes[0].stride);
  const { offset, stride, usedRows } = planes[index];
  return [offset + stride * Math.max(usedRows, Math.ceil(lumaRows / format.planes[index].group.height))];
}

/** The usual places, and after padding of any height, the sharpest breaks. */
function offsetChoices({ known, bands }: Search, layout: Layout, index: number): number[] {
  const { offset, stride, usedRows, rows, addressing } = layout.planes[index - 1];
  const [givenOffset, givenRows] = [known.offsets?.[index], known.rows?.[index - 1]];
  if (typeof givenOffset === 'number') return [givenOffset];
  if (typeof givenRows === 'number') return [offset + givenRows * stride];
  const band = bands.of(layout, index - 1);
  const spare = range(usedRows + 1, usedRows + Math.min(usedRows, 130));
  const breaks = lowest(spare, 2, (line) => -(band.breakAt(line, 'below') ?? 0));
  const offsets = unique([...usualOffsets(layout, index), ...breaks.map((line) => offset + line * stride)]);
  return addressing.kind === 'tiled' ? offsets.filter((at) => at >= offset + rows * stride) : offsets;
}
