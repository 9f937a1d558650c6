/** The page's side of the workers that copy frames into shared memory. */
import type { CommandArguments } from '../../app/protocol/commands';
import type { SentFrame } from '../../app/protocol/live-commands';
import { server } from '../server/connection';
import { WorkerCalls } from '../workers/calls';
import { Slot } from './slots';

export interface RangesJob {
  readonly token: string;
  readonly source: number;
  /** Each range of a file goes to `at` in `into`. Whatever no range fills becomes zero. */
  readonly ranges: readonly { file: number; offset: number; length: number; at: number }[];
  readonly into: Uint8Array;
}

export interface LiveJob {
  readonly token: string;
  readonly wanted: Omit<CommandArguments<'sendLiveFrame'>, 'stream'>;
  readonly buffer: SharedArrayBuffer;
}

/** `larger` holds the frame if it did not fit the job's buffer. */
export type LiveResult = (SentFrame & { readonly larger?: SharedArrayBuffer }) | undefined;

/** Answers with how many bytes of each range there were. */
export const receiver = new WorkerCalls<RangesJob, number[]>('receiver.worker.js');
/** A worker of its own, since it waits for the camera and files should not wait with it. */
const liveReceiver = new WorkerCalls<LiveJob, LiveResult>('receiver.worker.js');

/** Nothing if no frame came for a while. The caller holds the slot. */
export async function receiveLiveFrame(
  wanted: LiveJob['wanted'],
  expectedLength: number,
): Promise<(SentFrame & { bytes: Uint8Array; slot: Slot }) | undefined> {
  const offered = Slot.take(expectedLength);
  const result = await liveReceiver.call({ token: server.token, wanted, buffer: offered.buffer });
  if (!result || result.larger) offered.release();
  if (!result) return undefined;
  const { facts, layout, larger } = result;
  const slot = larger ? new Slot(larger) : offered;
  return { facts, layout, slot, bytes: new Uint8Array(slot.buffer, 0, facts.length) };
}
