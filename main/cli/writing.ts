import { STDOUT } from '../../app/export/request';
import { removeDrafts } from '../convert/drafts';
import { clearingUpOnStop } from '../interruption';
import type { FrameProgress } from './frame-progress';
import { note } from './terminal';

/** Runs a command's work on `output`, of which Ctrl-C leaves nothing behind. */
export function whileWriting<T>(
  output: string | undefined,
  progress: FrameProgress,
  work: () => Promise<T>,
): Promise<T> {
  const clearUp = (): void => {
    removeDrafts();
    progress.stop();
    note(`stopped; ${output} was not written`);
  };
  // With nothing to clear away, a signal keeps its usual effect.
  const hasDrafts = output !== undefined && output !== STDOUT;
  return (hasDrafts ? clearingUpOnStop(clearUp, work) : work()).finally(progress.stop);
}
