import type { Size } from '../../app/colour/arrangement';
import type { Display } from '../../app/colour/display';
import type { Rect } from '../../app/layout/layout';
import type { PostedFrame } from '../frames/shown-frame';
import type { PictureEffect } from '../scopes/picture-effects';
import type { Viewport } from '../viewer/viewport';

export type PatchContent =
  | { readonly kind: 'picture' | 'jpeg' }
  /** One component's samples, as grey. */
  | { readonly kind: 'component'; readonly component: number }
  /** The frame's bytes from `start` to `end` as grey, `stride` to a line. `tints` has an RGBA pixel for each plane. */
  | {
      readonly kind: 'memory';
      readonly start: number;
      readonly end: number;
      readonly stride: number;
      readonly tints?: readonly number[];
    };

/** How content is turned: first its axes are swapped, then the scene's axes are mirrored. */
export interface Turn {
  readonly transposed: boolean;
  readonly mirrorX: boolean;
  readonly mirrorY: boolean;
}

/** A rectangle of a scene that is filled from the frame, one unit for each pixel, sample or byte. */
export interface Patch {
  readonly rect: Rect;
  readonly content: PatchContent;
  readonly turn?: Turn;
}

export interface PaintJob {
  readonly frame: PostedFrame;
  readonly display: Display;
  readonly patches: readonly Patch[];
  /** Laid over the patches' rows, the last on top. */
  readonly effects?: readonly PictureEffect[];
  readonly viewport: Viewport;
  readonly canvas: Size;
  readonly background: number;
  /** RGBA for the whole canvas. It moves to the worker and back, so none is allocated per frame. */
  readonly pixels: ArrayBuffer;
  /** If given, a zoomed-out view is averaged by area, which is slow, and given up once this holds a 1. */
  readonly refineUnless?: Int32Array;
}
