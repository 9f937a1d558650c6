import { computed, effect } from '@lit-labs/preact-signals';
import { resolveLayout } from '../../app/layout/resolve';
import type { Feed, FeedTarget, FileBytes } from '../frames/feed';
import { Slot } from '../frames/slots';
import { JobWorker } from '../workers/job-worker';
import type { Comparison } from './comparison';
import { COMPARE_WORKER, type Jobs } from './jobs';
import { followPairs } from './pairs';

/** The amplified difference, as frames of RGB that the viewer shows like any others. */
export class DifferenceFeed implements Feed {
  readonly storage: Feed['storage'];
  readonly count: Feed['count'];
  readonly playback: Feed['playback'];
  private readonly worker = new JobWorker<Jobs>(COMPARE_WORKER);

  constructor(
    private readonly target: FeedTarget,
    private readonly comparison: Comparison,
  ) {
    ({ storage: this.storage, count: this.count, playback: this.playback } = comparison.a.feed);
  }

  run(): () => void {
    const { comparison, target } = this;
    const layout = computed(() => {
      const { width = 1, height = 1 } = comparison.a.layout.value ?? {};
      return resolveLayout({ format: 'RGBX32', width, height });
    });
    const stopDrawing = effect(() => {
      if (comparison.mode.value !== 'difference') return undefined;
      const [gain, only, shape] = [comparison.gain.value, comparison.a.display.value.channel, layout.value];
      return followPairs(comparison, target.fail, async (frames, index) => {
        const slot = Slot.take(shape.frameSize);
        await this.worker.run('draw', {
          frames,
          gain,
          only,
          into: new Uint32Array(slot.buffer, 0, shape.frameSize / 4),
        });
        target.show({
          layout: shape,
          bytes: new Uint8Array(slot.buffer, 0, shape.frameSize),
          missing: [],
          index,
          storedAs: 0,
          slot,
        });
      });
    });
    return () => {
      stopDrawing();
      this.worker.stop();
      target.show(undefined);
    };
  }

  pauseOn(storedAs: number): Promise<void> {
    return this.comparison.a.feed.pauseOn(storedAs);
  }

  fileBytes(file: number, onError: (error: unknown) => void): FileBytes {
    return this.comparison.a.feed.fileBytes(file, onError);
  }
}
