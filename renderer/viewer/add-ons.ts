/** Lets a pane change what the viewer paints, draw over it and take a drag, for as long as that pane is there. */
import { signal, type Signal } from '@lit-labs/preact-signals';
import type { Point } from '../../app/colour/arrangement';
import type { PictureEffect } from '../scopes/picture-effects';
import type { Inspection } from '../session/inspection';
import type { Stage } from './stage';

/** The viewer paints or draws again when a signal that `effect` or `drawMarks` read changes. */
export interface ViewerAddOn {
  effect?(): PictureEffect | undefined;
  drawMarks?(context: CanvasRenderingContext2D, stage: Stage): void;
  /** True if it takes the drag, which begins at `start` in the scene. */
  takeDrag?(event: PointerEvent, stage: Stage, start: Point): boolean;
}

const lists = new WeakMap<Inspection, Signal<readonly ViewerAddOn[]>>();

export function addOnsOf(inspection: Inspection): Signal<readonly ViewerAddOn[]> {
  const list = lists.get(inspection) ?? signal([]);
  lists.set(inspection, list);
  return list;
}

/** Returns the way to take it away again. */
export function addToViewer(inspection: Inspection, addOn: ViewerAddOn): () => void {
  const list = addOnsOf(inspection);
  list.value = [...list.peek(), addOn];
  return () => (list.value = list.peek().filter((other) => other !== addOn));
}
