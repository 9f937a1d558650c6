import type { ServerResponse } from 'node:http';
import { InputError } from '../../app/input-error';
import { MAX_FRAME_BYTES } from '../../app/layout/layout';
import { STREAM_HEADER } from '../../app/protocol/routes';
import type { ByteSource } from '../../app/storage/byte-source';
import { beginStream } from './http';

/** A frame, and the margin around it that the page asks for while paused. */
const MAX_SEND_BYTES = MAX_FRAME_BYTES * 1.25;

export interface SourceRange {
  readonly file: ByteSource;
  readonly offset: number;
  readonly length: number;
}

/**
 * One long response that carries frame after frame, which costs a quarter of a request for each. Nothing is
 * sent unasked: each request is a credit for one frame, and its answer gives the lengths that follow here.
 */
export class FrameStream {
  private buffer = new Uint8Array(0);
  private sent: Promise<unknown> = Promise.resolve();

  constructor(private readonly response: ServerResponse) {}

  async sendRanges(ranges: readonly SourceRange[]): Promise<number[]> {
    const total = ranges.reduce((sum, { length }) => sum + length, 0);
    if (total > MAX_SEND_BYTES) throw new InputError(`${total} bytes are more than a frame may hold`);
    // The buffer is reused, so the socket must be done with it.
    await this.sent;
    this.reserve(total);

    const lengths: number[] = [];
    let filled = 0;
    for (const { file, offset, length } of ranges) {
      const count = await file.read(this.buffer.subarray(filled, filled + length), offset);
      lengths.push(count);
      filled += count;
    }
    void this.send(this.buffer.subarray(0, filled));
    return lengths;
  }

  /** The bytes are not copied, so they must stay as they are until this settles. */
  send(bytes: Uint8Array): Promise<unknown> {
    if (bytes.length > 0) this.sent = new Promise((done) => this.response.write(bytes, done));
    return this.sent;
  }

  private reserve(length: number): void {
    if (length > this.buffer.length || length < this.buffer.length / 4) this.buffer = new Uint8Array(length);
  }
}

export class FrameStreams {
  private readonly streams = new Map<number, FrameStream>();
  private nextId = 0;

  open(response: ServerResponse): void {
    const id = this.nextId++;
    this.streams.set(id, new FrameStream(response));
    response.on('close', () => this.streams.delete(id));
    // Without chunked encoding the body is the bare bytes, and the browser has no framing to strip.
    response.removeHeader('transfer-encoding');
    beginStream(response, { [STREAM_HEADER]: String(id), connection: 'close' });
  }

  get(id: number): FrameStream {
    const stream = this.streams.get(id);
    if (!stream) throw new InputError(`frame stream ${id} is closed`);
    return stream;
  }
}
