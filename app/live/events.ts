/** All that a live source tells its listeners. Plain data, and never a frame's bytes. */
import type { Control } from './control';
import type { DeviceOffer } from './device';
import type { Fault } from './fault';
import type { FrameFacts } from './frame-facts';
import type { Health } from './health';
import type { StreamFormat } from './stream-format';

/** "recovering" ends by itself when the fault's cause goes. "failed" lasts until new settings or a retry. */
export type LiveState = 'starting' | 'streaming' | 'recovering' | 'failed' | 'ended';

export interface RecordingTotals {
  readonly frames: number;
  readonly bytes: number;
  readonly lostByDriver: number;
  readonly droppedInTransit: number;
  /** The disk could not keep up. */
  readonly droppedByDisk: number;
  readonly errorFrames: number;
  readonly shortFrames: number;
  /** Times that the stream started again. What was lost meanwhile cannot be counted. */
  readonly restarts: number;
}

export interface RecordingState extends RecordingTotals {
  readonly path: string;
  readonly active: boolean;
  /** Why it stopped before it was told to. The frames so far are kept. */
  readonly problem?: string;
}

export type LiveEvent =
  | { readonly kind: 'state'; readonly state: LiveState; readonly fault?: Fault }
  | { readonly kind: 'device'; readonly device: DeviceOffer }
  | { readonly kind: 'format'; readonly format: StreamFormat }
  | { readonly kind: 'controls'; readonly controls: readonly Control[] }
  /** A frame entered the ring. None does while paused. */
  | { readonly kind: 'frame'; readonly facts: FrameFacts }
  | { readonly kind: 'health'; readonly health: Health }
  | {
      readonly kind: 'pause';
      readonly paused: boolean;
      readonly onBadFrame: boolean;
      /** The number of the bad frame that paused it. */
      readonly badFrame?: number;
    }
  | { readonly kind: 'recording'; readonly recording: RecordingState };

export type LiveEventOf<Kind extends LiveEvent['kind']> = Extract<LiveEvent, { kind: Kind }>;
