/** What supplies an inspection's frames: stored files, or a live stream. */
import type { ReadonlySignal, Signal } from '@lit-labs/preact-signals';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import type { FrameCount, Storage } from '../../app/storage/storage';
import type { LayoutEditor } from '../session/layout-editor';
import type { ShownFrame } from './shown-frame';

export interface FeedTarget {
  readonly info: ReadonlySignal<SourceInfo>;
  readonly editor: LayoutEditor;
  /** Takes over the caller's hold on the frame's slot. */
  show(frame: ShownFrame | undefined): void;
  fail(error: unknown): void;
}

/** Which frame is wanted. */
export interface Timeline {
  readonly playing: ReadonlySignal<boolean>;
  readonly index: ReadonlySignal<number>;
  /** The whole frames that can be shown. */
  readonly bounds: ReadonlySignal<{ first: number; last: number }>;
  readonly rate: ReadonlySignal<number>;
  readonly loop?: Signal<boolean>;
  toggle(): void;
  /** Pauses on a frame. */
  show(index: number): void;
  step(frames: number): void;
}

/** One file's bytes, for the hex view. */
export interface FileBytes {
  /** A byte that is not here yet is fetched, and the effect that asked for it runs again when it has come. */
  byteAt(offset: number): number | undefined;
  /** Forgets what earlier drawings asked for, so that a fast scroll fetches only where it ends. */
  beginDrawing(): void;
  load(start: number, end: number): Promise<void>;
  find(needle: number[], from: number, backwards: boolean, signal: AbortSignal): Promise<number | undefined>;
}

export interface Feed {
  /** A live stream's is its present buffer, as one file. */
  readonly storage: ReadonlySignal<Storage>;
  readonly count: ReadonlySignal<FrameCount>;
  readonly playback: Timeline;
  /** Supplies frames until the returned function is called. */
  run(): () => void;
  /** Pauses on a frame of `storage`, and settles once it is on show or cannot be. */
  pauseOn(storedAs: number): Promise<void>;
  /** It reads signals that change when the bytes do. */
  fileBytes(file: number, onError: (error: unknown) => void): FileBytes;
}

export const NO_FRAMES: FrameCount = { whole: 0, leftover: 0, viewable: 0 };
