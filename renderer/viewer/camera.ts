import { computed, signal } from '@lit-labs/preact-signals';
import type { Point, Size } from '../../app/colour/arrangement';
import type { CanvasSize } from '../widgets/canvas-size';
import {
  centredOn,
  fitted,
  keptInSight,
  steppedScale,
  toScene,
  zoomedAbout,
  type Viewport,
} from './viewport';

export type ViewMode = 'picture' | 'planes' | 'memory';

/** Which view of a source is shown, and each view's zoom and pan. */
export class Camera {
  readonly mode = signal<ViewMode>('picture');
  /** What the viewer has to show, and the room that it has. */
  readonly stage = signal<{ scene: Size; canvas: CanvasSize } | undefined>(undefined);
  /** The spot that zooming by key closes in on: the pixel pointed at, if there is one. */
  interest: () => Point | undefined = () => undefined;
  /** A view with no entry fits the canvas. Each x is from the canvas's middle, which stays put when a pane opens. */
  private readonly chosen = signal<Partial<Record<ViewMode, Viewport>>>({});

  readonly fits = computed(() => !this.chosen.value[this.mode.value]);
  readonly viewport = computed(() => {
    const [stage, chosen] = [this.stage.value, this.chosen.value[this.mode.value]];
    if (!stage) return undefined;
    const { scene, canvas } = stage;
    if (!chosen) return fitted(scene, canvas);
    return keptInSight({ ...chosen, x: chosen.x + middleOf(canvas) }, scene, canvas);
  });

  set(viewport: Viewport | undefined): void {
    const chosen = viewport && { ...viewport, x: viewport.x - middleOf(this.stage.peek()?.canvas) };
    this.chosen.value = { ...this.chosen.peek(), [this.mode.peek()]: chosen };
  }

  fit(): void {
    this.set(undefined);
  }

  zoomBy(factor: number, anchor: Point): void {
    const viewport = this.viewport.peek();
    if (viewport) this.set(zoomedAbout(viewport, anchor, viewport.scale * factor));
  }

  zoomTo(scale: number): void {
    const [viewport, canvas] = [this.viewport.peek(), this.stage.peek()?.canvas];
    if (!viewport || !canvas) return;
    const middle = { x: canvas.width / 2, y: canvas.height / 2 };
    const { scale: allowed } = zoomedAbout(viewport, middle, scale);
    this.set(centredOn(this.interest() ?? toScene(viewport, middle), allowed, canvas));
  }

  zoomStep(direction: 1 | -1): void {
    this.zoomTo(steppedScale(this.viewport.peek()?.scale ?? 1, direction));
  }

  /** Close enough for each pixel's values to be written in it. */
  zoomToValues(): void {
    this.zoomTo(64 * devicePixelRatio);
  }

  panBy(dx: number, dy: number): void {
    const viewport = this.viewport.peek();
    if (viewport) this.set({ ...viewport, x: viewport.x + dx, y: viewport.y + dy });
  }

  /** Pans to a point of the scene, unless it is well in sight. */
  reveal(point: Point): void {
    const [viewport, canvas] = [this.viewport.peek(), this.stage.peek()?.canvas];
    if (!viewport || !canvas || this.fits.peek()) return;
    const inSight = (at: number, length: number): boolean =>
      at > viewport.scale / 2 && at < length - viewport.scale / 2;
    const [x, y] = [viewport.x + point.x * viewport.scale, viewport.y + point.y * viewport.scale];
    if (!inSight(x, canvas.width) || !inSight(y, canvas.height))
      this.set(centredOn(point, viewport.scale, canvas));
  }
}

function middleOf(canvas: Size | undefined): number {
  return Math.floor((canvas?.width ?? 0) / 2);
}
