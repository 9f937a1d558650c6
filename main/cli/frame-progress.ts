import { SingleBar } from 'cli-progress';

/** Work that ends sooner than this shows nothing. */
const QUIET_MS = 700;

export interface FrameProgress {
  update(done: number, frames: number): void;
  stop(): void;
}

/** A bar on a terminal's stderr, or elsewhere a line now and then. */
export function frameProgress(): FrameProgress {
  const began = performance.now();
  const counts = '{value} of {total} frames ({percentage}%)';
  let bar: SingleBar | undefined;
  return {
    update(done, frames) {
      if (bar) return bar.update(done);
      if (done === frames || performance.now() - began < QUIET_MS) return;
      bar = new SingleBar({
        format: process.stderr.isTTY ? `{bar} ${counts}` : `stridescope: ${counts}`,
        barCompleteChar: '█',
        barIncompleteChar: '░',
        barsize: 30,
        clearOnComplete: process.stderr.isTTY,
        linewrap: true,
        noTTYOutput: true,
        notTTYSchedule: 5000,
      });
      bar.start(frames, done);
    },
    stop: () => bar?.stop(),
  };
}
