/** Stores the picture in a format of another colour model, or with the display's changes in it. */
import { rgbToYuv, type Rgb } from '../colour/colour';
import type { Display } from '../colour/display';
import { encodeSample } from '../colour/encode';
import { PRIMARY_OF, sampleScale } from '../colour/sample-scale';
import type { Converter } from '../convert/converter';
import { channelAt, type Channel, type Component } from '../formats/format';
import type { Layout } from '../layout/layout';
import { gridSize } from '../samples/locate';
import { writeSampleRow } from '../samples/rows';
import type { Frame } from '../storage/frame';
import type { Cut } from './cut';
import { drawPicture, RGB } from './picture';
import { filler } from './repack';

type Recolour = (converter: Converter, frame: Frame, into: Uint8Array) => void;

/** The bytes of a pixel of the 16-bit picture in between. */
export const BETWEEN_BYTES = 6;

const PRIMARIES: readonly Rgb[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The order of the bytes, if the kernels can write the layout's pixels as they are. */
export function byteOrderOf({ format: { model, planes, components }, colour }: Layout): number[] | undefined {
  const [{ order, coding }] = planes;
  const fits = model === 'rgb' && planes.length === 1 && coding.kind === 'byte' && components[0].bits === 8;
  return fits && colour.range === 'full'
    ? order.map((channel) => PRIMARY_OF[channel as Channel] ?? 3)
    : undefined;
}

export function recolourer(to: Layout, display: Display, cut: Cut): Recolour {
  const order = byteOrderOf(to);
  if (order) {
    const [{ offset, stride }] = to.planes;
    const shape = { order, depth: 8, stride } as const;
    return (converter, frame, into) =>
      drawPicture(converter, frame, display, cut, shape, into.subarray(offset));
  }
  const shape = { order: RGB, depth: 16, stride: BETWEEN_BYTES * to.width } as const;
  let picture: Uint8Array | undefined;
  return (converter, frame, into) => {
    picture ??= new Uint8Array(shape.stride * to.height);
    drawPicture(converter, frame, display, cut, shape, picture);
    for (const component of to.format.components) {
      if (component.channel === 'A') filler(to, component)(picture, into);
      else encodeComponent(new DataView(picture.buffer), to, component, into);
    }
  };
}

/** Each sample stands for the mean colour of the pixels that it covers. */
function encodeComponent(picture: DataView, layout: Layout, component: Component, into: Uint8Array): void {
  const { columns, rows } = gridSize(layout, component);
  const { subX, subY } = component;
  const codes = new Uint32Array(columns);
  const rgb: Rgb = [0, 0, 0];
  for (let row = 0; row < rows; row++) {
    const [top, bottom] = [row * subY, Math.min(layout.height, (row + 1) * subY)];
    const encode = rowEncoder(layout, component, top);
    for (let column = 0; column < columns; column++) {
      const left = column * subX;
      const right = Math.min(layout.width, left + subX);
      const share = 1 / (65535 * (right - left) * (bottom - top));
      rgb[0] = rgb[1] = rgb[2] = 0;
      for (let y = top; y < bottom; y++)
        for (let x = left; x < right; x++)
          for (let primary = 0; primary < 3; primary++)
            rgb[primary] += share * picture.getUint16(BETWEEN_BYTES * (y * layout.width + x) + 2 * primary);
      codes[column] = encode(left, rgb);
    }
    writeSampleRow(layout, into, component, row, codes);
  }
}

/** `encodeSample`, with all that is the same along a row worked out once. */
function rowEncoder(layout: Layout, component: Component, y: number): (x: number, rgb: Rgb) => number {
  if (layout.format.model === 'hsv') return (x, rgb) => encodeSample(layout, component, x, y, rgb);
  const highest = 2 ** component.bits - 1;
  const sites = Array.from({ length: layout.format.mosaic?.size ?? 1 }, (_, x) => {
    const channel = channelAt(layout.format, component.channel, x, y);
    const { zero, span } = sampleScale(layout, {}, component, channel);
    const primary = PRIMARY_OF[channel];
    const shareOf = (rgb: Rgb): number => {
      if (primary !== undefined) return rgb[primary];
      const [luma, cb, cr] = rgbToYuv(layout.colour.matrix, rgb);
      if (channel === 'Cb') return cb;
      return channel === 'Cr' ? cr : luma;
    };
    const [red, green, blue] = PRIMARIES.map((rgb) => span * shareOf(rgb));
    return { zero, red, green, blue };
  });
  return (x, rgb) => {
    const { zero, red, green, blue } = sites[x % sites.length];
    return Math.min(highest, Math.max(0, Math.round(zero + red * rgb[0] + green * rgb[1] + blue * rgb[2])));
  };
}
