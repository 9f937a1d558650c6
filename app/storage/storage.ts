/** Where a source keeps its frames. Plain data and pure functions, so both processes can count and locate. */
import type { Layout } from '../layout/layout';
import { recordMap, storedLength } from './records';
import { trackMap } from './tracks';

/** A run of a frame's bytes in one file. */
export interface Extent {
  readonly file: number;
  readonly fileOffset: number;
  readonly frameOffset: number;
  readonly length: number;
}

/** How a container stores one frame: a record of `pitch` bytes, with a part for each memory plane. */
export interface RecordShape {
  readonly pitch: number;
  /** From the record's start. What lies between them is header. */
  readonly parts: readonly { readonly offset: number; readonly length: number }[];
}

/** `count` records of one shape, back to back from `start`. The first holds frame number `frame`. */
export interface RecordRun extends RecordShape {
  readonly frame: number;
  readonly count: number;
  readonly start: number;
}

export type Framing =
  /** One file, with a frame every `frameSize` bytes after `skip`. */
  | { readonly kind: 'contiguous' }
  /** Each file holds one plane of every frame; the last file holds all remaining planes. */
  | { readonly kind: 'file-per-plane' }
  /** Each file holds one frame after `skip`, or after `skip + shifts[file]` where headers differ in length. */
  | { readonly kind: 'file-per-frame'; readonly shifts?: Readonly<Record<number, number>> }
  /** One container file, with a header before each frame. A layout with a skip reads it as contiguous instead. */
  | { readonly kind: 'records'; readonly runs: readonly RecordRun[] };

export interface Storage {
  readonly files: readonly { readonly name: string; readonly size: number }[];
  readonly framing: Framing;
}

export interface FrameCount {
  /**
   * Frames up to the last that has every sample, though perhaps not its final padding. In a container or a
   * folder, a short frame before that one keeps its number, and reads with bytes missing.
   */
  readonly whole: number;
  /** Bytes after the last whole frame. */
  readonly leftover: number;
  /** The whole frames, and those after them that hold enough to look at. */
  readonly viewable: number;
}

/** What a byte of a file is to the frames. */
export type FilePlace =
  | { readonly kind: 'header' }
  | { readonly kind: 'frame'; readonly frame: number; readonly frameOffset: number };

export interface FileAddress {
  readonly file: number;
  readonly offset: number;
}

/** One framing's answers to the four functions below. */
export interface FrameMap {
  count(): FrameCount;
  extents(frame: number): Extent[];
  address(frame: number, frameOffset: number): FileAddress;
  place(file: number, offset: number): FilePlace;
}

export function countFrames(storage: Storage, layout: Layout): FrameCount {
  return frameMap(storage, layout).count();
}

/** The bytes of a frame that the files really hold. */
export function frameExtents(storage: Storage, layout: Layout, frame: number): Extent[] {
  return frameMap(storage, layout).extents(frame);
}

/** Where a frame's byte is in the files, or would be if they were long enough. */
export function fileAddress(
  storage: Storage,
  layout: Layout,
  frame: number,
  frameOffset: number,
): FileAddress {
  return frameMap(storage, layout).address(frame, frameOffset);
}

/**
 * The inverse of `fileAddress`. The frame may lie past the whole ones, and where a container or a folder stores
 * more for a frame than the layout takes, the offset lies past the frame's size.
 */
export function filePlace(storage: Storage, layout: Layout, file: number, offset: number): FilePlace {
  return frameMap(storage, layout).place(file, offset);
}

/** A length that the right frame size divides: the first frame's where frames are delimited, else all of them. */
export function framesLength(storage: Storage): number {
  const { files, framing } = storage;
  if (framing.kind === 'records' || framing.kind === 'file-per-frame') return storedLength(storage, 0, 0);
  return files.reduce((sum, { size }) => sum + size, 0);
}

/** True where the files say where each frame ends, so that the layout's frame size does not decide it. */
export function delimitsFrames({ framing }: Storage, { skip }: Layout): boolean {
  return framing.kind === 'file-per-frame' || (framing.kind === 'records' && skip === 0);
}

function frameMap(storage: Storage, layout: Layout): FrameMap {
  return delimitsFrames(storage, layout) ? recordMap(storage, layout) : trackMap(storage, layout);
}
