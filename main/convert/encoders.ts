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

/** The memory for one frame on its way through an encoder. */
interface Slot {
  /** Where a frame is best read to. */
  readonly input: Uint8Array;
  /** What it gives is valid until the next call. */
  encode(frame: Pick<Frame, 'bytes' | 'missing'>): Promise<Uint8Array>;
}

export interface Encoder {
  newSlot(): Slot;
  close(): Promise<unknown>;
}

export function localEncoder(exporter: Exporter): Encoder {
  const converter = new Converter(loadKernels());
  return {
    newSlot() {
      const room = new Uint8Array(exporter.size);
      return {
        input: new Uint8Array(exporter.layout.frameSize),
        encode: async (frame) => exporter.encode(converter, frame, room),
      };
    },
    close: async () => {},
  };
}

/** Each slot is a converter, whose memory is read into and written from with no copy in between. */
export function inPlaceEncoder({ layout, size }: Exporter, draw: Required<Exporter>['drawInPlace']): Encoder {
  return {
    newSlot() {
      const converter = new Converter(loadKernels());
      return {
        input: converter.frameBuffer(layout.frameSize, Math.ceil(size / 4)),
        encode: async (frame) => draw(converter, { ...frame, layout }),
      };
    },
    close: async () => {},
  };
}

/** The worker answers its tasks in order. */
export function workerEncoder({ layout, size }: Exporter, setup: WorkerSetup): Encoder {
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
  const send = (task: EncoderTask): Promise<EncoderResult> =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      waiting.push({ resolve, reject });
      worker.postMessage(task, [task.room.buffer]);
    });
  return {
    newSlot() {
      let room = new Uint8Array(size);
      return {
        input: new Uint8Array(new SharedArrayBuffer(layout.frameSize)),
        async encode({ bytes, missing }) {
          const result = await send({ bytes, missing, room });
          room = result.room;
          return result.encoded;
        },
      };
    },
    close: () => worker.terminate(),
  };
}
