/** What the page asks of the comparison worker. */
import type { Point } from '../../app/colour/arrangement';
import type { ChannelDifference } from '../../app/compare/figures';
import type { Difference } from '../../app/compare/find-difference';
import type { BothSides } from '../../app/compare/plan';
import type { Channel } from '../../app/formats/format';
import type { LayoutRequest } from '../../app/layout/layout';
import type { PostedFrame } from '../frames/shown-frame';
import type { Subject } from '../workers/subject';

/** A frame that is in the page already, or one for the worker to read. */
export type FrameSource =
  PostedFrame | { readonly subject: Subject; readonly layout: LayoutRequest; readonly index: number };

export interface Jobs {
  measure(job: { frames: BothSides<FrameSource> }): Promise<ChannelDifference[]>;
  find(job: { frames: BothSides<FrameSource>; from?: Point; step: 1 | -1 }): Promise<Difference | undefined>;
  /** Fills `into` with RGBA. */
  draw(job: {
    frames: BothSides<FrameSource>;
    gain: number;
    only?: Channel;
    into: Uint32Array;
  }): Promise<void>;
}

export const COMPARE_WORKER = 'compare.worker.js';
