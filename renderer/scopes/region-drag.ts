import type { Point } from '../../app/colour/arrangement';
import type { Rect } from '../../app/layout/layout';
import { clamp } from '../clamp';
import type { Inspection } from '../session/inspection';
import { contains } from '../viewer/rects';
import type { Stage } from '../viewer/stage';
import { drag } from '../widgets/drag';
import { scopeStateOf } from './scope-state';

/** Takes a drag from a point of the scene as the region, if Shift is down or the tool is on. A click alone clears it. */
export function dragRegion(inspection: Inspection, event: PointerEvent, stage: Stage, start: Point): boolean {
  const { chosenRegion, isChoosingRegion } = scopeStateOf(inspection);
  if (event.button !== 0 || !(event.shiftKey || isChoosingRegion.peek())) return false;
  const { scene, viewport, canvas } = stage;
  const patch = scene.patches.find(({ rect }) => contains(rect, start)) ?? scene.patches.at(0);
  const from = patch && pixelNear(stage, patch.rect, start);
  if (!patch || !from) return false;
  const unitsPerPixel = canvas.ratio / viewport.scale;
  drag(event, {
    move(dx, dy) {
      const to = pixelNear(stage, patch.rect, {
        x: start.x + dx * unitsPerPixel,
        y: start.y + dy * unitsPerPixel,
      });
      if (!to) return;
      const size = { width: Math.abs(to.x - from.x) + 1, height: Math.abs(to.y - from.y) + 1 };
      chosenRegion.value = { x: Math.min(from.x, to.x), y: Math.min(from.y, to.y), ...size };
    },
    end(moved) {
      isChoosingRegion.value = false;
      if (!moved) chosenRegion.value = undefined;
    },
  });
  return true;
}

/** The stored pixel that is shown nearest to a point, within a part of the scene. */
function pixelNear({ scene }: Stage, { x, y, width, height }: Rect, point: Point): Point | undefined {
  const target = scene.targetAt({
    x: clamp(point.x, x + 0.5, x + width - 0.5),
    y: clamp(point.y, y + 0.5, y + height - 0.5),
  });
  return target?.kind === 'pixel' ? target : undefined;
}
