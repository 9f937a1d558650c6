/** Does a band hold the colour of the picture in the first plane? */
import type { PixelGroup } from '../formats/format';
import type { Layout } from '../layout/layout';
import { grouped } from '../text/numbers';
import { placesIn, type Band, type Bands } from './band';
import { bottomPoints, topPoints, unsharedBreakPoints } from './borders';
import { DIFFERENCE, differenceAtLag } from './difference';
import { ramp, type Evidence } from './evidence';
import { chromaLevelPoints } from './plausibility';
import { contrast, correlation, mean, range, scatter, unique } from './series';
import { wordUse } from './words';

/** Changes are measured over this many pixels, which every subsampling divides. */
const REACH = 4;

/** `rivalStrides` are the other strides that chroma at this place might have. */
export function chromaEvidence(
  layout: Layout,
  index: number,
  luma: Band,
  band: Band,
  rivalStrides: readonly number[],
): Evidence[] {
  const { usedRows, offset, name } = layout.planes[index];
  // Two planes of one chroma each weigh as much as one plane of both.
  const share = 1 / (layout.planes.length - 1);
  const follows = edgeAgreement(layout, index, luma, band);
  const isChroma = layout.format.planes[index].order.some((channel) => channel === 'Cb' || channel === 'Cr');
  const texture = (isChroma ? levelPoints(layout, index, luma, band) : 0) + 6 * ramp(follows, 0, 0.6);
  const where = `${name} begins at byte ${grouped(offset)}`;
  return [
    { points: share * (topPoints(band) + bottomPoints(band, usedRows)) },
    {
      points:
        share *
        (orderPoints(layout, index, band, rivalStrides) + (isChroma ? copyPoints(layout, luma, band) : 0)),
    },
    { points: share * texture, reason: follows > 0.2 ? `${where}, and its edges lie on the luma's` : where },
  ];
}

/** Kept apart from the rest since it reads every line. */
export function chromaInteriorPoints(bands: Bands, layout: Layout, index: number): number {
  const [first, own] = [layout.planes[0], layout.planes[index]];
  return unsharedBreakPoints(bands.of(layout, index), own.usedRows, bands.of(layout, 0), first.usedRows);
}

/** Samples scaled to 8 bits, where they fill whole bytes or words. */
function levels(layout: Layout, index: number, band: Band): number[] | undefined {
  const { coding } = layout.format.planes[index];
  if (coding.kind !== 'byte' && coding.kind !== 'word') return undefined;
  const { usedRows, rowBytes } = layout.planes[index];
  const count = 256;
  return range(0, count).map((n) => {
    const row = Math.floor((n / count) * usedRows);
    const column = Math.floor(scatter(n) * rowBytes);
    if (coding.kind === 'byte') return band.at(row, column);
    const [first, second] = [band.at(row, column & ~1), band.at(row, column | 1)];
    return coding.endian === 'le' ? first + 256 * second : 256 * first + second;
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
  const at = (lag: number): number => differenceAtLag(band.bytes, places, lag);
  const excess = (own: number, rivals: readonly number[]): number =>
    (at(own) + 0.03) / (Math.min(...unique([own, ...rivals]).map(at)) + 0.03) - 1;
  const sample = group.bytes / order.length;
  const along = Number.isInteger(sample) ? excess(group.bytes, [sample, 2 * sample]) : 0;
  return -5 * ramp(along, 0.03, 0.4) - 9 * ramp(excess(stride, rivalStrides), 0.03, 0.5);
}

/** Colour changes where brightness does. The correlation of their changes, at matching places. */
function edgeAgreement(layout: Layout, index: number, luma: Band, band: Band): number {
  const count = 384;
  const changes = (of: Band, group: PixelGroup): number[] =>
    range(0, count).map((n) => {
      const x = Math.floor((scatter(n) * (layout.width - REACH)) / REACH) * REACH;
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
