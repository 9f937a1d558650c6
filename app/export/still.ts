/** PNG and Netpbm pictures. */
import { isGreyPicture } from '../colour/check-display';
import type { Display } from '../colour/display';
import { isTruncated } from '../convert/missing';
import { InputError } from '../input-error';
import type { Layout } from '../layout/layout';
import type { Frame } from '../storage/frame';
import type { Cut } from './cut';
import { ascii, refuseOversize, withFrameHeader, type FrameWriter } from './frame-writer';
import { drawPicture, GREY, RGB, type PictureShape } from './picture';

/** The host's zlib. The PNG libraries deflate in JavaScript and without filters, which takes several times as long. */
export interface Zlib {
  deflate(bytes: Uint8Array): Uint8Array;
  crc32(bytes: Uint8Array): number;
}

const PNG_SIGNATURE = ascii('\x89PNG\r\n\x1a\n');
const PNG_COLOUR_TYPES = { grey: 0, rgb: 2 };
const FILTER_UP = 2;

export function netpbmWriter(
  layout: Layout,
  display: Display,
  cut: Cut,
  depth: 8 | 16,
  type: 'ppm' | 'pgm',
): FrameWriter {
  if (type === 'pgm' && !isGreyPicture(layout, display))
    throw new InputError(
      `PGM is grey, and this picture of ${layout.format.name} is in colour; choose a channel or a plane`,
    );
  const shape = shapeOf(cut, type === 'pgm' ? GREY : RGB, depth, 0);
  return withFrameHeader(
    ascii(`${type === 'pgm' ? 'P5' : 'P6'}\n${cut.width} ${cut.height}\n${2 ** depth - 1}\n`),
    {
      size: shape.stride * cut.height,
      marksMissing: true,
      notes: [],
      write: (converter, frame, into) => drawPicture(converter, frame, display, cut, shape, into),
    },
  );
}

export function pngWriter(
  layout: Layout,
  display: Display,
  cut: Cut,
  depth: 8 | 16,
  zlib: Zlib,
): FrameWriter {
  // Each row begins with its filter's number. A grey picture needs colour for the checker.
  const [grey, colour] = [GREY, RGB].map((order) => shapeOf(cut, order, depth, 1));
  const shapeFor = (frame: Frame): PictureShape =>
    isGreyPicture(layout, display) && !isTruncated(frame) ? grey : colour;
  return {
    size: colour.stride * cut.height,
    marksMissing: true,
    notes: [],
    write: (converter, frame, into) =>
      drawPicture(converter, frame, display, cut, shapeFor(frame), into.subarray(1)),
    compress(written, frame) {
      const shape = shapeFor(frame);
      const rows = written.subarray(0, shape.stride * cut.height);
      subtractRowAbove(rows, shape.stride);
      const type = PNG_COLOUR_TYPES[shape === grey ? 'grey' : 'rgb'];
      const header = Uint8Array.of(...bigEndian(cut.width), ...bigEndian(cut.height), depth, type, 0, 0, 0);
      return pngFile({ IHDR: header, IDAT: zlib.deflate(rows), IEND: new Uint8Array() }, zlib);
    },
  };
}

function shapeOf(cut: Cut, order: readonly number[], depth: 8 | 16, rowPrefix: number): PictureShape {
  const pixelBytes = (order.length * depth) / 8;
  refuseOversize(cut, pixelBytes);
  return { order, depth, stride: rowPrefix + pixelBytes * cut.width };
}

function subtractRowAbove(rows: Uint8Array, stride: number): void {
  const words = new DataView(rows.buffer, rows.byteOffset, rows.length);
  const tops = 0x80808080 | 0;
  let end = rows.length;
  // Four bytes at a time. Setting each top bit stops borrows between them, and the exclusive or mends it.
  for (; end - 4 >= stride; end -= 4) {
    const below = words.getInt32(end - 4, true);
    const above = words.getInt32(end - 4 - stride, true);
    words.setInt32(end - 4, ((below | tops) - (above & ~tops)) ^ ((below ^ ~above) & tops), true);
  }
  for (; end > stride; end--) rows[end - 1] -= rows[end - 1 - stride];
  for (let at = 0; at < rows.length; at += stride) rows[at] = FILTER_UP;
}

function pngFile(chunks: Record<string, Uint8Array>, zlib: Zlib): Uint8Array {
  const file = new Uint8Array(
    Object.values(chunks).reduce((sum, { length }) => sum + 12 + length, PNG_SIGNATURE.length),
  );
  file.set(PNG_SIGNATURE);
  let at = PNG_SIGNATURE.length;
  for (const [name, data] of Object.entries(chunks)) {
    const end = at + 8 + data.length;
    file.set([...bigEndian(data.length), ...ascii(name)], at);
    file.set(data, at + 8);
    file.set(bigEndian(zlib.crc32(file.subarray(at + 4, end))), end);
    at = end + 4;
  }
  return file;
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
}
