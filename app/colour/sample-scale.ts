import type { Channel, Component } from '../formats/format';
import type { Layout } from '../layout/layout';
import { chromaScale, hueSteps, levelScale, type Scale } from './colour';
import type { Display } from './display';

/** Red, green and blue are 0, 1 and 2. Other channels have no primary. */
export const PRIMARY_OF: Partial<Record<Channel, number>> = { R: 0, G: 1, Gr: 1, Gb: 1, B: 2 };

/** What a channel's codes stand for on screen, with the black level and white balance taken in. */
export function sampleScale(layout: Layout, display: Display, { bits }: Component, channel: Channel): Scale {
  const { matrix, range } = layout.colour;
  const { model } = layout.format;
  if (display.channel) return levelScale(bits, 'full');
  if (model === 'hsv')
    return channel === 'H' ? { zero: 0, span: hueSteps(matrix) } : levelScale(bits, 'full');
  if (channel === 'Cb' || channel === 'Cr') return chromaScale(bits, range);
  const nominal = levelScale(bits, range);
  if (model === 'yuv') return nominal;
  const zero = display.blackLevel ?? nominal.zero;
  const gain = display.gains?.[PRIMARY_OF[channel] ?? -1] ?? 1;
  return { zero, span: Math.max(1, nominal.zero + nominal.span - zero) / gain };
}
