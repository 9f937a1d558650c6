/** Reads a live pipe as cheaply as Node allows, since at 60 frames a second its streams cost most of a core. */
import { spawnSync } from 'node:child_process';
import { fstatSync } from 'node:fs';
import { Socket, type SocketConstructorOpts } from 'node:net';
import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { localHelperFile } from '../helper/builds';
import { pipeDescriptor } from './open-pipe';

const READ_BYTES = 2 ** 20;

export interface PipeConsumer {
  /** Where the next bytes belong, if that is known. Reading them there saves a copy. */
  room(): Uint8Array | undefined;
  /** `chunk` is valid only during the call. Reading waits for a promise, if one is returned. */
  take(chunk: Uint8Array): Promise<void> | undefined;
}

export interface Pump {
  /** Settles at the pipe's end. */
  readonly ended: Promise<void>;
  stop(): void;
}

export function pumpPipe(location: string, consumer: PipeConsumer): Pump {
  const fd = pipeDescriptor(location);
  const stats = fstatSync(fd);
  // Stdin may also be a file, which no socket can read.
  if (!stats.isFIFO() && !stats.isSocket()) return pumpStream(process.stdin, consumer);
  if (stats.isFIFO()) enlargePipe(fd);
  const own = new Uint8Array(READ_BYTES);
  const buffer = (): Uint8Array => consumer.room() ?? own;
  const callback = (length: number, room: Uint8Array): boolean => {
    const wait = consumer.take(room.subarray(0, length));
    void wait?.then(() => socket.resume());
    return !wait;
  };
  const socket: Socket = new Socket({
    fd,
    writable: false,
    onread: { buffer, callback },
  } as SocketConstructorOpts).resume();
  return { ended: finished(socket, { writable: false }), stop: () => socket.destroy() };
}

export function pumpStream(input: Readable, consumer: PipeConsumer): Pump {
  const readAll = async (): Promise<void> => {
    for await (const chunk of input) await consumer.take(chunk as Buffer);
  };
  return { ended: readAll(), stop: () => input.destroy() };
}

/** A pipe holds 64 KiB, which means fifty wake-ups for each 1080p frame. Node has no fcntl, so the helper asks. */
function enlargePipe(descriptor: number): void {
  const helper = localHelperFile();
  if (helper)
    spawnSync(helper, ['--enlarge-pipe'], {
      stdio: ['ignore', 'ignore', 'ignore', descriptor],
      timeout: 1000,
    });
}
