import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { explainSystemError } from '../system-error';
import { pipeDescriptor, pipeName, STDIN_DESCRIPTOR } from './open-pipe';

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
