/** The slow, obvious decoder. The probe uses it, and every fast kernel is tested against it. */
import { channelAt, findComponent, type Channel, type Component } from '../formats/format';
import type { Layout } from '../layout/layout';
import { gridSize, readSample } from '../samples/locate';
import { hsvToRgb, yuvToRgb, type Rgb } from './colour';
import type { Display } from './display';
import { demosaicWeights, foldInside, siteWeight, type Weight } from './mosaic';
import { sampleScale } from './sample-scale';

interface Pixel {
  readonly layout: Layout;
  readonly bytes: Uint8Array;
  readonly display: Display;
  readonly x: number;
  readonly y: number;
}

/** The colour of a stored pixel. arrangement.ts says where in the picture it is shown. */
export function referenceRgb(
  layout: Layout,
  bytes: Uint8Array,
  x: number,
  y: number,
  display: Display = {},
): Rgb {
  const { exposure = 0, gamma = 1 } = display;
  const tone = (linear: number): number =>
    Math.sign(linear) * Math.abs(linear * 2 ** exposure) ** (1 / gamma);
  const [red, green, blue] = linearRgb({ layout, bytes, display, x, y });
  return [tone(red), tone(green), tone(blue)];
}

function linearRgb(pixel: Pixel): Rgb {
  if (pixel.display.channel) return grey(channelLevel(pixel, pixel.display.channel));
  const { model, components } = pixel.layout.format;
  const levelOf = (index: number): number => level(pixel, components[index]);
  switch (model) {
    case 'yuv':
      return yuvPixel(pixel);
    case 'rgb':
      return [levelOf(0), levelOf(1), levelOf(2)];
    case 'hsv':
      return hsvToRgb(levelOf(0), levelOf(1), levelOf(2));
    case 'bayer':
      return [demosaic(pixel, 0), demosaic(pixel, 1), demosaic(pixel, 2)];
    case 'grey':
    case 'opaque':
      return grey(levelOf(0));
  }
}

function grey(value: number): Rgb {
  return [value, value, value];
}

/** The stored sample that covers a pixel. */
function covering({ layout, bytes, x, y }: Pixel, component: Component): number {
  return readSample(layout, bytes, component, Math.floor(x / component.subX), Math.floor(y / component.subY));
}

function level(pixel: Pixel, component: Component, code = covering(pixel, component)): number {
  const { layout, display, x, y } = pixel;
  const channel = channelAt(layout.format, component.channel, x, y);
  const { zero, span } = sampleScale(layout, display, component, channel);
  return (code - zero) / span;
}

function channelLevel(pixel: Pixel, channel: Channel): number {
  const { format } = pixel.layout;
  if (format.mosaic) return mosaicLevel(pixel, [siteWeight(format.mosaic, channel, pixel.x, pixel.y)]);
  return level(pixel, findComponent(format, channel) ?? format.components[0]);
}

function yuvPixel(pixel: Pixel): Rgb {
  const { format, colour } = pixel.layout;
  const isRepeated = (pixel.display.chroma ?? 'repeat') === 'repeat';
  const luma = findComponent(format, 'Y');
  const [cb, cr] = format.components
    .filter(({ channel }) => channel === 'Cb' || channel === 'Cr')
    .map((component) => level(pixel, component, (isRepeated ? covering : interpolated)(pixel, component)));
  return yuvToRgb(colour.matrix, luma ? level(pixel, luma) : 0.5, cb, cr);
}

function interpolated({ layout, bytes, display, x, y }: Pixel, component: Component): number {
  const { columns, rows } = gridSize(layout, component);
  const clamp = (value: number, count: number): number => Math.min(Math.max(value, 0), count - 1);
  const gridX = clamp(
    display.chroma === 'left' ? x / component.subX : (x + 0.5) / component.subX - 0.5,
    columns,
  );
  const gridY = clamp((y + 0.5) / component.subY - 0.5, rows);
  const mix = (at: number, read: (index: number) => number): number =>
    read(Math.floor(at)) * (1 - (at % 1)) + read(Math.ceil(at)) * (at % 1);
  return mix(gridY, (row) => mix(gridX, (column) => readSample(layout, bytes, component, column, row)));
}

function demosaic(pixel: Pixel, primary: number): number {
  const { layout, display, x, y } = pixel;
  const { mosaic } = layout.format;
  return mosaic ? mosaicLevel(pixel, demosaicWeights(mosaic, display.bayer ?? 'bilinear', primary, x, y)) : 0;
}

function mosaicLevel(pixel: Pixel, weights: readonly Weight[]): number {
  const { format, width, height } = pixel.layout;
  const period = format.mosaic?.size ?? 1;
  return weights.reduce((sum, { dx, dy, weight }) => {
    const [x, y] = [foldInside(pixel.x + dx, width, period), foldInside(pixel.y + dy, height, period)];
    return sum + weight * level({ ...pixel, x, y }, format.components[0]);
  }, 0);
}
