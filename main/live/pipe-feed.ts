import { LayoutError, type Layout, type LayoutRequest } from '../../app/layout/layout';
import { tryLayout } from '../../app/layout/resolve';
import { describeFault } from '../../app/live/fault';
import { explainSystemError } from '../system-error';
import type { FeedSink } from './feed';
import type { PipeConsumer, Pump } from './pump-pipe';

const BYTES_WORTH_A_READ = 65_536;

/** Cuts a byte stream into frames of whatever size the layout has. Nothing is read until there is a layout. */
export class PipeFeed {
  private input?: Pump;
  private layout?: Layout;
  /** Bytes read so far. */
  private position = 0;
  /** Where the frame that is being filled starts. */
  private frameStart = 0;
  private frame?: Uint8Array;
  private isClosed = false;

  constructor(
    private readonly name: string,
    private readonly pump: (consumer: PipeConsumer) => Pump,
    private readonly sink: FeedSink,
  ) {}

  /** Later frames are cut as if this layout had held from the first byte. An impossible one leaves the last in force. */
  setLayout(request: LayoutRequest): void {
    const layout = tryLayout(request);
    if (layout instanceof LayoutError) {
      if (this.layout) throw layout;
      const fault = describeFault('no-layout', this.name, layout.message);
      return this.sink.tell({ kind: 'state', state: 'recovering', fault });
    }
    const { skip, frameSize } = layout;
    if (skip !== this.layout?.skip || frameSize !== this.layout.frameSize) {
      this.frameStart = skip + Math.max(0, Math.ceil((this.position - skip) / frameSize)) * frameSize;
      this.frame = undefined;
      this.sink.restarted();
    }
    this.layout = layout;
    this.sink.format({ layout: { ...request, skip: undefined } });
    if (this.input) return;
    this.input = this.pump({ room: () => this.room(), take: (chunk) => this.take(chunk) });
    void this.follow(this.input);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.input?.stop();
  }

  private async follow({ ended }: Pump): Promise<void> {
    this.sink.tell({ kind: 'state', state: 'starting' });
    try {
      await ended;
      if (this.frame && this.position > this.frameStart) this.deliver(this.frame);
      this.sink.tell({ kind: 'state', state: 'ended' });
    } catch (error) {
      if (this.isClosed) return;
      const fault = describeFault(
        'cannot-start',
        this.name,
        explainSystemError(error, `read ${this.name}`).message,
      );
      this.sink.tell({ kind: 'state', state: 'failed', fault });
    }
  }

  /** The rest of the frame that is being filled. Small frames are better read many at a time. */
  private room(): Uint8Array | undefined {
    const { layout, position, frameStart } = this;
    if (!layout || layout.frameSize < BYTES_WORTH_A_READ || position < frameStart) return undefined;
    this.frame ??= this.sink.memory(layout.frameSize);
    return this.frame.subarray(position - frameStart);
  }

  /** After each whole frame, the pipe waits for any recording to catch up. */
  private take(chunk: Uint8Array): Promise<void> | undefined {
    const before = this.frameStart;
    this.cut(chunk);
    return this.frameStart === before ? undefined : this.sink.drained();
  }

  private cut(chunk: Uint8Array): void {
    const chunkStart = this.position;
    const chunkEnd = chunkStart + chunk.length;
    while (this.layout && Math.max(this.position, this.frameStart) < chunkEnd) {
      const frame = (this.frame ??= this.sink.memory(this.layout.frameSize));
      const from = Math.max(this.position, this.frameStart);
      this.position = Math.min(chunkEnd, this.frameStart + frame.length);
      if (chunk.buffer !== frame.buffer)
        frame.set(chunk.subarray(from - chunkStart, this.position - chunkStart), from - this.frameStart);
      if (this.position === this.frameStart + frame.length) this.deliver(frame);
    }
    this.position = chunkEnd;
  }

  private deliver(bytes: Uint8Array): void {
    const bytesUsed = this.position - this.frameStart;
    const timestamp = String(process.hrtime.bigint() / 1000n);
    bytes.fill(0, bytesUsed);
    this.frame = undefined;
    this.frameStart += bytes.length;
    this.sink.tell({ kind: 'state', state: 'streaming' });
    this.sink.frame({
      bytes,
      buffer: { timestamp, clock: 'arrival', error: false, planes: [{ bytesUsed, dataOffset: 0 }] },
      short: bytesUsed < (this.layout?.dataEnd ?? 0),
      missing: bytesUsed < bytes.length ? [{ start: bytesUsed, end: bytes.length }] : [],
      droppedBefore: 0,
    });
  }
}
