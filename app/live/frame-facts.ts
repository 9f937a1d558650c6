import type { ByteRange, Layout } from '../layout/layout';
import { rangesBetween } from '../storage/frame';

/** V4L2's field orders, by value. */
export const FIELDS = [
  'any',
  'progressive',
  'top',
  'bottom',
  'interlaced',
  'sequential-top-first',
  'sequential-bottom-first',
  'alternate',
  'interlaced-top-first',
  'interlaced-bottom-first',
] as const;
export type Field = (typeof FIELDS)[number];

/** What the driver said of a buffer. A pipe and read() give only the time of arrival and the length. */
export interface BufferFacts {
  readonly sequence?: number;
  /** In microseconds on `clock`. Decimal digits, since a driver's clock may pass 2^53. */
  readonly timestamp: string;
  readonly clock: 'monotonic' | 'copied' | 'unknown' | 'arrival';
  readonly stampedAt?: 'end-of-frame' | 'start-of-exposure';
  readonly field?: Field;
  /** V4L2_BUF_FLAG_* as they came. */
  readonly flags?: number;
  /** The driver flagged it as damaged, or gave lengths that do not fit the buffer. */
  readonly error: boolean;
  /** One for each memory plane. `bytesUsed` includes `dataOffset`. */
  readonly planes: readonly { readonly bytesUsed: number; readonly dataOffset: number }[];
}

export interface FrameFacts extends BufferFacts {
  /** Counts the frames that reached us, from 0, across restarts. */
  readonly number: number;
  /** The frame's bytes, filling included. It varies in a compressed stream. */
  readonly length: number;
  /** Some of its samples never came. */
  readonly short: boolean;
  /** What was filled with zeros. */
  readonly missing: readonly ByteRange[];
  /** Frames just before this one that the driver lost, by its sequence numbers. */
  readonly lostBefore: number;
  /** Frames just before this one that the driver delivered, but the link from the helper had no room for. */
  readonly droppedBefore: number;
}

/** The payloads of the memory planes, back to back. */
export interface LiveFrame {
  readonly facts: FrameFacts;
  readonly bytes: Uint8Array;
}

export function isBadFrame({ error, short }: FrameFacts): boolean {
  return error || short;
}

/** What a live frame lacks when it is read through any layout: the driver's, or one that the user believes instead. */
export function missingUnder({ missing, length }: FrameFacts, { skip, frameSize }: Layout): ByteRange[] {
  const present = rangesBetween(missing, length)
    .map(({ start, end }) => ({ start: Math.max(0, start - skip), end: end - skip }))
    .filter(({ end }) => end > 0);
  return rangesBetween(present, frameSize);
}
