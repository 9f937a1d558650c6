/** Does a band hold the colour of the picture in the first plane? */
import type { PixelGroup } from '../formats/format';
import type { Layout } from '../layout/layout';
import { grouped } from '../text/numbers';
import { placesIn, type Band } from './band';
import type { Bands } from './bands';
import { bottomPoints, tailPoints, topPoints, unsharedBreakPoints } from './borders';
import { DIFFERENCE, differenceAtLag } from './difference';
import { pointsOf, ramp, type Evidence } from './evidence';
import { halfwayPoints, pairingPoints } from './pairing';
import { chromaLevelPoints } from './plausibility';
import { contrast, correlation, mean, memoised, range, scatter, unique } from './series';
import { wordUse } from './words';

/** Changes are measured over this many pixels, which every subsampling divides. */
const REACH = 4;

/** The most that a frame's chroma gains in all but the clearest cases. */
export const MOST_CHROMA_POINTS = 7;

/**
 * `rivalStrides` are the other strides that chroma at this place might have. The cheap tests come first, and once they
 * have cost more than `spare` points, the rest are left out.
 */
export function chromaEvidence(
  layout: Layout,
  index: number,
  bands: Bands,
  rivalStrides: readonly number[],
  spare: number,
): Evidence[] {
  const [luma, band] = [bands.of(layout, 0), bands.of(layout, index)];
  const { offset, name } = layout.planes[index];
  // Two planes of one chroma each weigh as much as one plane of both.
  const share = 1 / (layout.planes.length - 1);
  const isChroma = layout.format.planes[index].order.some((channel) => channel === 'Cb' || channel === 'Cr');
  const tests = [
    (): Evidence => ({ points: share * borderPoints(layout, index, band) }),
    (): Evidence => ({ points: share * orderPoints(layout, index, band, rivalStrides) }),
    (): Evidence => ({ points: isChroma ? share * pairingPoints(layout, index, band) : 0 }),
    (): Evidence => ({ points: isChroma ? halfwayPoints(layout, index, band) : 0 }),
    (): Evidence => ({ points: isChroma ? share * copyPoints(layout, luma, band) : 0 }),
    (): Evidence => ({ points: isChroma ? share * levelPoints(layout, index, luma, band) : 0 }),
  ];
  const evidence: Evidence[] = [];
  for (const test of tests) {
    if (pointsOf({ evidence }) < -spare) return [{ points: -Infinity }];
    evidence.push(test());
  }
  const follows = edgeAgreement(layout, index, luma, band);
  const where = `${name} begins at byte ${grouped(offset)}`;
  const reason = follows > 0.2 ? `${where}, and its edges lie on the luma's` : where;
  return [...evidence, { points: share * 6 * ramp(follows, 0, 0.6), reason }];
}

/** Cb and Cr are often much alike, so no break need lie between them. */
function borderPoints({ planes }: Layout, index: number, band: Band): number {
  const [top, bottom] = [index > 1, index < planes.length - 1].map((isBetween) => (isBetween ? 0.3 : 1));
  const { usedRows } = planes[index];
  const points = top * topPoints(band) + bottomPoints(band, usedRows, bottom);
  // Neutral padding hides both borders of neutral chroma, which is one coincidence and not two.
  const isFlat = band.usualStep(0, usedRows) === 0 && band.isFlat(0);
  return isFlat ? Math.max(-planes.length, points) : points;
}

/** Kept apart from the rest since it reads every line. */
export function chromaInteriorPoints(bands: Bands, layout: Layout, index: number): number {
  const [first, own] = [layout.planes[0], layout.planes[index]];
  const band = bands.of(layout, index);
  const tail = tailPoints(band, own.usedRows, first.usedRows / own.usedRows) / (layout.planes.length - 1);
  return unsharedBreakPoints(band, own.usedRows, bands.of(layout, 0), first.usedRows) + tail / 2;
}

/** Samples scaled to 8 bits, where they fill whole bytes or words. */
function levels(layout: Layout, index: number, band: Band): number[] | undefined {
  const { coding } = layout.format.planes[index];
  if (coding.kind !== 'byte' && coding.kind !== 'word') return undefined;
  const { usedRows, rowBytes } = layout.planes[index];
  const count = 256;
  const low = coding.kind === 'word' && coding.endian === 'be' ? 1 : 0;
  return range(0, count).map((n) => {
    const row = Math.floor((n / count) * usedRows);
    const column = Math.floor(scatter(n) * rowBytes);
    if (coding.kind === 'byte') return band.at(row, column);
    return band.at(row, (column & ~1) + low) + 256 * band.at(row, (column | 1) - low);
  });
}

