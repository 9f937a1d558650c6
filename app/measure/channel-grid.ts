/** Each channel's samples as a grid of their own, so that no measurement needs to know how they are stored. */
import { chromaScale, hueSteps, levelScale } from '../colour/colour';
import { cutOf } from '../export/cut';
import { channelsOf, type Channel, type Component } from '../formats/format';
import type { Layout, Rect } from '../layout/layout';

export interface ChannelGrid {
  readonly channel: Channel;
  readonly component: Component;
  /** The top left pixel of the samples in each column, and in each row. Both rise. */
  readonly xs: Int32Array;
  readonly ys: Int32Array;
}

/** The lowest and highest codes that stand for something: 16 and 235 for 8-bit limited-range luma. */
export interface CodeRange {
  readonly low: number;
  readonly high: number;
}

/** The samples that cover any pixel of the region. A mosaic gives R, Gr, Gb and B apart; some may be empty. */
export function channelGrids(layout: Layout, region?: Rect): ChannelGrid[] {
  const area = checkedRegion(layout, region);
  const { components, mosaic } = layout.format;
  return components.flatMap((component) => {
    const xs = sampleStarts(area.x, area.width, component.subX);
    const ys = sampleStarts(area.y, area.height, component.subY);
    if (component.channel !== 'Mosaic') return [{ channel: component.channel, component, xs, ys }];
    const { size, sites } = mosaic ?? { size: 1, sites: [] };
    return channelsOf(layout.format).map((channel) => {
      const own = sites.flatMap((site, index) => (site === channel ? [index] : []));
      return {
        channel,
        component,
        xs: xs.filter((x) => own.some((site) => site % size === x % size)),
        ys: ys.filter((y) => own.some((site) => Math.floor(site / size) === y % size)),
      };
    });
  });
}

/** The region, or else the whole picture. One that is empty or reaches outside is refused. */
export function checkedRegion(layout: Layout, region?: Rect): Rect {
  return cutOf(layout, {}, { region }).region;
}

/** The first pixel of each sample, `sub` pixels long, that touches a run of pixels. */
export function sampleStarts(start: number, length: number, sub: number): Int32Array {
  const first = Math.floor(start / sub);
  return new Int32Array(Math.ceil((start + length) / sub) - first).map((_, index) => (first + index) * sub);
}

export function highestCode({ bits }: Pick<Component, 'bits'>): number {
  return 2 ** bits - 1;
}

export function legalRange({ colour, format }: Layout, channel: Channel, { bits }: Component): CodeRange {
  if (channel === 'H') return { low: 0, high: hueSteps(colour.matrix) - 1 };
  if (colour.range === 'full' || channel === 'A' || format.model === 'hsv')
    return { low: 0, high: highestCode({ bits }) };
  const isChroma = channel === 'Cb' || channel === 'Cr';
  const { zero, span } = (isChroma ? chromaScale : levelScale)(bits, 'limited');
  const low = isChroma ? zero - span / 2 : zero;
  return { low: Math.round(low), high: Math.round(low + span) };
}

/** Whether a channel says how much light there was, unlike chroma, hue, saturation and alpha. */
export function holdsLight(channel: string): boolean {
  return !['Cb', 'Cr', 'H', 'S', 'A'].includes(channel);
}
