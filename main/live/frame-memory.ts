const MOST_SPARE = 4;

/** Reuses the memory of frames that nobody can look at any more. Fresh memory for each costs more than reading it. */
export class FrameMemory {
  private spare: ArrayBufferLike[] = [];
  /** Handed out by `take`, and not yet kept by anyone for longer than a call. */
  private readonly reusable = new WeakSet<ArrayBufferLike>();
  /** How many are reading each of these. */
  private readonly readers = new WeakMap<ArrayBufferLike, number>();

  /** It may hold an earlier frame's bytes. */
  take(length: number): Uint8Array {
    this.spare = this.spare.filter(({ byteLength }) => byteLength === length);
    const buffer = this.spare.pop() ?? new ArrayBuffer(length);
    this.reusable.add(buffer);
    return new Uint8Array(buffer);
  }

  /** These bytes will never change again. */
  keep({ buffer }: Uint8Array): void {
    this.reusable.delete(buffer);
  }

  /** These bytes will not change until `reading` has settled. */
  async keepDuring({ buffer }: Uint8Array, reading: Promise<unknown>): Promise<void> {
    this.readers.set(buffer, (this.readers.get(buffer) ?? 0) + 1);
    await reading.catch(() => {});
    const others = (this.readers.get(buffer) ?? 1) - 1;
    if (others > 0) this.readers.set(buffer, others);
    else this.readers.delete(buffer);
  }

  giveBack({ buffer }: Uint8Array): void {
    const isFree = this.reusable.delete(buffer) && !this.readers.has(buffer);
    if (isFree && this.spare.length < MOST_SPARE) this.spare.push(buffer);
  }
}
