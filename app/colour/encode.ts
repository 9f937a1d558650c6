import { channelAt, type Channel, type Component } from '../formats/format';
import type { Layout } from '../layout/layout';
import { chromaScale, hueSteps, levelScale, rgbToHsv, rgbToYuv, type Rgb } from './colour';

/** The code that a component stores for a colour at a pixel: the inverse of the reference decoder. */
export function encodeSample(layout: Layout, component: Component, x: number, y: number, rgb: Rgb): number {
  const { matrix, range } = layout.colour;
  const channel = channelAt(layout.format, component.channel, x, y);
  const highest = 2 ** component.bits - 1;
  if (channel === 'A') return highest;
  if (channel === 'H') return Math.round(rgbToHsv(rgb)[0] * hueSteps(matrix)) % hueSteps(matrix);
  const scaleOf = channel === 'Cb' || channel === 'Cr' ? chromaScale : levelScale;
  const { zero, span } = scaleOf(component.bits, range);
  return Math.min(highest, Math.max(0, Math.round(zero + span * channelValue(layout, channel, rgb))));
}

function channelValue({ colour }: Layout, channel: Channel, rgb: Rgb): number {
  switch (channel) {
    case 'R':
      return rgb[0];
    case 'G':
    case 'Gr':
    case 'Gb':
      return rgb[1];
    case 'B':
      return rgb[2];
    case 'S':
      return rgbToHsv(rgb)[1];
    case 'V':
      return rgbToHsv(rgb)[2];
    case 'Cb':
      return rgbToYuv(colour.matrix, rgb)[1];
    case 'Cr':
      return rgbToYuv(colour.matrix, rgb)[2];
    default:
      return rgbToYuv(colour.matrix, rgb)[0];
  }
}
