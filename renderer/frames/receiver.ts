import { WorkerCalls } from '../workers/calls';

export interface ReceiveJob {
  readonly token: string;
  readonly source: number;
  /** Each range of a file goes to `at` in `into`. Whatever no range fills becomes zero. */
  readonly ranges: readonly { file: number; offset: number; length: number; at: number }[];
  readonly into: Uint8Array;
}

/** Answers with how many bytes of each range there were. */
export const receiver = new WorkerCalls<ReceiveJob, number[]>('receiver.worker.js');
