/** Where a scene sits on the canvas. All in device pixels, so that 100% is exact on any screen. */
import type { Point, Size } from '../../app/colour/arrangement';
import type { Rect } from '../../app/layout/layout';
import { clamp } from '../clamp';
import type { CanvasSize } from '../widgets/canvas-size';

/** A scene's point p is drawn at `p * scale + (x, y)`. */
export interface Viewport extends Point {
  readonly scale: number;
}

const SCALES = { least: 1 / 256, most: 256 };
/** In CSS pixels: room for the ruler above and the labels below, and how much of a scene always stays in sight. */
const MARGIN = { x: 20, y: 34, kept: 48 };

export function fitted(scene: Size, canvas: CanvasSize): Viewport {
  const room = (length: number, margin: number): number =>
    Math.max(length / 2, length - 2 * margin * canvas.ratio);
  const scale = clampScale(
    Math.min(room(canvas.width, MARGIN.x) / scene.width, room(canvas.height, MARGIN.y) / scene.height),
  );
  return centredOn({ x: scene.width / 2, y: scene.height / 2 }, scale, canvas);
}

export function centredOn(point: Point, scale: number, canvas: Size): Viewport {
  return {
    scale,
    x: Math.round(canvas.width / 2 - point.x * scale),
    y: Math.round(canvas.height / 2 - point.y * scale),
  };
}

/** Keeps the scene's point under `anchor` where it is. */
export function zoomedAbout(viewport: Viewport, anchor: Point, wanted: number): Viewport {
  const scale = clampScale(wanted);
  const point = toScene(viewport, anchor);
  return { scale, x: anchor.x - point.x * scale, y: anchor.y - point.y * scale };
}

export function keptInSight({ scale, x, y }: Viewport, scene: Size, canvas: CanvasSize): Viewport {
  const keep = (at: number, drawn: number, length: number): number => {
    const kept = Math.min(drawn, MARGIN.kept * canvas.ratio);
    return clamp(at, kept - drawn, length - kept);
  };
  return {
    scale,
    x: keep(x, scene.width * scale, canvas.width),
    y: keep(y, scene.height * scale, canvas.height),
  };
}

/** The next power of two above or below a scale, passing over one that is too near to look like a step. */
export function steppedScale(scale: number, direction: 1 | -1): number {
  return 2 ** (direction * Math.floor(direction * Math.log2(scale) + 1.2));
}

export function toScene({ scale, x, y }: Viewport, point: Point): Point {
  return { x: (point.x - x) / scale, y: (point.y - y) / scale };
}

/** Edges are rounded as the painter rounds them, so marks sit exactly on the pixels drawn. */
export function toCanvas({ scale, x, y }: Viewport, rect: Rect): Rect {
  const [left, top] = [Math.round(x + rect.x * scale), Math.round(y + rect.y * scale)];
  const right = Math.round(x + (rect.x + rect.width) * scale);
  const bottom = Math.round(y + (rect.y + rect.height) * scale);
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The whole scene units that the canvas shows some of. */
export function visiblePart(viewport: Viewport, canvas: Size): Rect {
  const from = toScene(viewport, { x: 0, y: 0 });
  const to = toScene(viewport, { x: canvas.width, y: canvas.height });
  const [x, y] = [Math.floor(from.x), Math.floor(from.y)];
  return { x, y, width: Math.ceil(to.x) - x, height: Math.ceil(to.y) - y };
}

function clampScale(scale: number): number {
  return clamp(scale, SCALES.least, SCALES.most);
}
