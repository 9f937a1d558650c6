/** What a view shows, in its own units, apart from any zoom or canvas. */
import type { Point, Size } from '../../../app/colour/arrangement';
import type { StoredChannel } from '../../../app/formats/format';
import type { Rect } from '../../../app/layout/layout';
import type { Frame } from '../../../app/storage/frame';
import type { Patch } from '../../painting/paint-job';
import type { Link, Target } from '../../session/focus';

export interface Label {
  readonly text: string;
  readonly rect: Rect;
  readonly anchor: 'below' | 'top-left' | 'top-right' | 'centre' | 'hanging';
  /** Makes it the label of a plane or a channel. Without one it labels padding. */
  readonly channel?: StoredChannel;
}

/** A plane's stride, as a ruler along the top of `rect` and an edge to drag at its right. */
export interface StrideMark {
  readonly plane: number;
  readonly rect: Rect;
  readonly unitsPerByte: number;
  readonly hasRuler: boolean;
  /** Gives the size of the row padding where the ruler cannot be drawn. */
  readonly padding?: Label;
}

/** The stride overlay. */
export interface Overlay {
  readonly hatches: readonly Rect[];
  readonly labels: readonly Label[];
  readonly strides: readonly StrideMark[];
}

/** Tiles of one size that cover `rect`. */
export interface TileGrid {
  readonly rect: Rect;
  readonly tile: Size;
  /** A tile's place in storage order, from a point inside it. */
  indexAt(point: Point): number;
}

export interface Scene extends Size {
  readonly patches: readonly Patch[];
  readonly outlines: readonly Rect[];
  readonly overlay: Overlay;
  readonly tiles: readonly TileGrid[];
  /** Labels that the view needs even without the overlay. */
  readonly captions: readonly Label[];
  /** The most lines and characters that `valuesAt` gives. */
  readonly valueSize: { readonly lines: number; readonly characters: number };
  targetAt(point: Point): Target | undefined;
  highlights(link: Link): Rect[];
  /** What is stored for one unit, as lines to be written in it when it is large enough. */
  valuesAt(frame: Frame, unit: Point): string[];
  /** Where chroma samples sit within part of the scene. */
  sitesIn?(part: Rect): Point[];
}

export function mergeOverlays(overlays: readonly Partial<Overlay>[]): Overlay {
  return {
    hatches: overlays.flatMap(({ hatches = [] }) => hatches),
    labels: overlays.flatMap(({ labels = [] }) => labels),
    strides: overlays.flatMap(({ strides = [] }) => strides),
  };
}
