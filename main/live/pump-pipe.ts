/** Reads a live pipe as cheaply as Node allows, since at 60 frames a second its streams cost most of a core. */
import { spawnSync } from 'node:child_process';
import { fstatSync } from 'node:fs';
import { Socket, type SocketConstructorOpts } from 'node:net';
import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { localHelperFile } from '../helper/builds';
import { pipeDescriptor } from './open-pipe';

const READ_BYTES = 2 ** 20;

/** `chunk` is valid only during the call. Reading waits for a promise, if one is returned. */
export type PipeConsumer = (chunk: Buffer) => Promise<void> | undefined;

export interface Pump {
  /** Settles at the pipe's end. */
  readonly ended: Promise<void>;
  stop(): void;
}

export function pumpPipe(location: string, consume: PipeConsumer): Pump {
  const fd = pipeDescriptor(location);
  const stats = fstatSync(fd);
  // Stdin may also be a file, which no socket can read.
  if (!stats.isFIFO() && !stats.isSocket()) return pumpStream(process.stdin, consume);
  if (stats.isFIFO()) enlargePipe(fd);
  const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
  const callback = (length: number): boolean => {
    const wait = consume(buffer.subarray(0, length));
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

export function pumpStream(input: Readable, consume: PipeConsumer): Pump {
  const readAll = async (): Promise<void> => {
    for await (const chunk of input) await consume(chunk as Buffer);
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