/** Chroma stays near the middle of the scale, varies less than luma, and is no copy of it. */
function levelPoints(layout: Layout, index: number, luma: Band, band: Band): number {
  const { usedRows } = layout.planes[index];
  const roughness = band.usualStep(0, usedRows) - luma.usualStep(0, layout.height);
  const calm = -8 * ramp(roughness, 0.7, 2);
  const stored = [levels(layout, index, band), levels(layout, 0, luma)];
  if (!stored[0] || !stored[1]) return calm;
  // Chroma lies about the middle of whatever depth the luma has.
  const { bits, shift } = wordUse(stored[1].reduce((used, value) => used | value));
  const scale = layout.format.planes[index].coding.kind === 'word' ? 2 ** (8 - bits - shift) : 1;
  const [own, lumas] = [stored[0], stored[1]].map((values) => values.map((value) => value * scale));
  const distance = (of: number[]): number => contrast(of, 128) / 128;
  const likeLuma = ramp(
    Math.abs(distance(own) - distance(lumas)) + Math.abs(mean(own) - mean(lumas)) / 128,
    0.1,
    0.02,
  );

  const muted = ramp(contrast(own) / (contrast(lumas) + 1), 0.7, 0.3) * ramp(contrast(own), 0, 0.3);
  return (
    calm + 1.5 + 1.5 * muted + chromaLevelPoints(distance(own)) - 9 * likeLuma * ramp(roughness, -0.4, -0.1)
  );
}

/** Against a plane that has the luma's very values in the same places: that is the next frame. */
function copyPoints(layout: Layout, luma: Band, band: Band): number {
  if (band.plane.stride !== luma.plane.stride) return 0;
  const places = placesIn(luma, Math.min(layout.height, band.plane.usedRows), 256);
  const at = (shift: number): number =>
    differenceAtLag(band.bytes, places, band.plane.offset - luma.plane.offset + shift);
  return -12 * ramp(at(0) / (at(4 * (luma.plane.rowBytes >> 4)) + 0.01), 0.75, 0.45);
}

/** The nearest like samples, along the row and down the plane, should be where the format says. */
function orderPoints(layout: Layout, index: number, band: Band, rivalStrides: readonly number[]): number {
  const { stride, addressing } = band.plane;
  if (addressing.kind !== 'linear') return 0;
  const { group, order } = layout.format.planes[index];
  const rows = layout.planes[index].usedRows - 2;
  const places = placesIn(band, rows, 768);
  const at = memoised((lag: number) => differenceAtLag(band.bytes, places, lag));
  const excess = (own: number, rivals: readonly number[]): number =>
    (at(own) + 0.15) / (Math.min(...unique([own, ...rivals]).map(at)) + 0.15) - 1;
  const sample = group.bytes / order.length;
  const along = Number.isInteger(sample) ? excess(group.bytes, [sample, 2 * sample]) : 0;
  return -5 * ramp(along, 0.03, 0.4) - 9 * ramp(excess(stride, rivalStrides), 0.03, 0.5);
}

/** Colour changes where brightness does. The correlation of their changes, at matching places. */
function edgeAgreement(layout: Layout, index: number, luma: Band, band: Band): number {
  const count = 384;
  const changes = (of: Band, group: PixelGroup): number[] =>
    range(0, count).map((n) => {
      // Padding that was taken for picture at either side would make an edge in both planes.
      const x = Math.floor(((0.2 + 0.6 * scatter(n)) * (layout.width - REACH)) / REACH) * REACH;
      const y = Math.floor(((n / count) * (layout.height - REACH)) / REACH) * REACH;
      return changeAt(of, group, x, y);
    });
  const { planes } = layout.format;
  return correlation(changes(luma, planes[0].group), changes(band, planes[index].group));
}

/** How much a pixel's bytes differ from those a few pixels to the right and below. */
function changeAt(band: Band, group: PixelGroup, x: number, y: number): number {
  const column = Math.floor(x / group.width) * group.bytes;
  const right = Math.floor((x + REACH) / group.width) * group.bytes;
  const line = Math.floor(y / group.height) * group.lines;
  const below = Math.floor((y + REACH) / group.height) * group.lines;
  let sum = 0;
  for (let byte = 0; byte < group.bytes; byte++) {
    const from = 255 + band.at(line, column + byte);
    sum += DIFFERENCE[from - band.at(line, right + byte)] + DIFFERENCE[from - band.at(below, column + byte)];
  }
  return sum;
}
