/** Gains that make something grey, for Bayer and RGB. Green keeps a gain of 1, and the black level is honoured. */
import { channelAt } from '../formats/format';
import { InputError } from '../input-error';
import type { Rect } from '../layout/layout';
import { missingSpans } from '../convert/missing';
import { refuseOutside } from '../samples/probe';
import { readSampleRow } from '../samples/rows';
import type { Frame } from '../storage/frame';
import { DISPLAY_LIMITS, type Display, type Gains } from './display';
import { PRIMARY_OF, sampleScale } from './sample-scale';

/** A mean needs no more, and a huge frame then takes no longer than a small one. */
const MOST_BANDS = 64;

/** Takes the whole frame to be grey on average. */
export function greyWorldGains(frame: Frame, display: Display): Gains {
  const { width, height } = frame.layout;
  return gainsOf(frame, display, { x: 0, y: 0, width, height }, 'the frame');
}

/** Takes a stored pixel to be grey, with its near neighbours to even out noise. */
export function gainsFromPixel(frame: Frame, display: Display, x: number, y: number): Gains {
  const { layout } = frame;
  refuseOutside(layout, x, y);
  const reach = layout.format.mosaic?.size ?? 1;
  const [left, top] = [Math.max(0, x - reach), Math.max(0, y - reach)];
  const [right, bottom] = [Math.min(layout.width, x + reach + 1), Math.min(layout.height, y + reach + 1)];
  return gainsOf(
    frame,
    display,
    { x: left, y: top, width: right - left, height: bottom - top },
    `pixel ${x},${y}`,
  );
}

function gainsOf(frame: Frame, display: Display, area: Rect, subject: string): Gains {
  const { model, name } = frame.layout.format;
  if (model !== 'bayer' && model !== 'rgb')
    throw new InputError(`white balance is for Bayer and RGB, not ${name}`);
  const means = meanLevels(frame, display, area);
  const dark = means.findIndex((mean) => !(mean > 0));
  if (dark >= 0)
    throw new InputError(
      `${subject} has no ${['red', 'green', 'blue'][dark]} above the black level to balance`,
    );
  const gain = (mean: number): number =>
    Math.min(DISPLAY_LIMITS.gain[1], Number((means[1] / mean).toPrecision(4)));
  return [gain(means[0]), 1, gain(means[2])];
}

function meanLevels(frame: Frame, { blackLevel }: Display, area: Rect): number[] {
  const { layout, bytes } = frame;
  const band = layout.format.mosaic?.size ?? 1;
  const pitch = band * Math.ceil(area.height / band / MOST_BANDS);
  const totals = [0, 1, 2].map(() => ({ sum: 0, count: 0 }));
  const codes = new Uint32Array(area.width);
  for (const component of layout.format.components.slice(0, 3)) {
    for (let y = area.y; y < area.y + area.height; y++) {
      if ((y - area.y) % pitch >= band) continue;
      readSampleRow(layout, bytes, component, y, codes, area.x);
      const missing = missingSpans(frame, component, y);
      for (let first = 0; first < band; first++) {
        const channel = channelAt(layout.format, component.channel, area.x + first, y);
        const { zero, span } = sampleScale(layout, { blackLevel }, component, channel);
        const total = totals[PRIMARY_OF[channel] ?? 1];
        for (let x = area.x + first; x < area.x + area.width; x += band) {
          if (missing.some(({ start, end }) => x >= start && x < end)) continue;
          total.sum += (codes[x - area.x] - zero) / span;
          total.count++;
        }
      }
    }
  }
  return totals.map(({ sum, count }) => sum / count);
}
