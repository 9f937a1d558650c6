/** Reused shared buffers. A frame crosses into the page once, and every thread reads that copy. */

const SPARE_SLOTS = 3;
const spare: SharedArrayBuffer[] = [];

/** A buffer that goes back to the pool when its last holder releases it. */
export class Slot {
  private holders = 1;

  /** The caller is its first holder. */
  constructor(readonly buffer: SharedArrayBuffer) {}

  static take(length: number): Slot {
    const fits = ({ byteLength }: SharedArrayBuffer): boolean =>
      byteLength >= length && byteLength <= length * 2 + 4096;
    const index = spare.findIndex(fits);
    // The slack lets a buffer outlast the small changes of size that a stride drag makes.
    return new Slot(index >= 0 ? spare.splice(index, 1)[0] : new SharedArrayBuffer(Math.ceil(length * 1.1)));
  }

  retain(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders > 0) return;
    spare.unshift(this.buffer);
    spare.splice(SPARE_SLOTS);
  }
}
