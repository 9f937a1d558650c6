import { alignUp } from '../text/numbers';
import type { Kernels } from './kernels';

const PAGE_BYTES = 65_536;
/** After each allocation, for the whole vectors and blocks that kernels read and write. */
const SLACK_BYTES = 256;
/** More than the rows of any picture need, so that memory never grows under a resident frame. */
const ROW_ROOM_BYTES = 16 * 2 ** 20;

/** Hands out the kernels' memory: first a resident frame, if there is one, then the rows of one picture. */
export class Workspace {
  /** Growing the memory replaces these views, so they must not be kept across `allocate`. */
  bytes = new Uint8Array();
  words = new Uint32Array();
  floats = new Float32Array();
  private frameEnd = 0;
  private next = 0;

  constructor(readonly kernels: Kernels) {
    this.reach(PAGE_BYTES);
  }

  reserveFrame(length: number, pictureBytes: number): Uint8Array {
    this.frameEnd = alignUp(length + SLACK_BYTES, 64);
    this.reach(this.frameEnd + ROW_ROOM_BYTES + pictureBytes);
    return this.bytes.subarray(0, length);
  }

  holds(bytes: Uint8Array): boolean {
    return bytes.buffer === this.bytes.buffer;
  }

  /** Frees all but the resident frame. */
  reset(): void {
    this.next = this.frameEnd;
  }

  allocate(length: number): number {
    const address = this.next;
    this.next = alignUp(address + length + SLACK_BYTES, 64);
    this.reach(this.next);
    return address;
  }

  /** Copies a table in, and gives its address. */
  place(table: ArrayBufferView): number {
    const address = this.allocate(table.byteLength);
    this.bytes.set(new Uint8Array(table.buffer, table.byteOffset, table.byteLength), address);
    return address;
  }

  private reach(end: number): void {
    if (end <= this.bytes.length) return;
    const { memory } = this.kernels;
    memory.grow(Math.max(0, Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES)));
    this.bytes = new Uint8Array(memory.buffer);
    this.words = new Uint32Array(memory.buffer);
    this.floats = new Float32Array(memory.buffer);
  }
}
