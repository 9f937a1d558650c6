/** Between a live source and what supplies its frames: a camera or a pipe. */
import type { LiveEventOf } from '../../app/live/events';
import type { BufferFacts, FrameFacts } from '../../app/live/frame-facts';
import type { StreamFormat } from '../../app/live/stream-format';

export interface FedFrame extends Pick<FrameFacts, 'short' | 'missing' | 'droppedBefore'> {
  readonly buffer: BufferFacts;
  readonly bytes: Uint8Array;
}

export interface FeedSink {
  tell(event: LiveEventOf<'state' | 'device' | 'controls'>): void;
  /** The frames that follow do not follow on from those before. */
  restarted(): void;
  format(format: StreamFormat): void;
  /** Room for a frame's bytes. It is not cleared. */
  memory(length: number): Uint8Array;
  frame(frame: FedFrame): void;
  /** Resolves when a recording has caught up. Only a pipe can afford to wait for it. */
  drained(): Promise<void>;
}
