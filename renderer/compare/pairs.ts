import { effect } from '@lit-labs/preact-signals';
import type { BothSides } from '../../app/compare/plan';
import { postFrame, type PostedFrame, type ShownFrame } from '../frames/shown-frame';
import { Stopped } from '../workers/job-worker';
import { NewestWins } from '../workers/newest-wins';
import type { Comparison } from './comparison';

/** Calls `work` for the newest pair on show, one at a time, until the returned function is called. */
export function followPairs(
  { pair }: Comparison,
  onError: (error: unknown) => void,
  work: (frames: BothSides<PostedFrame>, index: number) => Promise<void>,
): () => void {
  const queue = new NewestWins((error) => {
    if (!(error instanceof Stopped)) onError(error);
  });
  return effect(() => {
    const shown = pair.value;
    if (!shown) return undefined;
    // Held from now, since side A may move on before the worker is free.
    const release = hold(shown);
    let isCurrent = true;
    queue.submit(async () => {
      if (isCurrent) await withHeld(shown, (frames) => work(frames, shown.a.index));
    });
    return () => {
      isCurrent = false;
      release();
    };
  });
}

/** Keeps both frames' bytes as they are until `use` is done. */
export function withHeld<T>(
  pair: BothSides<ShownFrame>,
  use: (frames: BothSides<PostedFrame>) => Promise<T>,
): Promise<T> {
  return use({ a: postFrame(pair.a), b: postFrame(pair.b) }).finally(hold(pair));
}

function hold({ a, b }: BothSides<ShownFrame>): () => void {
  const slots = [a.slot.retain(), b.slot.retain()];
  return () => slots.forEach((slot) => slot.release());
}
