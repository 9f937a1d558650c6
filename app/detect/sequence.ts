/** Finds the distance between frames, or that there is only one. */
import type { Layout } from '../layout/layout';
import { counted, grouped } from '../text/numbers';
import { channelPeriod, placesIn, usedLines } from './band';
import { frameBreakExpected, topPoints, unsharedBreakPoints } from './borders';
import { differenceAtLag } from './difference';
import { ramp, type Evidence, type Weighed } from './evidence';
import { alignedEnds, gapPoints, MAX_BYTE_ALIGNMENT, MAX_ROW_ALIGNMENT } from './gaps';
import type { Search } from './outlines';
import { proportionalEnd } from './placements';
import { alignments } from './priors';
import { lowest, range, unique } from './series';

export interface Pitch extends Weighed {
  readonly frameSize: number;
  /** False where the file has one frame, and `frameSize` only takes in whatever follows it. */
  readonly isUsual: boolean;
}

export function pitchOptions(search: Search, layout: Layout): Pitch[] {
  const { fileSize, known, bands } = search;
  const usual = usualEnds(layout);
  const end = Math.min(...usual);
  const room = fileSize - layout.skip;
  const weigh = (frameSize: number): Pitch => ({
    frameSize,
    isUsual: usual.includes(frameSize),
    evidence: pitchEvidence(search, layout, frameSize),
  });
  if (known.frameSize !== undefined) return known.frameSize < layout.dataEnd ? [] : [weigh(known.frameSize)];
  if (room <= end) return [weigh(end)];

  const most = Math.floor(room / end);
  const even = range(Math.max(1, Math.ceil(most * 0.6), most - 2000), most + 1)
    .filter((frames) => room % frames === 0 || fileSize % frames === 0)
    .flatMap((frames) => [room / frames, fileSize / frames])
    .filter((size) => Number.isInteger(size) && size >= end);
  const sizes = unique([...usual, end + layout.skip, ...even.slice(-8), ...afterPadding(search, layout)]);
  const places = placesIn(bands.of(layout, 0), usedLines(layout, 0), 256);
  const followed = sizes.filter((size) => size < room);
  const alike = lowest(followed, 2, (size) => differenceAtLag(bands.bytes, places, size));
  const sharp = lowest(followed, 2, (size) => -topPoints(bands.of(layout, 0, layout.skip + size)));
  const exact = sizes.filter((size) => room % size === 0).slice(0, 3);
  return unique([end, ...exact, ...alike, ...sharp, ...(most < 3 ? [room] : [])]).map(weigh);
}

export function pitchEvidence(search: Search, layout: Layout, frameSize: number): Evidence[] {
  const { bands, fileSize } = search;
  const room = fileSize - layout.skip;
  if (room < layout.dataEnd) return [{ points: -8 }];
  const last = lastBand(layout);
  const isUsual = usualEnds(layout).includes(frameSize);
  const gap = gapPoints(bands.of(layout, last), usedLines(layout, last), layout.skip + frameSize, isUsual);
  const frames = Math.floor((room - layout.dataEnd) / frameSize) + 1;
  const leftover = Math.max(0, room - frames * frameSize);
  const fills = `${counted(frames, 'frame')} of ${grouped(frameSize)} bytes`;
  const fit =
    leftover > 0
      ? { points: frames > 1 ? -3 : -5 }
      : // It is no accident if a plane that the first one predicts ends just where the file does.
        {
          points: isUsual && last > 0 ? 2 : 0,
          reason: isUsual || frames > 1 ? `the file is exactly ${fills}` : undefined,
        };
  const padding = { points: gap + (hasSpareRowsAtEndAlone(layout, frameSize) ? -1.5 : 0) };
  if (room <= frameSize) return [padding, fit];
  // One length in three divides by three frames, whatever their size.
  const isFluke = leftover === 0 && !isUsual && frames < 8 && frameSize % layout.planes[0].stride !== 0;
  return [padding, isFluke ? { ...fit, points: -1.5 } : fit, ...nextFrameEvidence(search, layout, frameSize)];
}

