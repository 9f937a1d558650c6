import { computed, effect, untracked } from '@lit-labs/preact-signals';
import type { Layout } from '../../app/layout/layout';
import { PATTERN_LOCATION } from '../../app/pattern/generator';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import { refuseAbsentFrame } from '../../app/storage/dump';
import { countFrames } from '../../app/storage/storage';
import { NewestWins } from '../workers/newest-wins';
import { NO_FRAMES, type Feed, type FeedTarget, type FileBytes } from './feed';
import { followGenerator } from './generator';
import { PageCache } from './page-cache';
import { Playback } from './playback';
import { StoredFrames } from './stored-frames';

/** Frames from files or the generator. Only those that are shown are read. */
export class StoredFeed implements Feed {
  readonly storage = computed(() => this.target.info.value.storage);
  readonly count = computed(() => {
    const layout = this.target.editor.layout.value;
    return layout ? countFrames(this.storage.value, layout) : NO_FRAMES;
  });
  readonly playback = new Playback(this.count);
  private readonly frames = new StoredFrames();
  private readonly loads = new NewestWins((error) => this.target.fail(error));

  private hasBegun = false;

  constructor(private readonly target: FeedTarget) {
    const { frameRate } = target.info.peek().suggestions;
    if (frameRate) this.playback.rate.value = frameRate.numerator / frameRate.denominator;
  }

  run(): () => void {
    const { editor, info } = this.target;
    const generated = info.peek().location === PATTERN_LOCATION ? followGenerator(editor, info) : undefined;
    // A sequence plays as soon as it first has a layout, which detection may take a moment to find.
    const stopWaiting = effect(() => {
      if (this.hasBegun || !editor.layout.value) return;
      this.hasBegun = true;
      untracked(() => this.playback.toggle());
    });
    const stopClock = this.playback.run();
    const stopLoading = effect(() => {
      const [source, layout] = [info.value, editor.layout.value];
      const [index, paused] = [this.playback.index.value, !this.playback.playing.value];
      if (layout && generated?.ready.value !== false)
        this.loads.submit(() => this.load(source, layout, index, paused));
    });
    return () => {
      stopWaiting();
      stopClock();
      stopLoading();
      generated?.stop();
      this.loads.submit(async () => this.frames.release());
    };
  }

  async pauseOn(index: number): Promise<void> {
    this.playback.show(index);
    await this.loads.idle();
  }

  fileBytes(file: number, onError: (error: unknown) => void): FileBytes {
    return new PageCache(this.target.info.value.id, file, onError);
  }

  private async load(info: SourceInfo, layout: Layout, index: number, paused: boolean): Promise<void> {
    refuseAbsentFrame(info.storage, layout, index);
    this.target.show(await this.frames.load(info, layout, index, paused));
  }
}
