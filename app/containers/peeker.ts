import { readRange, type ByteSource } from '../storage/byte-source';
import { asciiBytes, latin1 } from '../text/decode';

const BLOCK_BYTES = 8192;
const SEARCH_BYTES = 2 ** 20;

/** Small reads at scattered places, as a container's headers need. Neighbours share one read of the file. */
export class Peeker {
  private block: Uint8Array = new Uint8Array(0);
  private blockStart = 0;

  constructor(private readonly file: ByteSource) {}

  get size(): number {
    return this.file.size;
  }

  /** Falls short only at the end of the file. */
  async bytes(offset: number, length: number): Promise<Uint8Array> {
    const end = Math.min(offset + length, this.size);
    if (offset >= end) return new Uint8Array(0);
    if (offset < this.blockStart || end > this.blockStart + this.block.length) {
      this.block = await readRange(this.file, offset, Math.max(length, BLOCK_BYTES));
      this.blockStart = offset;
    }
    return this.block.subarray(offset - this.blockStart, end - this.blockStart);
  }

  async text(offset: number, length: number): Promise<string> {
    return latin1(await this.bytes(offset, length));
  }

  /** The first place within `span` bytes of `from` that holds one of `markers`, which all start alike. */
  async find(markers: readonly string[], from: number, span: number): Promise<number | undefined> {
    const patterns = markers.map(asciiBytes);
    const [[lead]] = patterns;
    const overlap = Math.max(...patterns.map(({ length }) => length));
    const end = Math.min(this.size, from + span);
    for (
      let start = from, step = BLOCK_BYTES / 2;
      start < end;
      start += step, step = Math.min(2 * step, SEARCH_BYTES)
    ) {
      const bytes = await this.bytes(start, step + overlap);
      const limit = Math.min(step, end - start);
      for (let at = bytes.indexOf(lead); at >= 0 && at < limit; at = bytes.indexOf(lead, at + 1))
        if (patterns.some((pattern) => pattern.every((byte, index) => bytes[at + index] === byte)))
          return start + at;
    }
    return undefined;
  }
}
