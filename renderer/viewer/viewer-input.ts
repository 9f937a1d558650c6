import type { ReadonlySignal } from '@lit-labs/preact-signals';
import type { Point } from '../../app/colour/arrangement';
import type { Target } from '../session/focus';
import type { Inspection } from '../session/inspection';
import { arrowStep } from '../widgets/arrow-keys';
import { drag } from '../widgets/drag';
import { addOnsOf } from './add-ons';
import { centreOf } from './rects';
import type { Stage } from './stage';
import { toScene } from './viewport';

const ZOOM_PER_WHEEL_PIXEL = 1.0025;
const PAN_STEP = 80;

/** Pointer and keyboard on the viewer: point, pin, pan and zoom. */
export class ViewerInput {
  constructor(
    private readonly inspection: Inspection,
    private readonly stage: ReadonlySignal<Stage | undefined>,
  ) {}

  readonly onPointerMove = (event: PointerEvent): void => {
    if (event.buttons === 0) this.inspection.focus.hover(this.targetUnder(event), 'viewer');
  };

  readonly onPointerLeave = (): void => this.inspection.focus.hover(undefined, 'viewer');

  readonly onPointerDown = (event: PointerEvent): void => {
    const { camera } = this.inspection;
    const [stage, target] = [this.stage.peek(), this.targetUnder(event)];
    if (!stage || event.button === 2) return;
    const { viewport, canvas } = stage;
    const start = toScene(viewport, canvasPoint(event));
    if (addOnsOf(this.inspection).value.some((addOn) => addOn.takeDrag?.(event, stage, start))) return;
    drag(event, {
      move: (dx, dy) =>
        camera.set({ ...viewport, x: viewport.x + dx * canvas.ratio, y: viewport.y + dy * canvas.ratio }),
      end: (moved) => {
        if (!moved) this.choose(target);
      },
    });
  };

  readonly onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch arrives as a wheel event with Ctrl and much smaller steps.
    this.inspection.camera.zoomBy(
      ZOOM_PER_WHEEL_PIXEL ** (-pixels * (event.ctrlKey ? 4 : 1)),
      canvasPoint(event),
    );
  };

  /** Arrows move the pinned place by one unit of the view; with Shift they pan. */
  readonly onKeyDown = (event: KeyboardEvent): void => {
    const { camera, focus } = this.inspection;
    const [stage, step] = [this.stage.peek(), arrowStep(event.key)];
    if (event.key === 'Escape') this.choose(undefined);
    if (event.key === 'Enter') this.choose(focus.pinned.peek());
    if (!stage || !step) return;
    event.preventDefault();
    const [dx, dy] = step;
    if (event.shiftKey)
      return camera.panBy(-dx * PAN_STEP * stage.canvas.ratio, -dy * PAN_STEP * stage.canvas.ratio);
    const from = this.interest();
    const next = from
      ? { x: from.x + dx, y: from.y + dy }
      : toScene(stage.viewport, { x: stage.canvas.width / 2, y: stage.canvas.height / 2 });
    const target = stage.scene.targetAt(next);
    if (target) focus.jumpTo(target);
  };

  /** Where the place that is pointed at or pinned lies in the scene. */
  readonly interest = (): Point | undefined => {
    const [stage, link] = [this.stage.peek(), this.inspection.focus.link.peek()];
    const rect = stage && link && stage.scene.highlights(link).at(0);
    return rect && centreOf(rect);
  };

  private choose(target: Target | undefined): void {
    const { focus } = this.inspection;
    const picker = focus.picker.peek();
    focus.picker.value = undefined;
    if (picker && target?.kind === 'pixel') picker(target.x, target.y);
    else if (target) focus.jumpTo(target, ['hex']);
    else focus.pinned.value = undefined;
  }

  private targetUnder(event: MouseEvent): Target | undefined {
    const stage = this.stage.peek();
    return stage?.scene.targetAt(toScene(stage.viewport, canvasPoint(event)));
  }
}

/** The middle of the device pixel under the pointer. */
function canvasPoint(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  const middle = (css: number): number => Math.floor(css * devicePixelRatio) + 0.5;
  return { x: middle(event.clientX - left), y: middle(event.clientY - top) };
}
