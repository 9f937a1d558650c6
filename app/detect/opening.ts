import type { ByteSource } from '../storage/byte-source';

/** The start of a file, and the length of all of it. */
export interface Excerpt {
  readonly bytes: Uint8Array;
  readonly fileSize: number;
}

/** Of a file that is so long. It holds a 1080p frame of 32-bit pixels and most of the next. */
export const LEAST_READ = 15 * 2 ** 20;
/** Holds a 50-megapixel frame of 32-bit pixels and the start of the next. */
const MOST_READ = 320 * 2 ** 20;
/** Memory costs nothing until it is written, and room to spare saves a copy when more is read. */
const LEAST_ROOM = 40 * 2 ** 20;

/** The opening bytes of a file, read in a few large pieces as more of them are wanted. */
export class Opening {
  private start = 0;
  private bytes = new Uint8Array();
  /** What `bytes` are the start of. */
  private room = this.bytes;

  constructor(private readonly source: ByteSource) {}

  /** `length` bytes from `skip`, as if the file began there. */
  async excerpt(length: number, skip = 0): Promise<Excerpt> {
    const fileSize = Math.max(0, this.source.size - skip);
    const wanted = Math.min(Math.ceil(length), fileSize, MOST_READ);
    if (skip < this.start || skip > this.start + this.bytes.length)
      [this.start, this.bytes, this.room] = [skip, new Uint8Array(), new Uint8Array()];
    const from = skip - this.start;
    if (from + wanted > this.bytes.length) await this.extend(from + wanted);
    return { bytes: this.bytes.subarray(from, from + wanted), fileSize };
  }

  private async extend(length: number): Promise<void> {
    const had = this.bytes.length;
    if (length > this.room.length) {
      this.room = new Uint8Array(Math.max(length, Math.min(this.source.size - this.start, LEAST_ROOM)));
      this.room.set(this.bytes);
    }
    const count = await this.source.read(this.room.subarray(had, length), this.start + had);
    this.bytes = this.room.subarray(0, had + count);
  }
}