/** Hardware that pads a frame by more than a page pads each of its planes. */
function hasSpareRowsAtEndAlone({ format, planes, dataEnd }: Layout, frameSize: number): boolean {
  const [first, second] = planes;
  const isPacked =
    second !== undefined && !format.lineOrder && second.offset === first.stride * first.usedRows;
  return isPacked && first.addressing.kind === 'linear' && frameSize - dataEnd > 4096 + first.stride;
}

function lastBand({ format }: Layout): number {
  return format.lineOrder ? 0 : format.planes.length - 1;
}

function usualEnds(layout: Layout): number[] {
  const last = lastBand(layout);
  const { offset, stride, rows, addressing } = layout.planes[last];
  const lines = addressing.kind === 'tiled' ? rows : usedLines(layout, last);
  const byHeight = layout.format.lineOrder
    ? alignments(layout.height, MAX_ROW_ALIGNMENT).map((height) => Math.ceil(height * 1.5) * stride)
    : [];
  const padded = [...proportionalEnd(layout, last), ...byHeight];
  const paged = padded.flatMap((end) => alignments(end, MAX_BYTE_ALIGNMENT));
  return unique([...alignedEnds(offset, stride, lines), ...paged]).filter(
    (end) => end >= offset + lines * stride,
  );
}

/** Frame sizes that put the next frame at a break below this one, or where it is most alike. */
function afterPadding({ bands }: Search, layout: Layout): number[] {
  const last = lastBand(layout);
  const { offset, stride } = layout.planes[last];
  const [band, lines] = [bands.of(layout, last), usedLines(layout, last)];
  const spare = range(lines + 1, lines + Math.min(lines, 130));
  return lowest(spare, 2, (line) => -(band.breakAt(line, 'below') ?? 0)).map(
    (line) => offset + line * stride,
  );
}

/** A frame should begin with a break, go on as a picture, and often looks like the one before. */
function nextFrameEvidence({ bands }: Search, layout: Layout, frameSize: number): Evidence[] {
  const [first, next] = [0, frameSize].map((start) => bands.of(layout, 0, layout.skip + start));
  if (!next.has(2 * next.lag)) return [{ points: -1 }];
  const lines = usedLines(layout, 0);
  const places = placesIn(first, lines, 768).filter((at) => at + frameSize < bands.bytes.length);
  const at = (shift: number): number => differenceAtLag(bands.bytes, places, frameSize + shift);
  const dip = (shift: number): number => 1 - (at(0) + 0.05) / (Math.min(at(-shift), at(shift)) + 0.05);
  const row = layout.planes[0].stride * first.lag;
  const broad = ramp(dip(Math.ceil(lines / 8 / first.lag) * row), 0.03, 0.3);
  const sharp = ramp(Math.min(dip(row), dip(channelPeriod(layout.format))), 0, 0.3);
  const opening = Math.min(lines >> 1, MAX_ROW_ALIGNMENT + 8);
  const opensFlat = next.isFlat(0) && !first.isFlat(0);
  const rougher = next.usualStep(0, lines) - first.usualStep(0, lines);
  return [
    {
      points:
        topPoints(next) * frameBreakExpected(first, lines) - 4 * ramp(rougher, 1.5, 3) - (opensFlat ? 4 : 0),
    },
    // Where the next frame truly begins a little further on, it does so with a break.
    { points: 0.6 * unsharedBreakPoints(next, opening, first, opening) },
    { points: -3 * ramp(histogramDistance(bands.bytes, places, frameSize), 6, 24) },
    {
      points: 3.8 * broad + 2 * sharp,
      reason: broad > 0.5 ? `the picture comes again after ${grouped(frameSize)} bytes` : undefined,
    },
  ];
}

/** How far apart two sets of bytes are in brightness and contrast, wherever each byte lies. */
function histogramDistance(bytes: Uint8Array, places: Int32Array, lag: number): number {
  const surplus = new Int32Array(256);
  for (let index = 0; index < places.length; index++) {
    surplus[bytes[places[index]]]++;
    surplus[bytes[places[index] + lag]]--;
  }
  let moved = 0;
  for (let value = 0, carried = 0; value < 256; value++) moved += Math.abs((carried += surplus[value]));
  return moved / (places.length || 1);
}
