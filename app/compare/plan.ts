/** Decides what of two layouts is compared with what, and says whatever had to be converted for that. */
import { shareCodes, sourceOf } from '../export/repack';
import { channelsOf, findComponent, type Channel, type Component, type PixelFormat } from '../formats/format';
import { InputError } from '../input-error';
import type { Layout, Rect } from '../layout/layout';
import { channelGrids, checkedRegion, sampleStarts, type ChannelGrid } from '../measure/channel-grid';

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
  const channels = channelGrids(layouts[lead], region).flatMap((grid) => {
    const other = layouts[otherSide(lead)].format;
    const partner = !recoloured
      ? partnerOf(grid.component, a.format, other)
      : grid.channel === 'A'
        ? findComponent(other, 'A')
        : grid.component;
    if (!partner) return [];
    return [
      pairUp(
        grid,
        bothSides((side) => (side === lead ? grid.component : partner)),
        checkedRegion(a, region),
      ),
    ];
  });
  if (channels.length === 0)
    throw new InputError(`A (${a.format.name}) and B (${b.format.name}) have no channel in common`);
  const plan = { layouts, channels, recoloured };
  return { ...plan, conversions: [...colourNotes(plan), ...SIDES.flatMap((side) => sideNotes(plan, side))] };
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

function partnerOf(component: Component, own: PixelFormat, other: PixelFormat): Component | undefined {
  return component.channel === 'A' ? findComponent(other, 'A') : sourceOf(other, own, component);
}

function pairUp(grid: ChannelGrid, components: BothSides<Component>, area: Rect): ChannelPair {
  const { a, b } = components;
  const [subX, subY] = [Math.min(a.subX, b.subX), Math.min(a.subY, b.subY)];
  const xs = subX === grid.component.subX ? grid.xs : sampleStarts(area.x, area.width, subX);
  const ys = subY === grid.component.subY ? grid.ys : sampleStarts(area.y, area.height, subY);
  const grids = bothSides((side) => ({ channel: grid.channel, component: components[side], xs, ys }));
  return { channel: grid.channel, bits: Math.max(a.bits, b.bits), subX, subY, grids };
}

type Pairing = Omit<ComparisonPlan, 'conversions'>;

function colourNotes({ layouts, recoloured }: Pairing): string[] {
  const meaning = ({ format, colour }: Layout): string =>
    format.model === 'yuv' || format.model === 'hsv'
      ? `${colour.matrix}, ${colour.range} range`
      : `${colour.range} range`;
  if (recoloured) {
    const [from, to] = [layouts[recoloured], layouts[otherSide(recoloured)]];
    const how = from.format.mosaic ? 'demosaiced and converted' : 'converted';
    return [
      `${recoloured.toUpperCase()} was ${how} from ${from.format.name} (${meaning(from)}) to ${to.format.name} ` +
        `(${meaning(to)}), so rounding alone can make a difference`,
    ];
  }
  const [a, b] = [meaning(layouts.a), meaning(layouts.b)];
  const disagree = layouts.a.format.model === layouts.b.format.model && a !== b;
  return disagree ? [`A is ${a} and B is ${b}; their codes are compared as they are stored`] : [];
}

function sideNotes({ layouts, channels, recoloured }: Pairing, side: Side): string[] {
  const changes = channels.flatMap(({ channel, bits, subX, subY, grids }) => {
    const own = grids[side].component;
    const scaled = own.bits < bits && `scaled from ${own.bits} to ${bits} bits`;
    const repeated =
      (own.subX > subX || own.subY > subY) &&
      `repeated from one sample for ${own.subX}x${own.subY} pixels to one for ${subX}x${subY}`;
    return [scaled, repeated].flatMap((change) => (change ? [{ channel, change }] : []));
  });
  const { format } = layouts[side];
  const isCompared = (channel: Channel): boolean =>
    channels.some(({ grids }) => [channel, 'Mosaic'].includes(grids[side].component.channel));
  for (const channel of channelsOf(format))
    if (!isCompared(channel) && (side !== recoloured || channel === 'A'))
      changes.push({ channel, change: `left out, since ${layouts[otherSide(side)].format.name} has none` });
  return [...new Set(changes.map(({ change }) => change))].map((change) => {
    const names = changes
      .filter((each) => each.change === change)
      .map(({ channel }) => (channel === 'A' ? 'alpha' : channel));
    return `${side.toUpperCase()}'s ${names.join(', ')} ${names.length === 1 ? 'was' : 'were'} ${change}`;
  });
}
