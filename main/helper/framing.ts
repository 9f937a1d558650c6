/** The bytes of the helper's protocol, which native/helper/helper.h describes. */
import { MAX_FRAME_BYTES } from '../../app/layout/layout';

export const GREETING = 'stridescope-helper 1';
export const CLIENT_MARK = Uint8Array.of(0);

const HEADER_BYTES = 8;
const MAX_JSON_BYTES = 16 * 2 ** 20;

export type Word = string | number;

export function encodeCommand(words: readonly Word[]): Buffer {
  const body = Buffer.from(words.map((word) => `${word}\0`).join(''));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(body.length);
  return Buffer.concat([length, body]);
}

/** Cuts a stream into messages, however it is chunked. `push` throws on one that cannot be a message. */
export class MessageReader {
  private part: 'header' | 'json' | 'payload' = 'header';
  private target: Buffer = Buffer.alloc(HEADER_BYTES);
  private filled = 0;
  private payloadLength = 0;
  private json: unknown;

  /** `roomFor` may name the memory that a message's payload is wanted in, which saves a copy. */
  constructor(
    private readonly deliver: (json: unknown, payload: Uint8Array) => void,
    private readonly roomFor: (json: unknown, length: number) => Uint8Array | undefined = () => undefined,
  ) {}

  push(chunk: Buffer): void {
    for (let offset = 0; ;) {
      const copied = chunk.copy(this.target, this.filled, offset);
      offset += copied;
      this.filled += copied;
      if (this.filled < this.target.length) return;
      this.finishPart(this.target);
    }
  }

  private finishPart(bytes: Buffer): void {
    if (this.part === 'header') {
      const jsonLength = bytes.readUInt32LE(0);
      this.payloadLength = bytes.readUInt32LE(4);
      if (jsonLength > MAX_JSON_BYTES || this.payloadLength > MAX_FRAME_BYTES)
        throw new Error(`a message of ${jsonLength} + ${this.payloadLength} bytes is over the limit`);
      this.expect('json', jsonLength);
    } else if (this.part === 'json') {
      this.json = JSON.parse(bytes.toString());
      this.expect('payload', this.payloadLength, this.roomFor(this.json, this.payloadLength));
    } else {
      this.expect('header', HEADER_BYTES);
      this.deliver(this.json, bytes);
    }
  }

  private expect(part: MessageReader['part'], length: number, room?: Uint8Array): void {
    if (room && length > room.length)
      throw new Error(`${length} bytes came where ${room.length} were asked for`);
    this.part = part;
    this.target = room ? Buffer.from(room.buffer, room.byteOffset, length) : Buffer.allocUnsafeSlow(length);
    this.filled = 0;
  }
}
