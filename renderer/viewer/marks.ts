/** What is drawn over the picture: hatching, tile borders and the link's highlights. */
import type { Rect } from '../../app/layout/layout';
import type { Link } from '../session/focus';
import { centreOf, intersection, scaled } from './rects';
import type { TileGrid } from './scenes/scene';
import type { Stage } from './stage';
import { toCanvas, visiblePart } from './viewport';

type Context = CanvasRenderingContext2D;

/** In CSS pixels. */
const HATCH_PITCH = 8;
const SMALLEST_TILE = 6;
const SMALLEST_NUMBERED_TILE = { width: 30, height: 15 };
const SMALLEST_HIGHLIGHT = 7;
/** Marks lie on the picture, not on the theme, so they are the same in both. */
const MARK_COLOUR = '#f2b24c';

/** A hairline, so that a dark picture still has an edge. */
export function drawOutlines(context: Context, { scene, viewport }: Stage, colour: string): void {
  context.strokeStyle = colour;
  context.lineWidth = 1;
  for (const { x, y, width, height } of scene.outlines.map((rect) => toCanvas(viewport, rect)))
    context.strokeRect(x - 0.5, y - 0.5, width + 1, height + 1);
}

export function drawHatches(context: Context, { scene, viewport, canvas }: Stage, accent: string): void {
  // The memory view has the padding's own bytes under its hatching.
  const colour = scene.patches[0]?.content.kind === 'memory' ? MARK_COLOUR : accent;
  const area = new Path2D();
  for (const hatch of scene.overlay.hatches) {
    const { x, y, width, height } = toCanvas(viewport, hatch);
    // Padding never vanishes, however far out the view is.
    const shown = intersection(
      { x, y, width: Math.max(1, width), height: Math.max(1, height) },
      { x: 0, y: 0, ...canvas },
    );
    if (shown) area.rect(shown.x, shown.y, shown.width, shown.height);
  }
  context.save();
  context.globalAlpha = 0.12;
  context.fillStyle = colour;
  context.fill(area);
  context.globalAlpha = 0.6;
  context.fillStyle = hatchPattern(context, colour, canvas.ratio);
  context.fill(area);
  context.restore();
}

export function drawTiles(context: Context, stage: Stage, grid: TileGrid, font: string): void {
  const { viewport, canvas } = stage;
  const { rect, tile } = grid;
  const part = intersection(rect, visiblePart(viewport, canvas));
  const shown = scaled({ x: 0, y: 0, ...tile }, viewport.scale / canvas.ratio);
  if (!part || Math.min(shown.width, shown.height) < SMALLEST_TILE) return;

  const columns = tileStarts(rect.x, part.x, part.width, tile.width);
  const rows = tileStarts(rect.y, part.y, part.height, tile.height);
  const box = toCanvas(viewport, part);
  context.fillStyle = `${MARK_COLOUR}a0`;
  for (const x of columns)
    context.fillRect(Math.round(viewport.x + x * viewport.scale), box.y, 1, box.height);
  for (const y of rows) context.fillRect(box.x, Math.round(viewport.y + y * viewport.scale), box.width, 1);
  if (shown.width < SMALLEST_NUMBERED_TILE.width || shown.height < SMALLEST_NUMBERED_TILE.height) return;

  context.font = `${10 * canvas.ratio}px ${font}`;
  context.textAlign = 'left';
  context.textBaseline = 'top';
  for (const y of rows) for (const x of columns) drawTileNumber(context, stage, grid, { ...tile, x, y });
}

/** Along one axis, where the tiles begin that reach into the stretch `from`, `length`. */
function tileStarts(origin: number, from: number, length: number, step: number): number[] {
  const first = Math.floor((from - origin) / step);
  const end = Math.ceil((from + length - origin) / step - 1e-6);
  return Array.from({ length: end - first }, (_, index) => origin + (first + index) * step);
}

function drawTileNumber(
  context: Context,
  { viewport, canvas: { ratio } }: Stage,
  grid: TileGrid,
  tile: Rect,
): void {
  const { x, y } = toCanvas(viewport, tile);
  const text = String(grid.indexAt(centreOf(tile)));
  context.fillStyle = '#000000b0';
  context.fillRect(x + 1, y + 1, (6 * text.length + 4) * ratio, 12 * ratio);
  context.fillStyle = MARK_COLOUR;
  context.fillText(text, x + 3 * ratio, y + 3 * ratio);
}

export function drawHighlights(
  context: Context,
  { scene, viewport, canvas: { ratio } }: Stage,
  link: Link,
): void {
  const boxes = scene
    .highlights(link)
    .map((rect) => atLeast(toCanvas(viewport, rect), Math.round(SMALLEST_HIGHLIGHT * ratio)));
  // A dark line beside a bright one shows on any picture.
  for (const [colour, width] of [
    ['#000000', 4],
    [MARK_COLOUR, 2],
  ] as const) {
    context.strokeStyle = colour;
    context.lineWidth = width * Math.round(ratio);
    for (const box of boxes) context.strokeRect(box.x, box.y, box.width, box.height);
  }
}

function atLeast(rect: Rect, side: number): Rect {
  const [width, height] = [Math.max(rect.width, side), Math.max(rect.height, side)];
  const centre = centreOf(rect);
  return { x: Math.round(centre.x - width / 2), y: Math.round(centre.y - height / 2), width, height };
}

function hatchPattern(context: Context, colour: string, ratio: number): CanvasPattern | string {
  const pitch = Math.round(HATCH_PITCH * ratio);
  const tile = new OffscreenCanvas(pitch, pitch);
  const pen = tile.getContext('2d');
  if (!pen) return colour;
  pen.fillStyle = colour;
  for (let y = 0; y < pitch; y++)
    for (let thickness = 0; thickness < Math.round(ratio); thickness++)
      pen.fillRect((pitch - y + thickness) % pitch, y, 1, 1);
  return context.createPattern(tile, 'repeat') ?? colour;
}
