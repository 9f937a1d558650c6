import type { ServerResponse } from 'node:http';
import { InputError } from '../../app/input-error';
import { MAX_FRAME_BYTES } from '../../app/layout/layout';
import { STREAM_HEADER } from '../../app/protocol/routes';
import type { ByteSource } from '../../app/storage/byte-source';
import { beginStream } from './http';

/** A frame, and the margin around it that the page asks for while paused. */
const MAX_SEND_BYTES = MAX_FRAME_BYTES * 1.25;
const PIECE_BYTES = 2 * 2 ** 20;

interface SourceRange {
  readonly file: ByteSource;
  readonly offset: number;
  readonly length: number;
}

/**
 * One long response that carries frame after frame, which costs a quarter of a request for each. Nothing is
 * sent unasked: each request is a credit for one frame.
 */
export class FrameStream {
  /** One is read into while the other is sent. */
  private readonly pieces = [new Uint8Array(PIECE_BYTES), new Uint8Array(PIECE_BYTES)];
  private sent: Promise<unknown> = Promise.resolve();

  constructor(private readonly response: ServerResponse) {}

  /** Sends each range whole, with zeros for what its file lacks, and gives how many bytes of each there were. */
  async sendRanges(ranges: readonly SourceRange[]): Promise<number[]> {
    const total = ranges.reduce((sum, { length }) => sum + length, 0);
    if (total > MAX_SEND_BYTES) throw new InputError(`${total} bytes are more than a frame may hold`);
    const lengths: number[] = [];
    for (const range of ranges) lengths.push(await this.sendRange(range));
    return lengths;
  }

  /** The bytes are not copied, so they must stay as they are until this settles. */
  send(bytes: Uint8Array): Promise<unknown> {
    if (bytes.length > 0) this.sent = new Promise((done) => this.response.write(bytes, done));
    return this.sent;
  }

  private async sendRange({ file, offset, length }: SourceRange): Promise<number> {
    let present = 0;
    for (let at = 0; at < length && !this.response.destroyed; at += PIECE_BYTES) {
      const piece = this.pieces.reverse()[0].subarray(0, length - at);
      const count = present === at ? await file.read(piece, offset + at) : 0;
      present += count;
      await this.sent;
      void this.send(piece.fill(0, count));
    }
    return present;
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
