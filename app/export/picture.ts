/** Draws a cut of the picture into rows of bytes. */
import type { Display } from '../colour/display';
import type { Converter, Rows } from '../convert/converter';
import type { Frame } from '../storage/frame';
import type { Cut } from './cut';

export interface PictureShape {
  /** The channels of each pixel: 0 is red, 1 green, 2 blue and 3 an opaque alpha. */
  readonly order: readonly number[];
  /** 16-bit channels are big-endian, as PNG and Netpbm have them. */
  readonly depth: 8 | 16;
  readonly stride: number;
}

export const GREY = [0];
export const RGB = [0, 1, 2];

export function drawPicture(
  converter: Converter,
  frame: Frame,
  display: Display,
  { region, flipX, flipY, transposed }: Cut,
  { order, depth, stride }: PictureShape,
  into: Uint8Array,
): void {
  const rows =
    depth === 8
      ? converter.byteRows(frame, display, order)
      : bigEndianRows(converter.deepRows(frame, display), order, region.width);
  const pixelBytes = (order.length * depth) / 8;
  const [columnStep, rowStep] = transposed ? [stride, pixelBytes] : [pixelBytes, stride];
  for (let y = 0; y < region.height; y++) {
    const row = rows(region.y + y, region.x, region.width);
    const start = (flipY ? region.height - 1 - y : y) * rowStep;
    if (flipX) scatter(row, pixelBytes, into, start + (region.width - 1) * columnStep, -columnStep);
    else if (transposed) scatter(row, pixelBytes, into, start, columnStep);
    else into.set(row, start);
  }
}

function scatter(row: Uint8Array, pixelBytes: number, into: Uint8Array, start: number, step: number): void {
  for (let from = 0, to = start; from < row.length; from += pixelBytes, to += step)
    for (let byte = 0; byte < pixelBytes; byte++) into[to + byte] = row[from + byte];
}

function bigEndianRows(rows: Rows<Uint16Array>, order: readonly number[], width: number): Rows<Uint8Array> {
  const bytes = new Uint8Array(2 * order.length * width);
  const view = new DataView(bytes.buffer);
  return (y, x, count) => {
    const row = rows(y, x, count);
    for (let channel = 0; channel < order.length; channel++)
      for (let index = 0; index < count; index++)
        view.setUint16(2 * (order.length * index + channel), row[4 * index + order[channel]]);
    return bytes;
  };
}
