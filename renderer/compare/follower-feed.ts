import { effect, untracked, type ReadonlySignal } from '@lit-labs/preact-signals';
import type { Feed, FeedTarget, FileBytes } from '../frames/feed';
import type { ShownFrame } from '../frames/shown-frame';
import { StoredFrames } from '../frames/stored-frames';
import type { Inspection } from '../session/inspection';
import { NewestWins } from '../workers/newest-wins';

/** Side B's frames: those of `origin` that go with the frame that `lead` shows, `lag` frames earlier. */
export class FollowerFeed implements Feed {
  readonly storage: Feed['storage'];
  readonly count: Feed['count'];
  readonly playback: Feed['playback'];

  constructor(
    private readonly target: FeedTarget,
    private readonly lead: Inspection,
    private readonly origin: Inspection,
    private readonly lag: number,
  ) {
    this.storage = origin.feed.storage;
    this.count = origin.count;
    this.playback = lead.playback;
  }

  run(): () => void {
    const stops = this.origin.live ? this.mirrorStream() : this.readInStep();
    return () => {
      for (const stop of stops) stop();
      this.target.show(undefined);
    };
  }

  pauseOn(storedAs: number): Promise<void> {
    return this.lead.feed.pauseOn(storedAs + this.lag);
  }

  fileBytes(file: number, onError: (error: unknown) => void): FileBytes {
    return this.origin.feed.fileBytes(file, onError);
  }

  private mirrorStream(): (() => void)[] {
    const { lead, origin, target } = this;
    if (origin === lead) return [lead.holdPrevious(), mirror(lead.previous, target)];
    return [origin.run(), mirror(origin.frame, target)];
  }

  /** A stream has no frame numbers to share, so against one the stored side stays where it was left. */
  private readInStep(): (() => void)[] {
    const { lead, origin, target } = this;
    const frames = new StoredFrames();
    const loads = new NewestWins(target.fail);
    const stopLoading = effect(() => {
      const [info, layout] = [origin.info.value, origin.editor.layout.value];
      const index = lead.live ? origin.playback.index.value : (lead.frame.value?.index ?? 0) - this.lag;
      const exists = layout && index >= 0 && index < origin.count.value.viewable;
      const paused = lead.live !== undefined || !lead.playback.playing.value;
      loads.submit(async () =>
        target.show(exists ? await frames.load(info, layout, index, paused) : undefined),
      );
    });
    const letGo = async (): Promise<void> => {
      frames.release();
      target.show(undefined);
    };
    return [stopLoading, () => loads.submit(letGo), ...(origin === lead ? [] : [origin.attend()])];
  }
}

function mirror(frames: ReadonlySignal<ShownFrame | undefined>, target: FeedTarget): () => void {
  return effect(() => {
    const frame = frames.value;
    frame?.slot.retain();
    untracked(() => target.show(frame));
  });
}
