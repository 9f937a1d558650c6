/** From one format to another of the same colour model, by way of the codes and never of RGB. */
import { altersColour } from '../colour/check-display';
import type { Display } from '../colour/display';
import { findComponent, type Component, type PixelFormat, type PlaneFormat } from '../formats/format';
import type { Layout } from '../layout/layout';
import { gridSize } from '../samples/locate';
import { writeSampleRow } from '../samples/rows';
import { cutMosaic, isUncut, type Cut } from './cut';
import { copyPlane } from './plane';
import { resampler, type Transfer } from './resample';

/** Grey counts as YUV without chroma. */
export function shareCodes(from: PixelFormat, to: PixelFormat): boolean {
  const family = ({ model }: PixelFormat): string => (model === 'grey' ? 'yuv' : model);
  return family(from) === family(to);
}

export function canRepack(from: Layout, to: Layout, display: Display, cut: Cut): boolean {
  if (!shareCodes(from.format, to.format) || altersColour(from, display)) return false;
  const isMatrixUnused = from.format.model === 'grey';
  if (from.colour.range !== to.colour.range || (from.colour.matrix !== to.colour.matrix && !isMatrixUnused))
    return false;
  const primaries = (sites: readonly string[] = []): string => sites.map(([letter]) => letter).join('');
  return (
    !from.format.mosaic || primaries(cutMosaic(from, display, cut)) === primaries(to.format.mosaic?.sites)
  );
}

export function repacker(from: Layout, to: Layout, display: Display, cut: Cut): Transfer {
  // A plane that is stored alike in both is copied as bytes, spare bits and all.
  const mayCopy = isUncut(from, display, cut) && from.format.signed === to.format.signed;
  const twins = to.format.planes.map((plane) =>
    mayCopy ? from.format.planes.findIndex((other) => isStoredAlike(plane, other)) : -1,
  );
  const copies = twins.flatMap((twin, index): Transfer[] =>
    twin < 0 ? [] : [(bytes, into) => copyPlane(from.planes[twin], bytes, to.planes[index], into)],
  );
  const moves = to.format.components
    .filter(({ rows }) => rows.some(({ plane }) => twins[plane] < 0))
    .map((component) => {
      const source = sourceOf(from.format, to.format, component);
      if (!source) return filler(to, component);
      const scale = depthScale(from, source, component);
      return resampler({ layout: from, component: source }, { layout: to, component }, display, cut, scale);
    });
  return (bytes, into) => [...copies, ...moves].forEach((transfer) => transfer(bytes, into));
}

/** For a component that the source lacks. */
export function filler(layout: Layout, component: Component): Transfer {
  const { columns, rows } = gridSize(layout, component);
  const codes = new Uint32Array(columns).fill(neutralCode(component));
  return (_, into) => {
    for (let row = 0; row < rows; row++) writeSampleRow(layout, into, component, row, codes);
  };
}

/** Opaque alpha, neutral chroma, and mid grey for luma. */
function neutralCode({ channel, bits }: Component): number {
  if (channel === 'A') return 2 ** bits - 1;
  return ['Y', 'Cb', 'Cr'].includes(channel) ? 2 ** (bits - 1) : 0;
}

function isStoredAlike(a: PlaneFormat, b: PlaneFormat): boolean {
  return a.order.join() === b.order.join() && JSON.stringify(a.group) === JSON.stringify(b.group);
}

/** The same channel, or else the first of one grey format for the first of another, such as Z for Y. */
export function sourceOf(from: PixelFormat, to: PixelFormat, wanted: Component): Component | undefined {
  const isLevel = ({ channel }: Component): boolean => channel !== 'Cb' && channel !== 'Cr';
  const [first] = from.components;
  const standIn = wanted === to.components[0] && isLevel(wanted) && isLevel(first) ? first : undefined;
  return findComponent(from, wanted.channel) ?? standIn;
}

/** Limited-range codes and chroma are defined by shifting; full-range ones keep white at the highest code. */
export function depthScale({ colour }: Layout, from: Component, to: Component): number {
  const isShifted =
    to.channel === 'Cb' || to.channel === 'Cr' || (colour.range === 'limited' && to.channel !== 'A');
  return isShifted ? 2 ** (to.bits - from.bits) : (2 ** to.bits - 1) / (2 ** from.bits - 1);
}
