import { availableParallelism } from 'node:os';
import type { Display } from '../../app/colour/display';
import type { Exporter } from '../../app/export/exporter';
import type { FrameChoice } from '../../app/export/frame-choice';
import type { ExportRequest } from '../../app/export/request';
import type { Layout } from '../../app/layout/layout';
import { fullRequest } from '../../app/layout/request';
import { readFrame } from '../../app/storage/dump';
import type { Frame } from '../../app/storage/frame';
import type { StoredSource } from '../sources/source';
import { inPlaceEncoder, localEncoder, workerEncoder, type Encoder } from './encoders';

/** Below this, starting a thread takes longer than it saves. */
const PIXELS_WORTH_A_THREAD = 8_000_000;
const MOST_THREADS = 8;
const MOST_BYTES_IN_FLIGHT = 2 ** 30;

export interface ExportJob {
  /** No output may replace one of its `paths`. */
  readonly source: Pick<StoredSource, 'dump' | 'paths' | 'suggestions'>;
  /** Frames that follow the source's own, from a pipe that is still being written. */
  readonly rest?: AsyncIterator<Frame>;
  readonly layout: Layout;
  readonly display: Display;
  readonly request: ExportRequest;
  readonly onProgress?: (framesDone: number, frames: number) => void;
  /** Stops the export and leaves no file. It then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Keeps even a short export off this thread. */
  readonly inBackground?: boolean;
}

interface EncodedFrame {
  readonly index: number;
  readonly frame: Frame;
  /** Valid until the next frame is asked for. */
  readonly encoded: Uint8Array;
}

/** Frames are read in turn on this thread, so any source will do, and are encoded side by side ahead of their turn. */
export async function* encodedFrames(
  job: ExportJob,
  exporter: Exporter,
  { first, count }: FrameChoice,
): AsyncGenerator<EncodedFrame> {
  const { source, layout } = job;
  const affordable = Math.max(1, Math.floor(MOST_BYTES_IN_FLIGHT / (layout.frameSize + exporter.size)));
  const encoders = startEncoders(job, exporter, count, affordable);
  const slots = Array.from({ length: Math.min(count, affordable, 2 * encoders.length) }, (_, index) =>
    encoders[index % encoders.length].newSlot(),
  );
  let reading: Promise<unknown> = Promise.resolve();

  const encode = async (place: number, frame: Frame): Promise<EncodedFrame> => {
    const encoded = await slots[place % slots.length].encode(frame);
    return { index: first + place, frame, encoded };
  };

  const start = (place: number): Promise<EncodedFrame> => {
    const { input } = slots[place % slots.length];
    const read = reading.then(() => readFrame(source.dump, layout, first + place, input));
    reading = read;
    const result = read.then((frame) => encode(place, frame));
    // A failure is reported when its frame's turn comes.
    result.catch(() => {});
    return result;
  };

  try {
    const ahead = slots.map((_, place) => start(place));
    for (let place = 0; place < count; place++) {
      yield await unlessStopped(ahead[place % slots.length], job.signal);
      if (place + slots.length < count) ahead[place % slots.length] = start(place + slots.length);
    }
    for (let index = first + count; job.rest; index++) {
      const { done, value: frame } = await unlessStopped(job.rest.next(), job.signal);
      if (done) break;
      yield await encode(index - first, frame);
    }
  } finally {
    await Promise.all(encoders.map((encoder) => encoder.close()));
  }
}

function startEncoders(job: ExportJob, exporter: Exporter, frames: number, affordable: number): Encoder[] {
  const { layout, display, request, inBackground } = job;
  // One thread then keeps ahead of the reads and writes, which Node does on others.
  if (exporter.drawInPlace && affordable > 1 && !inBackground)
    return [inPlaceEncoder(exporter, exporter.drawInPlace)];
  const isShort = frames === 1 || frames * layout.width * layout.height < PIXELS_WORTH_A_THREAD;
  if (isShort && !inBackground) return [localEncoder(exporter)];
  const length = isShort ? 1 : Math.min(frames, affordable, availableParallelism(), MOST_THREADS);
  return Array.from({ length }, () =>
    workerEncoder(exporter, { layout: fullRequest(layout), display, request }),
  );
}

/** A source that has stalled must not hold up a stop. */
function unlessStopped<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const stop = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', stop);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', stop));
  });
}
