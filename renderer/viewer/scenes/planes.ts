import type { Point } from '../../../app/colour/arrangement';
import type { Component } from '../../../app/formats/format';
import type { Layout, Rect } from '../../../app/layout/layout';
import { memoryBlocks, type MemoryBlock } from '../../../app/layout/regions';
import { gridSize } from '../../../app/samples/locate';
import { probeSample } from '../../../app/samples/probe';
import { planeChannel } from '../../theme/palette';
import { contains, unitAt } from '../rects';
import { startText } from './label-texts';
import { gapBands, PaddedPlane } from './padded-plane';
import { mergeOverlays, type Label, type Overlay, type Scene } from './scene';

interface Cell {
  readonly component: Component;
  readonly rect: Rect;
}

interface Panel {
  readonly cells: readonly Cell[];
  readonly padded: PaddedPlane;
  readonly overlay: Overlay;
  readonly captions: readonly Label[];
  readonly used: Rect;
  readonly bounds: Rect;
}

/** Each plane as grey, side by side. Channels that share a plane are set apart; the memory view has them mixed. */
export function planesScene(layout: Layout, withPadding: boolean): Scene {
  const panels: Panel[] = [];
  const spacing = Math.ceil(layout.width / 16);
  for (const plane of layout.planes.keys()) {
    const last = panels.at(-1)?.bounds;
    const panel = panelOf(layout, plane, last ? Math.ceil(last.x + last.width) + spacing : 0, withPadding);
    if (panel) panels.push(panel);
  }
  const cells = panels.flatMap((panel) => panel.cells);
  const paddings = withPadding ? panels.map(({ padded }) => padded) : [];
  const sampleAt = (point: Point): (Point & { component: Component }) | undefined => {
    const { component, rect } = cells.find((cell) => contains(cell.rect, point)) ?? {};
    if (!component || !rect) return undefined;
    return {
      component,
      x: Math.floor(point.x - rect.x) * component.subX,
      y: Math.floor(point.y - rect.y) * component.subY,
    };
  };

  return {
    width: Math.max(...panels.map(({ bounds }) => bounds.x + bounds.width)),
    height: Math.max(...panels.map(({ bounds }) => bounds.height)),
    patches: cells.map(({ component, rect }) => ({
      rect,
      content: { kind: 'component', component: layout.format.components.indexOf(component) },
    })),
    outlines: panels.map(({ used }) => used),
    overlay: mergeOverlays(panels.map(({ overlay }) => overlay)),
    tiles: panels.flatMap(({ cells, padded }) => (cells.length === 1 ? padded.tiles : [])),
    captions: panels.flatMap(({ captions }) => captions),
    valueSize: {
      lines: 1,
      characters: Math.max(...cells.map(({ component }) => String(2 ** component.bits - 1).length)),
    },
    targetAt(point) {
      const sample = sampleAt(point);
      if (sample) return { kind: 'pixel', x: sample.x, y: sample.y };
      return paddings.map((padded) => padded.paddingAt(point)).find(Boolean);
    },
    highlights: (link) => [
      ...link.samples.flatMap(({ stored, x, y }) =>
        cells
          .filter(({ component }) => component.channel === stored)
          .map(({ component, rect }) =>
            unitAt({
              x: rect.x + Math.floor(x / component.subX),
              y: rect.y + Math.floor(y / component.subY),
            }),
          ),
      ),
      ...paddings.flatMap((padded) => padded.paddingHighlights(link)),
    ],
    valuesAt(frame, unit) {
      const sample = sampleAt(unit);
      return sample ? [String(probeSample(frame, sample.component, sample.x, sample.y).value ?? '–')] : [];
    },
  };
}

function panelOf(layout: Layout, plane: number, left: number, withPadding: boolean): Panel | undefined {
  const cells = cellsOf(layout, plane, left);
  if (cells.length === 0) return undefined;
  const width = cells.reduce((sum, { rect }) => sum + rect.width, 0);
  const used = { x: left, y: 0, width, height: Math.max(...cells.map(({ rect }) => rect.height)) };
  const padded = new PaddedPlane(layout, plane, used);
  const gaps = gapBands(gapsBeside(layout, plane), padded.bounds);
  const bounds = withPadding ? { ...padded.bounds, height: gaps.bottom } : used;
  const start: Label = {
    text: startText(layout.planes[plane]),
    rect: bounds,
    anchor: 'below',
    channel: planeChannel(layout, plane),
  };
  // A lone channel is named by its plane's label, where the overlay is on.
  const captioned = cells.length > 1 || !withPadding ? cells : [];
  const captions = captioned.map(({ component: { channel }, rect }): Label => ({
    text: channel,
    rect,
    anchor: 'top-left',
    channel,
  }));
  return {
    cells,
    padded,
    used,
    bounds,
    captions,
    overlay: mergeOverlays([{ labels: [start] }, padded.overlay, gaps]),
  };
}

/** The plane's components in the order in which they are stored. */
function cellsOf(layout: Layout, plane: number, left: number): Cell[] {
  const { order } = layout.format.planes[plane];
  let x = left;
  return layout.format.components
    .filter(({ rows }) => rows[0].plane === plane)
    .sort((a, b) => order.indexOf(a.channel) - order.indexOf(b.channel))
    .map((component) => {
      const { columns, rows } = gridSize(layout, component);
      x += columns;
      return { component, rect: { x: x - columns, y: 0, width: columns, height: rows } };
    });
}

/** The gap that follows a plane, and for the first plane any that comes before. */
function gapsBeside(layout: Layout, plane: number): MemoryBlock[] {
  const blocks = memoryBlocks(layout);
  const at = blocks.findIndex(({ planes }) => planes.at(-1) === plane);
  if (at < 0) return [];
  return blocks.filter(
    ({ planes }, index) => planes.length === 0 && (index === at + 1 || (index === 0 && at === 1)),
  );
}
