/** Decides what of two layouts is compared with what. */
import { shareCodes, sourceOf } from '../export/repack';
import { findComponent, type Channel, type Component, type PixelFormat } from '../formats/format';
import { InputError } from '../input-error';
import type { Layout, Rect } from '../layout/layout';
import { channelGrids, checkedRegion, sampleStarts, type ChannelGrid } from '../measure/channel-grid';
import { conversionNotes } from './notes';

export const SIDES = ['a', 'b'] as const;
export type Side = (typeof SIDES)[number];
export type BothSides<T> = Readonly<Record<Side, T>>;

/** One channel on a grid that is as fine and as deep as the better side's, so that no difference is lost. */
export interface ChannelPair {
  readonly channel: Channel;
  readonly bits: number;
  /** The pixels that one sample covers. */
  readonly subX: number;
  readonly subY: number;
  /** The same `xs` and `ys`, with each side's own component. */
  readonly grids: BothSides<ChannelGrid>;
}

export interface ComparisonPlan {
  readonly layouts: BothSides<Layout>;
  readonly channels: readonly ChannelPair[];
  /** Where the colour models differ, the side whose picture is first stored in the other's format. */
  readonly recoloured?: Side;
  /** What was converted or left out, in sentences for the user. */
  readonly conversions: readonly string[];
}

export function otherSide(side: Side): Side {
  return side === 'a' ? 'b' : 'a';
}

export function bothSides<T>(make: (side: Side) => T): BothSides<T> {
  return { a: make('a'), b: make('b') };
}

export function planComparison(a: Layout, b: Layout, region?: Rect): ComparisonPlan {
  refuseMismatch(a, b);
  const layouts = { a, b };
  const recoloured = sideToRecolour(a.format, b.format);
  const lead = recoloured ? otherSide(recoloured) : 'a';
  const area = checkedRegion(a, region);
  const partnerOf = (component: Component): Component | undefined => {
    const other = layouts[otherSide(lead)].format;
    if (component.channel === 'A') return findComponent(other, 'A');
    // A recoloured side is stored in the lead's format first.
    return recoloured ? component : sourceOf(other, a.format, component);
  };
  const channels = channelGrids(layouts[lead], area).flatMap((grid) => {
    const partner = partnerOf(grid.component);
    if (!partner) return [];
    const components = bothSides((side) => (side === lead ? grid.component : partner));
    return [pairUp(grid, components, area)];
  });
  if (channels.length === 0)
    throw new InputError(`A (${a.format.name}) and B (${b.format.name}) have no channel in common`);
  const pairing = { layouts, channels, recoloured };
  return { ...pairing, conversions: conversionNotes(pairing) };
}

function refuseMismatch(a: Layout, b: Layout): void {
  if ((a.format.model === 'opaque') !== (b.format.model === 'opaque'))
    throw new InputError(
      `A is ${a.format.name} and B is ${b.format.name}; only one of them has samples to compare`,
    );
  if (a.width !== b.width || a.height !== b.height)
    throw new InputError(
      `A is ${a.width}x${a.height} and B is ${b.width}x${b.height}; only pictures of one size can be compared`,
    );
}

/** RGB is what every model decodes to, so an RGB side is left as it is. */
function sideToRecolour(a: PixelFormat, b: PixelFormat): Side | undefined {
  if (shareCodes(a, b) && a.mosaic?.sites.join() === b.mosaic?.sites.join()) return undefined;
  return b.model === 'rgb' ? 'a' : 'b';
}

function pairUp(grid: ChannelGrid, components: BothSides<Component>, area: Rect): ChannelPair {
  const { a, b } = components;
  const [subX, subY] = [Math.min(a.subX, b.subX), Math.min(a.subY, b.subY)];
  const xs = subX === grid.component.subX ? grid.xs : sampleStarts(area.x, area.width, subX);
  const ys = subY === grid.component.subY ? grid.ys : sampleStarts(area.y, area.height, subY);
  const grids = bothSides((side) => ({ channel: grid.channel, component: components[side], xs, ys }));
  return { channel: grid.channel, bits: Math.max(a.bits, b.bits), subX, subY, grids };
}
