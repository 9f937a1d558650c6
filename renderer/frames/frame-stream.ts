import { ROUTES, STREAM_HEADER } from '../../app/protocol/routes';
import type { Server } from '../server/requests';

const CHUNK_BYTES = 2 * 2 ** 20;

/** The reading end of the server's long response of frame bytes. */
export class FrameStream {
  /** A stream cannot read straight into shared memory, so bytes pass through this one buffer. */
  private chunk = new ArrayBuffer(CHUNK_BYTES);

  private constructor(
    readonly id: number,
    private readonly reader: ReadableStreamBYOBReader,
  ) {}

  static async open(server: Server): Promise<FrameStream> {
    const { headers, body } = await server.fetch(ROUTES.frames);
    if (!body) throw new Error('the frame stream has no body');
    return new FrameStream(Number(headers.get(STREAM_HEADER)), body.getReader({ mode: 'byob' }));
  }

  async readInto(target: Uint8Array): Promise<void> {
    for (let filled = 0; filled < target.length;) {
      // Copying to shared memory is several times slower unless both sides are aligned alike.
      const skew = (target.byteOffset + filled) % 8;
      const wanted = Math.min(CHUNK_BYTES - skew, target.length - filled);
      const { value, done } = await this.reader.read(new Uint8Array(this.chunk, skew, wanted));
      if (done) throw new Error('the frame stream ended early');
      target.set(value, filled);
      filled += value.length;
      this.chunk = value.buffer;
    }
  }

  close(): void {
    this.reader.cancel().catch(() => {});
  }
}
