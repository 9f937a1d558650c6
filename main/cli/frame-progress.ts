import type { SingleBar } from 'cli-progress';

/** Work that ends sooner than this shows nothing. */
const QUIET_MS = 700;

export interface FrameProgress {
  update(done: number, frames: number): void;
  stop(): void;
}

/** A bar on a terminal's stderr, or elsewhere a line now and then. */
export function frameProgress(): FrameProgress {
  const began = performance.now();
  let bar: SingleBar | undefined;
  let state: 'quiet' | 'shown' | 'stopped' = 'quiet';
  const show = async (done: number, frames: number): Promise<void> => {
    state = 'shown';
    const made = await newBar();
    if (state === 'shown') (bar = made).start(frames, done);
  };
  return {
    update(done, frames) {
      bar?.update(done);
      if (state === 'quiet' && done < frames && performance.now() - began >= QUIET_MS)
        void show(done, frames);
    },
    stop() {
      state = 'stopped';
      bar?.stop();
    },
  };
}

/** The library is loaded only now, which spares short commands its start-up. */
async function newBar(): Promise<SingleBar> {
  const { default: library } = await import('cli-progress');
  const counts = '{value} of {total} frames ({percentage}%)';
  return new library.SingleBar({
    format: process.stderr.isTTY ? `{bar} ${counts}` : `stridescope: ${counts}`,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    barsize: 30,
    clearOnComplete: process.stderr.isTTY,
    linewrap: true,
    noTTYOutput: true,
    notTTYSchedule: 5000,
  });
}
