import type { FrameFacts } from '../../app/live/frame-facts';
import { counted, grouped } from '../../app/text/numbers';

/** What is wrong with a frame, if anything. */
export function frameFlaws({ error, short, length, missing, lostBefore }: FrameFacts): string[] {
  const came = length - missing.reduce((sum, { start, end }) => sum + end - start, 0);
  return [
    error && 'the driver flagged it as damaged',
    short && `it is short, with ${grouped(came)} of ${grouped(length)} bytes`,
    (error || short) && lostBefore > 0 && `the driver lost ${counted(lostBefore, 'frame')} before it`,
  ].filter((flaw) => typeof flaw === 'string');
}
