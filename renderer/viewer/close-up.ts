/** What appears close up: the pixel grid, each pixel's stored values, and where chroma samples sit. */
import type { Rect } from '../../app/layout/layout';
import type { Frame } from '../../app/storage/frame';
import type { Palette } from '../theme/palette';
import { centreOf, intersection, unitAt } from './rects';
import type { Stage } from './stage';
import { toCanvas, visiblePart } from './viewport';

type Context = CanvasRenderingContext2D;

/** In CSS pixels. */
const SMALLEST_GRID = 9;
const SMALLEST_SITING = 14;
const TEXT = { size: 10, advance: 6, line: 12, margin: 8 };

export function showsValues({ scene: { valueSize }, viewport, canvas }: Stage): boolean {
  const needed = Math.max(valueSize.characters * TEXT.advance, valueSize.lines * TEXT.line) + TEXT.margin;
  return viewport.scale / canvas.ratio >= needed;
}

export function drawGrid(context: Context, stage: Stage): void {
  const { viewport, canvas } = stage;
  if (viewport.scale / canvas.ratio < SMALLEST_GRID) return;
  context.fillStyle = '#80808070';
  for (const part of visiblePatches(stage)) {
    const box = toCanvas(viewport, part);
    for (let x = 0; x <= part.width; x++)
      context.fillRect(Math.round(viewport.x + (part.x + x) * viewport.scale), box.y, 1, box.height);
    for (let y = 0; y <= part.height; y++)
      context.fillRect(box.x, Math.round(viewport.y + (part.y + y) * viewport.scale), box.width, 1);
  }
}

/** `backdrop` is the picture as drawn; it decides between dark and light text. */
export function drawValues(
  context: Context,
  stage: Stage,
  frame: Frame,
  backdrop: ImageData,
  palette: Palette,
): void {
  const { scene, viewport, canvas } = stage;
  context.font = `${TEXT.size * canvas.ratio}px ${palette.token('mono')}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  for (const part of visiblePatches(stage)) {
    for (let index = 0; index < part.width * part.height; index++) {
      const unit = unitAt({ x: part.x + (index % part.width), y: part.y + Math.floor(index / part.width) });
      const box = toCanvas(viewport, unit);
      const { x, y } = centreOf(box);
      const values = scene.valuesAt(frame, centreOf(unit));
      context.fillStyle = isBright(backdrop, x, y) ? '#000000' : '#ffffff';
      values.forEach((text, line) => {
        const linesDown = line - (values.length - 1) / 2;
        context.fillText(text, Math.round(x), Math.round(y + linesDown * TEXT.line * canvas.ratio));
      });
    }
  }
}

export function drawSites(context: Context, { scene, viewport, canvas }: Stage, palette: Palette): void {
  if (viewport.scale / canvas.ratio < SMALLEST_SITING) return;
  const radius = Math.min(4.5 * canvas.ratio, viewport.scale / 6);
  context.lineWidth = canvas.ratio;
  context.strokeStyle = '#000000';
  for (const site of scene.sitesIn?.(visiblePart(viewport, canvas)) ?? []) {
    const [x, y] = [viewport.x + site.x * viewport.scale, viewport.y + site.y * viewport.scale];
    // One half for Cb and one for Cr.
    for (const [half, channel] of (['Cb', 'Cr'] as const).entries()) {
      context.beginPath();
      context.arc(x, y, radius, (0.5 + half) * Math.PI, (1.5 + half) * Math.PI);
      context.fillStyle = palette.channel(channel);
      context.fill();
      context.stroke();
    }
  }
}

function visiblePatches({ scene, viewport, canvas }: Stage): Rect[] {
  const visible = visiblePart(viewport, canvas);
  return scene.patches.flatMap(({ rect }) => {
    // A turned patch may start between two whole units.
    const aligned = {
      x: visible.x - 1 + (rect.x % 1),
      y: visible.y - 1 + (rect.y % 1),
      width: visible.width + 2,
      height: visible.height + 2,
    };
    const part = intersection(rect, aligned);
    return part ? [{ ...part, width: Math.round(part.width), height: Math.round(part.height) }] : [];
  });
}

function isBright({ data, width, height }: ImageData, x: number, y: number): boolean {
  const inside = (at: number, length: number): number => Math.max(0, Math.min(length - 1, Math.floor(at)));
  const at = 4 * (inside(y, height) * width + inside(x, width));
  return 0.3 * data[at] + 0.59 * data[at + 1] + 0.11 * data[at + 2] > 125;
}
