/** The slow, obvious decoder. The probe uses it, and every fast kernel is tested against it. */
import { channelAt, findComponent, type Channel, type Component } from '../formats/format';
import type { Layout } from '../layout/layout';
import { gridSize, readSample } from '../samples/locate';
import { chromaScale, hsvToRgb, hueSteps, levelScale, yuvToRgb, type Rgb, type Scale } from './colour';
import type { ChromaMode, Display } from './display';

interface Pixel {
  readonly layout: Layout;
  readonly bytes: Uint8Array;
  readonly x: number;
  readonly y: number;
}

export function referenceRgb(
  layout: Layout,
  bytes: Uint8Array,
  x: number,
  y: number,
  display: Display = {},
): Rgb {
  const pixel = { layout, bytes, x, y };
  if (display.channel) return grey(channelLevel(pixel, display.channel));
  const { model, components } = layout.format;
  switch (model) {
    case 'yuv':
      return yuvPixel(pixel, display.chroma ?? 'repeat');
    case 'rgb':
      return [level(pixel, components[0]), level(pixel, components[1]), level(pixel, components[2])];
    case 'hsv': {
      const [hue, saturation, value] = components.map((component) => covering(pixel, component));
      return hsvToRgb(hue / hueSteps(layout.colour.matrix), saturation / 255, value / 255);
    }
    case 'bayer':
      return [demosaic(pixel, 'R'), demosaic(pixel, 'G'), demosaic(pixel, 'B')];
    case 'grey':
    case 'opaque':
      return grey(level(pixel, components[0]));
  }
}

function grey(value: number): Rgb {
  return [value, value, value];
}

function scaled(code: number, { zero, span }: Scale): number {
  return (code - zero) / span;
}

/** The stored sample that covers a pixel. */
function covering({ layout, bytes, x, y }: Pixel, component: Component): number {
  return readSample(layout, bytes, component, Math.floor(x / component.subX), Math.floor(y / component.subY));
}

function level(pixel: Pixel, component: Component): number {
  return scaled(covering(pixel, component), levelScale(component.bits, pixel.layout.colour.range));
}

function channelLevel(pixel: Pixel, channel: Channel): number {
  const { format, width, height } = pixel.layout;
  const component = findComponent(format, channel) ?? format.components[0];
  let { x, y } = pixel;
  if (format.mosaic) {
    // A mosaic channel is shown by repeating its site over each cell.
    const { size, sites } = format.mosaic;
    const site = Math.max(0, sites.indexOf(channel));
    x = Math.min(x - (x % size) + (site % size), width - 1);
    y = Math.min(y - (y % size) + Math.floor(site / size), height - 1);
  }
  return covering({ ...pixel, x, y }, component) / (2 ** component.bits - 1);
}

function yuvPixel(pixel: Pixel, mode: ChromaMode): Rgb {
  const { format, colour } = pixel.layout;
  const luma = findComponent(format, 'Y');
  const [cb, cr] = format.components
    .filter(({ channel }) => channel === 'Cb' || channel === 'Cr')
    .map((component) => {
      const code = mode === 'repeat' ? covering(pixel, component) : interpolated(pixel, component, mode);
      return scaled(code, chromaScale(component.bits, colour.range));
    });
  return yuvToRgb(colour.matrix, luma ? level(pixel, luma) : 0.5, cb, cr);
}

function interpolated({ layout, bytes, x, y }: Pixel, component: Component, mode: ChromaMode): number {
  const { columns, rows } = gridSize(layout, component);
  const clamp = (value: number, count: number): number => Math.min(Math.max(value, 0), count - 1);
  const gridX = clamp(mode === 'left' ? x / component.subX : (x + 0.5) / component.subX - 0.5, columns);
  const gridY = clamp((y + 0.5) / component.subY - 0.5, rows);
  const mix = (at: number, read: (index: number) => number): number =>
    read(Math.floor(at)) * (1 - (at % 1)) + read(Math.ceil(at)) * (at % 1);
  return mix(gridY, (row) => mix(gridX, (column) => readSample(layout, bytes, component, column, row)));
}

/** Bilinear: a pixel's own sample, or the mean of its neighbours of that colour. Edges are mirrored. */
function demosaic(pixel: Pixel, colour: 'R' | 'G' | 'B'): number {
  const { format, width, height } = pixel.layout;
  const mirror = (at: number, size: number): number =>
    Math.max(0, size - 1 - Math.abs(size - 1 - Math.abs(at)));
  const hasColour = ({ x, y }: Pixel): boolean => channelAt(format, 'Mosaic', x, y).startsWith(colour);
  const around = [-1, 0, 1].flatMap((dy) =>
    [-1, 0, 1].map((dx) => ({ ...pixel, x: mirror(pixel.x + dx, width), y: mirror(pixel.y + dy, height) })),
  );
  const sources = hasColour(pixel) ? [pixel] : around.filter(hasColour);
  return sources.reduce((sum, source) => sum + level(source, format.components[0]) / sources.length, 0);
}
