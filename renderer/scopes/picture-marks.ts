/** What the scopes draw over the picture. */
import type { Point } from '../../app/colour/arrangement';
import type { Rect } from '../../app/layout/layout';
import type { Defect } from '../../app/measure/defects';
import { linkOf } from '../session/focus';
import { centreOf } from '../viewer/rects';
import type { Stage } from '../viewer/stage';
import { toCanvas } from '../viewer/viewport';

type Context = CanvasRenderingContext2D;

/** Marks lie on the picture, not on the theme, so they are the same in both. */
const DEFECT_COLOURS = { hot: '#ff5a4f', dead: '#4fb2ff' };
/** In CSS pixels. */
const RING_RADIUS = 6;

/** Outlines stored pixels in the picture, or in each plane. In the memory view they make no rectangle. */
export function outlinePixels(
  context: Context,
  stage: Stage,
  { x, y, width, height }: Rect,
  line: 'solid' | 'dashed',
): void {
  if (stage.scene.patches[0]?.content.kind === 'memory') return;
  // Where one field is shown, a corner in the other gives way to the row beside it.
  const corner = (column: number, row: number, inwards: number): Rect[] =>
    [row, row + inwards].map((at) => boxesOf(stage, { x: column, y: at })).find(({ length }) => length > 0) ??
    [];
  const inwards = Math.min(1, height - 1);
  const [firsts, lasts] = [corner(x, y, inwards), corner(x + width - 1, y + height - 1, -inwards)];
  const path = new Path2D();
  firsts.slice(0, lasts.length).forEach((first, index) => {
    const corners = [first, lasts[index]];
    const [left, top] = [Math.min(...corners.map((box) => box.x)), Math.min(...corners.map((box) => box.y))];
    const right = Math.max(...corners.map((box) => box.x + box.width));
    const bottom = Math.max(...corners.map((box) => box.y + box.height));
    path.rect(left - 0.5, top - 0.5, right - left + 1, bottom - top + 1);
  });
  strokeOnAnything(context, stage, path, '#ffffff', line === 'dashed' ? [5, 4] : []);
}

export function ringDefects(context: Context, stage: Stage, defects: readonly Defect[]): void {
  const paths = { hot: new Path2D(), dead: new Path2D() };
  for (const defect of defects) {
    const [box] = boxesOf(stage, defect);
    if (!box) continue;
    const [{ x, y }, radius] = [centreOf(box), Math.max(RING_RADIUS * stage.canvas.ratio, box.width)];
    paths[defect.kind].moveTo(x + radius, y);
    paths[defect.kind].arc(x, y, radius, 0, 2 * Math.PI);
  }
  for (const kind of ['hot', 'dead'] as const)
    strokeOnAnything(context, stage, paths[kind], DEFECT_COLOURS[kind]);
}

/** Where the canvas shows a pixel's samples. */
function boxesOf({ layout, scene, viewport }: Stage, { x, y }: Point): Rect[] {
  const link = linkOf(layout, { kind: 'pixel', x, y });
  return link ? scene.highlights(link).map((rect) => toCanvas(viewport, rect)) : [];
}

/** A dark line under a bright one shows on any picture. */
function strokeOnAnything(
  context: Context,
  { canvas: { ratio } }: Stage,
  path: Path2D,
  colour: string,
  dashes: number[] = [],
): void {
  context.save();
  context.strokeStyle = '#00000090';
  context.lineWidth = 3 * ratio;
  context.stroke(path);
  context.strokeStyle = colour;
  context.lineWidth = ratio;
  context.setLineDash(dashes.map((length) => length * ratio));
  context.stroke(path);
  context.restore();
}
