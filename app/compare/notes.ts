/** Tells the user what a comparison converted or left out. */
import { channelsOf, type Channel } from '../formats/format';
import type { Layout } from '../layout/layout';
import type { ComparisonPlan, Side } from './plan';

type Pairing = Omit<ComparisonPlan, 'conversions'>;

/** What was done to one channel of a side, in words that follow "was". */
interface Change {
  readonly channel: Channel;
  readonly done: string;
}

export function conversionNotes(pairing: Pairing): string[] {
  const { a, b } = pairing.layouts;
  return [
    ...colourNotes(pairing),
    ...sentences('a', [...refinements(pairing, 'a'), ...omissions(pairing, 'a', b)]),
    ...sentences('b', [...refinements(pairing, 'b'), ...omissions(pairing, 'b', a)]),
  ];
}

function colourNotes({ layouts: { a, b }, recoloured }: Pairing): string[] {
  if (recoloured) {
    const [from, to] = recoloured === 'a' ? [a, b] : [b, a];
    const how = from.format.mosaic ? 'demosaiced and converted' : 'converted';
    return [
      `${recoloured.toUpperCase()} was ${how} from ${from.format.name} (${colourText(from)}) ` +
        `to ${to.format.name} (${colourText(to)}), so rounding alone can make a difference`,
    ];
  }
  if (a.format.model !== b.format.model || colourText(a) === colourText(b)) return [];
  return [`A is ${colourText(a)} and B is ${colourText(b)}; their codes are compared as they are stored`];
}

function colourText({ format: { model }, colour: { matrix, range } }: Layout): string {
  return model === 'yuv' || model === 'hsv' ? `${matrix}, ${range} range` : `${range} range`;
}

/** Where a side was brought up to the other's depth or sampling. */
function refinements({ channels }: Pairing, side: Side): Change[] {
  const changes: Change[] = [];
  for (const { channel, bits, subX, subY, grids } of channels) {
    const own = grids[side].component;
    if (own.bits < bits) changes.push({ channel, done: `scaled from ${own.bits} to ${bits} bits` });
    if (own.subX > subX || own.subY > subY) {
      const done = `repeated from one sample for ${own.subX}x${own.subY} pixels to one for ${subX}x${subY}`;
      changes.push({ channel, done });
    }
  }
  return changes;
}

/** A recoloured side's channels all count, in what they became. Only its alpha can be left out. */
function omissions({ layouts, channels, recoloured }: Pairing, side: Side, other: Layout): Change[] {
  const compared = channels.map(({ grids }) => grids[side].component.channel);
  if (compared.includes('Mosaic') && side !== recoloured) return [];
  return channelsOf(layouts[side].format)
    .filter((channel) => !compared.includes(channel) && (side !== recoloured || channel === 'A'))
    .map((channel) => ({ channel, done: `left out, since ${other.format.name} has none` }));
}

/** One for all the channels that had the same done to them. */
function sentences(side: Side, changes: readonly Change[]): string[] {
  return [...new Set(changes.map(({ done }) => done))].map((done) => {
    const names = changes
      .filter((change) => change.done === done)
      .map(({ channel }) => (channel === 'A' ? 'alpha' : channel));
    return `${side.toUpperCase()}'s ${names.join(', ')} ${names.length === 1 ? 'was' : 'were'} ${done}`;
  });
}
