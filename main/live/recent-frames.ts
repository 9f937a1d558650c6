import type { LiveEventOf } from '../../app/live/events';
import { isBadFrame, type FrameFacts, type LiveFrame } from '../../app/live/frame-facts';
import { FrameRing } from '../../app/live/ring';
import type { StreamFormat } from '../../app/live/stream-format';
import { FrameMemory } from './frame-memory';

type Tell = (event: LiveEventOf<'frame' | 'pause'>) => void;

/** The frames that can be looked at. Pausing freezes them; capture, health and recording go on. */
export class RecentFrames {
  readonly memory = new FrameMemory();
  private readonly ring: FrameRing;
  private readonly formats = new WeakMap<LiveFrame, StreamFormat>();
  private pausing: LiveEventOf<'pause'> = { kind: 'pause', paused: false, onBadFrame: false };
  private untaken = 0;
  private hasViewer = false;

  constructor(
    capacity: number,
    private readonly tell: Tell,
    private readonly onSkipped: (count: number) => void,
  ) {
    this.ring = new FrameRing(capacity);
    tell(this.pausing);
  }

  /**
   * For the display: the newest frame, once. Those that it passes over are counted as skipped. Its bytes last
   * until the next frame comes, or as long as `memory` is told to keep them.
   */
  takeNewest(): LiveFrame | undefined {
    if (this.untaken === 0) return undefined;
    if (this.hasViewer) this.onSkipped(this.untaken - 1);
    this.hasViewer = true;
    this.untaken = 0;
    return this.ring.newest;
  }

  /** By its number, or else the newest. Absent once the ring has let it go. Its bytes may be kept. */
  get(number?: number): LiveFrame | undefined {
    const frame = number === undefined ? this.ring.newest : this.ring.get(number);
    if (frame) this.memory.keep(frame.bytes);
    return frame;
  }

  /** Oldest first, for stepping back. */
  list(): FrameFacts[] {
    return this.ring.all().map(({ facts }) => facts);
  }

  /** The format that a frame came in, which need not be the stream's any more. */
  formatOf(frame: LiveFrame): StreamFormat {
    const format = this.formats.get(frame);
    if (!format) throw new Error(`frame ${frame.facts.number} is not from this source`);
    return format;
  }

  setPaused(paused: boolean): void {
    this.change({ paused, badFrame: undefined });
  }

  /** A bad frame is one that is flagged as an error, or short. It is kept, as the newest. */
  setPauseOnBadFrame(onBadFrame: boolean): void {
    this.change({ onBadFrame });
  }

  /** For the source that owns this. */
  add(frame: LiveFrame, format: StreamFormat): void {
    if (this.pausing.paused) return this.memory.giveBack(frame.bytes);
    const { facts } = frame;
    this.formats.set(frame, format);
    for (const { bytes } of this.ring.add(frame)) this.memory.giveBack(bytes);
    this.untaken++;
    this.tell({ kind: 'frame', facts });
    if (this.pausing.onBadFrame && isBadFrame(facts)) this.change({ paused: true, badFrame: facts.number });
  }

  private change(changes: Partial<LiveEventOf<'pause'>>): void {
    this.pausing = { ...this.pausing, ...changes };
    this.tell(this.pausing);
  }
}
