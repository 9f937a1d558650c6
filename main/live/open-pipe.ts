import { constants, openSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { InputError } from '../../app/input-error';
import { STDIN_LOCATION } from '../../app/live/location';
import { explainSystemError } from '../system-error';

export function pipeName(location: string): string {
  return location === STDIN_LOCATION ? 'stdin' : location;
}

const STDIN_DESCRIPTOR = 0;

/** Stdin, or a named pipe. That is opened so that waiting for its writer blocks no thread. */
export function pipeDescriptor(location: string): number {
  if (location === STDIN_LOCATION || location === '/dev/stdin') {
    if (isatty(STDIN_DESCRIPTOR))
      throw new InputError('stdin is a terminal; pipe frames into it, or name a file');
    return STDIN_DESCRIPTOR;
  }
  try {
    return openSync(location, constants.O_RDONLY | constants.O_NONBLOCK);
  } catch (error) {
    throw explainSystemError(error, `open ${location}`);
  }
}

/** Reads exact amounts. The pipe's writer waits whenever nothing is being read. */
export class PipeReader {
  private readonly input: Readable;
  private readonly chunks: AsyncIterator<Buffer>;
  private held: Buffer = Buffer.alloc(0);

  constructor(private readonly location: string) {
    const fd = pipeDescriptor(location);
    this.input = fd === STDIN_DESCRIPTOR ? process.stdin : new Socket({ fd, writable: false });
    this.chunks = this.input[Symbol.asyncIterator]();
  }

  /** Returns the count, which falls short only at the end. */
  async read(into: Uint8Array): Promise<number> {
    for (let filled = 0; ;) {
      const count = this.held.copy(into, filled);
      this.held = this.held.subarray(count);
      filled += count;
      if (filled === into.length) return filled;
      const next = await this.chunks.next().catch((error: unknown) => {
        throw explainSystemError(error, `read ${pipeName(this.location)}`);
      });
      if (next.done) return filled;
      this.held = next.value;
    }
  }

  close(): void {
    this.input.destroy();
  }
}
