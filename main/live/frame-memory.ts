const MOST_SPARE = 4;

/** Reuses the memory of frames that nobody can look at any more. Fresh memory for each costs more than reading it. */
export class FrameMemory {
  private spare: ArrayBufferLike[] = [];
  /** Handed out by `take`, and not yet kept by anyone for longer than a call. */
  private readonly reusable = new WeakSet<ArrayBufferLike>();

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

  giveBack({ buffer }: Uint8Array): void {
    if (this.reusable.delete(buffer) && this.spare.length < MOST_SPARE) this.spare.push(buffer);
  }
}
