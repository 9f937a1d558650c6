import type { Layout } from '../../app/layout/layout';
import type { CanvasSize } from '../widgets/canvas-size';
import type { Scene } from './scenes/scene';
import type { Viewport } from './viewport';

/** What the canvas shows now. Marks, labels and the pointer all go by this, so they never run ahead of it. */
export interface Stage {
  readonly layout: Layout;
  readonly scene: Scene;
  readonly viewport: Viewport;
  readonly canvas: CanvasSize;
}
