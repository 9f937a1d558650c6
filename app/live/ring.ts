import type { LiveFrame } from './frame-facts';

/** Charged for each frame's facts, so that tiny frames are bounded too. */
const OVERHEAD_BYTES = 1024;

/** The most recent frames, within a number of bytes. The newest is kept whatever its size. */
export class FrameRing {
  private readonly frames = new Map<number, LiveFrame>();
  private bytes = 0;
  newest?: LiveFrame;

  constructor(private readonly capacity: number) {}

  /** Returns the frames that had to make room. */
  add(frame: LiveFrame): LiveFrame[] {
    const dropped: LiveFrame[] = [];
    this.frames.set(frame.facts.number, frame);
    this.bytes += cost(frame);
    this.newest = frame;
    for (const [number, oldest] of this.frames) {
      if (this.bytes <= this.capacity || oldest === frame) break;
      this.frames.delete(number);
      this.bytes -= cost(oldest);
      dropped.push(oldest);
    }
    return dropped;
  }

  get(number: number): LiveFrame | undefined {
    return this.frames.get(number);
  }

  /** Oldest first. The numbers have a gap where the ring was paused. */
  all(): LiveFrame[] {
    return [...this.frames.values()];
  }
}

function cost({ bytes }: LiveFrame): number {
  return bytes.length + OVERHEAD_BYTES;
}
