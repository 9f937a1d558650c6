import type { ByteSource } from '../storage/byte-source';

/** The start of a file, and the length of all of it. */
export interface Excerpt {
  readonly bytes: Uint8Array;
  readonly fileSize: number;
}

/** Holds a 50-megapixel frame of 32-bit pixels and the start of the next. */
const MOST_READ = 320 * 2 ** 20;

/** The opening bytes of a file, read in a few large pieces as more of them are wanted. */
export class Opening {
  private start = 0;
  private bytes = new Uint8Array();

  constructor(private readonly source: ByteSource) {}

  /** `length` bytes from `skip`, as if the file began there. */
  async excerpt(length: number, skip = 0): Promise<Excerpt> {
    const fileSize = Math.max(0, this.source.size - skip);
    const wanted = Math.min(Math.ceil(length), fileSize, MOST_READ);
    if (skip < this.start || skip > this.start + this.bytes.length)
      [this.start, this.bytes] = [skip, new Uint8Array()];
    const from = skip - this.start;
    if (from + wanted > this.bytes.length) await this.extend(from + wanted);
    return { bytes: this.bytes.subarray(from, from + wanted), fileSize };
  }

  private async extend(length: number): Promise<void> {
    const had = this.bytes.length;
    const bytes = new Uint8Array(length);
    bytes.set(this.bytes);
    const count = await this.source.read(bytes.subarray(had), this.start + had);
    this.bytes = bytes.subarray(0, had + count);
  }
}
