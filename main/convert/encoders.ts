/** Where frames are encoded: in this thread, or in workers. */
import { Worker } from 'node:worker_threads';
import type { Display } from '../../app/colour/display';
import { Converter } from '../../app/convert/converter';
import type { Exporter } from '../../app/export/exporter';
import type { ExportRequest } from '../../app/export/request';
import type { LayoutRequest } from '../../app/layout/layout';
import type { Frame } from '../../app/storage/frame';
import { builtFile } from '../installation';
import { loadKernels } from './load-kernels';

export interface WorkerSetup {
  readonly layout: LayoutRequest;
  readonly display: Display;
  readonly request: ExportRequest;
}

export interface EncoderTask extends Pick<Frame, 'bytes' | 'missing'> {
  /** Handed over, and given back with the result: V8 copies into shared memory at a third of the speed. */
  readonly room: Uint8Array<ArrayBuffer>;
}

export interface EncoderResult extends Pick<EncoderTask, 'room'> {
  readonly encoded: Uint8Array;
}

export interface Encoder {
  encode(task: EncoderTask): Promise<EncoderResult>;
  close(): Promise<unknown>;
}

export function localEncoder(exporter: Exporter): Encoder {
  const converter = new Converter(loadKernels());
  return {
    encode: async (task) => ({ room: task.room, encoded: exporter.encode(converter, task, task.room) }),
    close: async () => {},
  };
}

/** The worker answers its tasks in order. */
export function workerEncoder(setup: WorkerSetup): Encoder {
  const worker = new Worker(builtFile('convert-worker.cjs'), { workerData: setup });
  const waiting: { resolve(result: EncoderResult): void; reject(error: Error): void }[] = [];
  let failure: Error | undefined;
  const fail = (error: Error): void => {
    failure ??= error;
    for (const { reject } of waiting.splice(0)) reject(failure);
  };
  worker.on('message', (result: EncoderResult) => waiting.shift()?.resolve(result));
  worker.on('error', fail);
  worker.on('exit', () => fail(new Error('a converting thread stopped')));
  return {
    encode: (task) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        waiting.push({ resolve, reject });
        worker.postMessage(task, [task.room.buffer]);
      }),
    close: () => worker.terminate(),
  };
}
