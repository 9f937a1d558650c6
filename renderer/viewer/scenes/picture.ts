import { picturePosition, pictureSize, storedPixel, type Point } from '../../../app/colour/arrangement';
import type { Display } from '../../../app/colour/display';
import { channelsOf, findComponent } from '../../../app/formats/format';
import type { Layout, Rect } from '../../../app/layout/layout';
import { memoryBlocks } from '../../../app/layout/regions';
import { probeSample } from '../../../app/samples/probe';
import { planeChannel } from '../../theme/palette';
import { contains, intersection, unitAt } from '../rects';
import { extraRowsText, rowPaddingText, startText } from './label-texts';
import { gapBands, PaddedPlane } from './padded-plane';
import { mergeOverlays, type Label, type Scene } from './scene';

/** The decoded picture, with the first plane's padding around it. */
export function pictureScene(layout: Layout, display: Display, withPadding: boolean): Scene {
  const { format } = layout;
  const picture = { x: 0, y: 0, ...pictureSize(layout, display) };
  const padded = new PaddedPlane(layout, 0, picture);
  const gaps = gapBands(
    memoryBlocks(layout).filter(({ planes }) => planes.length === 0),
    padded.bounds,
  );
  const bounds = withPadding ? { ...padded.bounds, height: gaps.bottom } : picture;
  const pixelAt = ({ x, y }: Point): Point => storedPixel(layout, display, Math.floor(x), Math.floor(y));
  const longestName = Math.max(...channelsOf(format).map(({ length }) => length));
  const mostDigits = Math.max(...format.components.map(({ bits }) => String(2 ** bits - 1).length));

  return {
    width: bounds.width,
    height: bounds.height,
    patches: format.model === 'opaque' ? [] : [{ rect: picture, content: { kind: 'picture' } }],
    outlines: [picture],
    overlay: mergeOverlays([{ labels: planeLabels(layout, bounds) }, padded.overlay, gaps]),
    tiles: padded.tiles,
    captions: [],
    valueSize: { lines: format.components.length, characters: longestName + 1 + mostDigits },
    targetAt(point) {
      if (contains(picture, point)) return { kind: 'pixel', ...pixelAt(point) };
      return withPadding ? padded.paddingAt(point) : undefined;
    },
    highlights: (link) => [
      ...link.pixels.flatMap((pixels) => shownParts(layout, display, pixels)),
      ...(withPadding ? padded.paddingHighlights(link) : []),
    ],
    valuesAt(frame, unit) {
      const { x, y } = pixelAt(unit);
      return format.components.map((component) => {
        const { channel, value = '–' } = probeSample(frame, component, x, y);
        return `${channel.padEnd(longestName)} ${String(value).padStart(mostDigits)}`;
      });
    },
    sitesIn: (part) => chromaSites(layout, display, intersection(part, picture)),
  };
}

/** The first plane's padding is drawn; the others' is told. */
function planeLabels(layout: Layout, bounds: Rect): Label[] {
  return layout.planes.map((plane, index) => {
    const padding = [
      plane.stride > plane.rowBytes && rowPaddingText(plane),
      plane.rows > plane.usedRows && extraRowsText(plane),
    ];
    const text = [startText(plane), ...(index > 0 ? padding : [])].filter(Boolean).join(' · ');
    return { text, rect: bounds, anchor: 'below', channel: planeChannel(layout, index) };
  });
}

/** Stored pixels are a rectangle in the picture too, unless fields or quadrants pull them apart. */
function shownParts(layout: Layout, display: Display, pixels: Rect): Rect[] {
  const positions = Array.from({ length: pixels.width * pixels.height }, (_, index) =>
    picturePosition(
      layout,
      display,
      pixels.x + (index % pixels.width),
      pixels.y + Math.floor(index / pixels.width),
    ),
  );
  const [first, last] = [positions[0], positions.at(-1)];
  const intact =
    first && last && last.x - first.x === pixels.width - 1 && last.y - first.y === pixels.height - 1;
  return intact
    ? [{ ...pixels, ...first }]
    : positions.flatMap((position) => (position ? [unitAt(position)] : []));
}

/** Midway between the luma samples that share it, or horizontally on the left one. */
function chromaSites(layout: Layout, display: Display, part: Rect | undefined): Point[] {
  const chroma = findComponent(layout.format, 'Cb');
  const rearranged =
    (display.field ?? 'woven') !== 'woven' || (display.fieldStorage ?? 'interleaved') !== 'interleaved';
  if (!part || !chroma || chroma.subX * chroma.subY === 1 || rearranged) return [];
  const { subX, subY } = chroma;
  const sites: Point[] = [];
  for (let y = part.y - (part.y % subY); y < part.y + part.height; y += subY)
    for (let x = part.x - (part.x % subX); x < part.x + part.width; x += subX)
      sites.push({ x: x + (display.chroma === 'left' ? 0.5 : subX / 2), y: y + subY / 2 });
  return sites;
}
