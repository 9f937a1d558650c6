import type { Point } from '../../../app/colour/arrangement';
import type { ByteRange, Layout, Rect } from '../../../app/layout/layout';
import { memoryBlocks, paddingRanges, type MemoryBlock } from '../../../app/layout/regions';
import { isMissing } from '../../../app/storage/frame';
import { hexDigits } from '../../../app/text/numbers';
import { channelToken, planeChannel, type Palette } from '../../theme/palette';
import { contains, unitAt } from '../rects';
import { extraRowsText, gapText, rowPaddingText, startText } from './label-texts';
import { mergeOverlays, type Label, type Overlay, type Scene } from './scene';

interface PlacedBlock extends MemoryBlock {
  readonly rect: Rect;
}

/** The buffer as stored: one unit for each byte, each plane as wide as its stride, in address order. */
export function memoryScene(layout: Layout, palette: Palette): Scene {
  let height = 0;
  const blocks = memoryBlocks(layout).map((block): PlacedBlock => {
    const lines = Math.ceil((block.end - block.start) / block.stride);
    height += lines;
    return { ...block, rect: { x: 0, y: height - lines, width: block.stride, height: lines } };
  });
  const offsetAt = (point: Point): number | undefined => {
    const block = blocks.find(({ rect }) => contains(rect, point));
    if (!block) return undefined;
    const offset = block.start + Math.floor(point.y - block.rect.y) * block.stride + Math.floor(point.x);
    return offset < block.end ? offset : undefined;
  };
  const tints = layout.planes.map((_, plane) => palette.pixel(channelToken(planeChannel(layout, plane))));
  const padding = paddingRanges(layout);

  return {
    width: Math.max(...blocks.map(({ stride }) => stride)),
    height,
    patches: blocks.map(({ rect, start, end, stride, planes }) => ({
      rect,
      content: { kind: 'memory', start, end, stride, tints: planes.length > 1 ? tints : undefined },
    })),
    outlines: [],
    overlay: mergeOverlays(
      blocks.map((block) => ({ hatches: rectsOf(block, padding), ...marksOf(layout, block) })),
    ),
    tiles: [],
    captions: [],
    valueSize: { lines: 1, characters: 2 },
    targetAt(point) {
      const frameOffset = offsetAt(point);
      return frameOffset === undefined ? undefined : { kind: 'byte', frameOffset };
    },
    highlights: ({ bytes }) =>
      [...bytes.keys()].flatMap((offset) =>
        blocks
          .filter(({ start, end }) => offset >= start && offset < end)
          .map(({ start, stride, rect }) =>
            unitAt({ x: (offset - start) % stride, y: rect.y + Math.floor((offset - start) / stride) }),
          ),
      ),
    valuesAt(frame, unit) {
      const offset = offsetAt(unit);
      if (offset === undefined) return [];
      return [isMissing(frame, offset) ? '–' : hexDigits(frame.bytes[offset], 2)];
    },
  };
}

function marksOf(layout: Layout, block: PlacedBlock): Omit<Overlay, 'hatches'> {
  const { rect, planes } = block;
  if (planes.length === 0) return { labels: [{ text: gapText(block), rect, anchor: 'centre' }], strides: [] };
  const labels = planes.map((plane): Label => ({
    text: startText(layout.planes[plane]),
    rect,
    anchor: 'top-left',
    channel: planeChannel(layout, plane),
  }));
  const plane = layout.planes[planes[0]];
  const hasRuler = rect.y === 0;
  if (!hasRuler && plane.stride > plane.rowBytes)
    labels.push({ text: rowPaddingText(plane), rect, anchor: 'top-right' });
  if (plane.rows > plane.usedRows) {
    const height = (rect.height * (plane.rows - plane.usedRows)) / plane.rows;
    labels.push({
      text: extraRowsText(plane),
      rect: { ...rect, y: rect.y + rect.height - height, height },
      anchor: 'centre',
    });
  }
  return { labels, strides: [{ plane: planes[0], rect, unitsPerByte: 1, hasRuler }] };
}

/** Cuts ranges into the block's lines, and joins the pieces that stand one above another. */
function rectsOf({ start, end, stride, rect }: PlacedBlock, ranges: readonly ByteRange[]): Rect[] {
  const rects: { x: number; y: number; width: number; height: number }[] = [];
  const lowest = new Map<string, (typeof rects)[number]>();
  const add = (x: number, y: number, width: number, height: number): void => {
    const above = lowest.get(`${x} ${width}`);
    if (above && above.y + above.height === y) above.height += height;
    else {
      const piece = { x, y, width, height };
      rects.push(piece);
      lowest.set(`${x} ${width}`, piece);
    }
  };
  for (const range of ranges) {
    const stop = Math.min(range.end, end) - start;
    let at = Math.max(range.start, start) - start;
    while (at < stop) {
      const column = at % stride;
      const width = Math.min(stride - column, stop - at);
      const height = width === stride ? Math.floor((stop - at) / stride) : 1;
      add(column, rect.y + Math.floor(at / stride), width, height);
      at += width * height;
    }
  }
  return rects;
}
