import { computed, effect, signal, untracked } from '@lit-labs/preact-signals';
import type { Layout } from '../../app/layout/layout';
import { layoutIfPossible } from '../../app/layout/resolve';
import { missingUnder } from '../../app/live/frame-facts';
import type { SentFrame } from '../../app/protocol/live-commands';
import { indexOfBytes } from '../../app/storage/find';
import { countFrames, type Storage } from '../../app/storage/storage';
import { NO_FRAMES, type Feed, type FeedTarget, type FileBytes } from '../frames/feed';
import { receiveLiveFrame } from '../frames/receiver';
import type { ShownFrame } from '../frames/shown-frame';
import { Slot } from '../frames/slots';
import { LiveState } from './live-state';
import { LiveTimeline } from './live-timeline';

const RETRY_MILLISECONDS = 500;

/** A frame's bytes as the driver gave them, before any layout is laid over them. */
export interface LiveBuffer extends SentFrame {
  readonly bytes: Uint8Array;
  readonly slot: Slot;
}

/** Frames from a camera or a pipe. It asks for one at a time and gets the newest, so it never falls behind. */
export class LiveFeed implements Feed {
  readonly state = new LiveState();
  readonly buffer = signal<LiveBuffer | undefined>(undefined);
  readonly playback: LiveTimeline;
  private readonly length = computed(() => this.buffer.value?.bytes.length ?? 0);
  readonly storage = computed((): Storage => ({
    files: [{ name: 'the buffer', size: this.length.value }],
    framing: { kind: 'contiguous' },
  }));
  readonly count = computed(() =>
    this.layout.value ? countFrames(this.storage.value, this.layout.value) : NO_FRAMES,
  );
  private readonly driversRequest = computed(
    () => this.buffer.value && JSON.stringify(this.buffer.value.layout),
  );

  /** A kept frame may be older than the stream's format, so the driver's word is taken frame by frame. */
  private readonly layout = computed((): Layout | undefined => {
    const { editor, info } = this.target;
    if (editor.current.value.origin === 'driver') {
      const request = this.driversRequest.value;
      return request ? layoutIfPossible(JSON.parse(request)) : undefined;
    }
    const layout = editor.layout.value;
    // A pipe has dropped its skipped bytes already.
    return layout && info.peek().live === 'pipe' ? { ...layout, skip: 0 } : layout;
  });

  constructor(private readonly target: FeedTarget) {
    const shown = computed(() => this.buffer.value?.facts.number);
    this.playback = new LiveTimeline(target.info.peek().id, this.state, shown);
  }

  run(): () => void {
    const running = new AbortController();
    const stops = [
      this.playback.run(),
      effect(() => {
        const [buffer, layout] = [this.buffer.value, this.layout.value];
        untracked(() => this.target.show(buffer && layout && frameOf(buffer, layout)));
      }),
    ];
    void this.receiveAll(running.signal);
    return () => {
      running.abort();
      for (const stop of stops) stop();
    };
  }

  async pauseOn(): Promise<void> {
    this.playback.show(this.playback.index.peek());
  }

  fileBytes(): FileBytes {
    const bytes = this.buffer.value?.bytes ?? new Uint8Array(0);
    return {
      byteAt: (offset) => bytes[offset],
      beginDrawing() {},
      async load() {},
      find: async (needle, from, backwards) => indexOfBytes(bytes, needle, from, backwards),
    };
  }

  private async receiveAll(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await this.wanted(signal);
      if (signal.aborted) return;
      await this.receive().catch(async (error) => {
        if (!signal.aborted) this.target.fail(error);
        await new Promise((resume) => setTimeout(resume, RETRY_MILLISECONDS));
      });
    }
  }

  private async receive(): Promise<void> {
    const [before, number] = [this.buffer.peek(), this.playback.held.peek()];
    const wanted = { source: this.target.info.peek().id, number, after: before?.facts.number };
    const buffer = await receiveLiveFrame(wanted, this.length.peek());
    if (!buffer) return;
    // A frame that was on its way when the user paused must not replace the one that they saw.
    if (before && number === undefined && this.playback.held.peek() !== undefined)
      return buffer.slot.release();
    this.buffer.value = buffer;
    before?.slot.release();
  }

  /** Settles when another frame is wanted: always while live, and while paused only after a step. */
  private wanted(signal: AbortSignal): Promise<unknown> {
    const { held, playing } = this.playback;
    const isWanted = computed(() =>
      held.value === undefined ? playing.value : held.value !== this.buffer.value?.facts.number,
    );
    const { promise, resolve } = Promise.withResolvers<unknown>();
    const stop = effect(() => {
      if (isWanted.value) resolve(true);
    });
    const listening = new AbortController();
    signal.addEventListener('abort', resolve, { signal: listening.signal });
    return promise.finally(() => {
      stop();
      listening.abort();
    });
  }
}

/** The caller holds the frame's slot. Only a layout that is longer than the buffer costs a copy. */
function frameOf({ facts, bytes, slot }: LiveBuffer, layout: Layout): ShownFrame {
  const { skip, frameSize } = layout;
  const shared = { layout, index: facts.number, storedAs: 0, missing: missingUnder(facts, layout) };
  if (skip + frameSize <= bytes.length)
    return { ...shared, bytes: bytes.subarray(skip, skip + frameSize), slot: slot.retain() };
  const longer = Slot.take(frameSize);
  const filled = new Uint8Array(longer.buffer, 0, frameSize).fill(0);
  filled.set(bytes.subarray(skip));
  return { ...shared, bytes: filled, slot: longer };
}
