/** Pads tight frames into a dump, as hardware would, without any of the product's own layout code. */
import { noise } from '../random';
import type { DumpFormat, Shot, TightPlane } from './pictures';

export const FILLS = ['zeros', 'constant', 'noise', 'stale', 'edge'] as const;

export interface Padding {
  strideAlignment: number;
  rowAlignment: number;
  frameAlignment: number;
  /** Aligns chroma strides by themselves, not in proportion to the luma's. */
  alignsEachPlane: boolean;
  /** "black" is the format's own black, as FFmpeg pads. "older" is a larger picture of the same stride. */
  fill: (typeof FILLS)[number] | 'black' | 'older';
  /** Bytes in each row beyond what alignment asks for. */
  extraStride?: number;
  header: number;
  slack: number;
}

export const TIGHT: Padding = {
  strideAlignment: 1,
  rowAlignment: 1,
  frameAlignment: 1,
  alignsEachPlane: false,
  fill: 'zeros',
  header: 0,
  slack: 0,
};

const align = (value: number, unit: number) => Math.ceil(value / unit) * unit;

/** The dump, and the request that reads it rightly. */
export function assembleDump(format: DumpFormat, shot: Shot, padding: Padding) {
  const frames = format.render(shot);
  const { strides, rows } = planeSizes(format, frames[0], shot.height, padding);
  const sizes = strides.map((stride, plane) => stride * rows[plane]);
  const frameSize = align(
    sizes.reduce((sum, size) => sum + size),
    padding.frameAlignment,
  );
  const filler = fillerOf(padding, frames[0][0].bytes, shot.seed);
  const other = groundPicture(format, shot, padding);
  const ground = (i: number) => (other ? repeated(other[i], strides[i], rows[i]) : filler(sizes[i]));
  const bytes = filler(padding.header + frameSize * frames.length + padding.slack);
  bytes.set(noise(padding.header, shot.seed).map((byte, at) => (shot.seed & 1 || at < 16 ? byte : 0)));
  frames.forEach((planes, frame) => {
    const padded = planes.map((plane, i) => padPlane(plane, strides[i], rows[i], ground(i), padding));
    const stored =
      format.request.format === 'M420'
        ? interleaveLines(padded, strides[0])
        : padded.map((plane, i) => (format.tiles ? tile(plane, strides[i], format.tiles[i]) : plane));
    bytes.set(Buffer.concat(stored), padding.header + frame * frameSize);
  });
  const { width, height } = shot;
  return {
    bytes,
    truth: { ...format.request, width, height, strides, rows, skip: padding.header, frameSize },
  };
}

function planeSizes({ tiles }: DumpFormat, planes: TightPlane[], height: number, padding: Padding) {
  const strideUnit = Math.max(padding.strideAlignment, tiles?.[0][0] ?? 1);
  const first = align(planes[0].rowBytes + (padding.extraStride ?? 0), strideUnit);
  const strides = planes.map(({ rowBytes }) => {
    const ratio = Math.round((4 * rowBytes) / planes[0].rowBytes) / 4;
    return padding.alignsEachPlane && !padding.extraStride
      ? align(rowBytes, strideUnit)
      : Math.max(rowBytes, Math.ceil(first * ratio));
  });
  const stored = align(height, Math.max(padding.rowAlignment, tiles?.[0][1] ?? 1));
  const rows = planes.map(({ bytes, rowBytes }, plane) =>
    align(stored / Math.round(height / (bytes.length / rowBytes)), tiles?.[plane][1] ?? 1),
  );
  return { strides, rows };
}

/** Stale padding is what a reused buffer holds: an older picture, at some other stride. */
function fillerOf({ fill }: Padding, picture: Uint8Array, seed: number) {
  let calls = 0;
  return (length: number): Uint8Array => {
    if (fill === 'noise') return noise(length, seed + calls++);
    const bytes = new Uint8Array(length).fill(fill === 'constant' ? [0x80, 0xff, 0x10, 0xcd][seed % 4] : 0);
    const start = (seed * 7919 * ++calls) % picture.length;
    return fill === 'stale'
      ? bytes.map((_, at) => picture[(start + at + (at >> 10) * 60) % picture.length])
      : bytes;
  };
}

function groundPicture(format: DumpFormat, shot: Shot, { fill }: Padding): TightPlane[] | undefined {
  const still = { ...shot, frames: 1, treatment: undefined };
  if (fill === 'black')
    return format.render({
      ...still,
      picture: 'lavfi:color',
      width: 16,
      height: 2,
      noise: 0,
      isPlainMosaic: true,
    })[0];
  const [width, height] = [align(shot.width + 512, 4), align(shot.height + 128, 2)];
  return fill === 'older'
    ? format.render({ ...still, width, height, treatment: 'hflip,vflip' })[0]
    : undefined;
}

function repeated({ bytes, rowBytes }: TightPlane, stride: number, rows: number) {
  return new Uint8Array(stride * rows).map(
    (_, at) => bytes[(Math.floor(at / stride) * rowBytes + ((at % stride) % rowBytes)) % bytes.length],
  );
}

function padPlane(plane: TightPlane, stride: number, rows: number, into: Uint8Array, { fill }: Padding) {
  const { bytes, rowBytes, unit } = plane;
  const used = bytes.length / rowBytes;
  for (let row = 0; row < (fill === 'edge' ? rows : used); row++) {
    const from = Math.min(row, used - 1) * rowBytes;
    into.set(bytes.subarray(from, from + rowBytes), row * stride);
    if (fill !== 'edge') continue;
    for (let at = row * stride + rowBytes; at < (row + 1) * stride; at++) into[at] = into[at - unit];
  }
  return into;
}

function interleaveLines([luma, chroma]: Uint8Array[], stride: number) {
  return Array.from({ length: chroma.length / stride }, (_, pair) => [
    luma.subarray(2 * pair * stride, 2 * (pair + 1) * stride),
    chroma.subarray(pair * stride, (pair + 1) * stride),
  ]).flat();
}

function tile(plane: Uint8Array, stride: number, [width, lines]: [number, number]) {
  const tiled = new Uint8Array(plane.length);
  let at = 0;
  for (let top = 0; top < plane.length / stride; top += lines)
    for (let left = 0; left < stride; left += width)
      for (let line = top; line < top + lines; line++)
        for (let x = left; x < left + width; x++) tiled[at++] = plane[line * stride + x];
  return tiled;
}
