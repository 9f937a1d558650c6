import type { BufferFacts, FrameFacts } from './frame-facts';

export interface Health {
  readonly frames: number;
  /** From the timestamps of recent frames, so a slow link or display does not lower it. */
  readonly fps?: number;
  /** Milliseconds between recent frames, oldest first. */
  readonly intervals: readonly number[];
  /** Gaps in the driver's sequence numbers. */
  readonly lostByDriver: number;
  /** Intervals over one and a half times the usual, with no such gap: a loss that the driver did not count. */
  readonly late: number;
  /** Delivered by the driver, but the link from the helper had no room. */
  readonly droppedInTransit: number;
  /** Received, but a newer frame was there by the time the display asked. */
  readonly skippedByDisplay: number;
  readonly errorFrames: number;
  readonly shortFrames: number;
}

const PLOTTED_INTERVALS = 240;
const RATE_INTERVALS = 60;
const LATE_RATIO = 1.5;
const INTERVALS_BEFORE_JUDGING = 8;

/** Sequence numbers wrap at 2^32. They repeat for the two fields of a frame, and a step back is a restart. */
export function framesLost(previous: number | undefined, current: number | undefined, dropped = 0): number {
  if (previous === undefined || current === undefined) return 0;
  const step = (current - previous) >>> 0;
  return step >= 2 ** 31 ? 0 : Math.max(0, step - 1 - dropped);
}

export class HealthMeter {
  private readonly counts = {
    frames: 0,
    lostByDriver: 0,
    late: 0,
    droppedInTransit: 0,
    skippedByDisplay: 0,
    errorFrames: 0,
    shortFrames: 0,
  };
  private intervals: number[] = [];
  private previous?: BufferFacts;

  /** The stream starts again, so neither its numbers nor its times follow on. */
  restart(): void {
    this.previous = undefined;
    this.intervals = [];
  }

  /** The frames that the driver lost between the last one added and this one. */
  lostBefore({ sequence, field }: BufferFacts, dropped: number): number {
    const isOneField = field === 'top' || field === 'bottom';
    return framesLost(this.previous?.sequence, sequence, isOneField ? Math.ceil(dropped / 2) : dropped);
  }

  add(facts: FrameFacts): void {
    const { counts } = this;
    counts.frames++;
    counts.lostByDriver += facts.lostBefore;
    counts.droppedInTransit += facts.droppedBefore;
    counts.errorFrames += Number(facts.error);
    counts.shortFrames += Number(facts.short);
    if (this.previous) this.addInterval(this.previous, facts);
    this.previous = facts;
  }

  addSkipped(count: number): void {
    this.counts.skippedByDisplay += count;
  }

  read(): Health {
    const recent = this.intervals.slice(-RATE_INTERVALS);
    const span = recent.reduce((sum, interval) => sum + interval, 0);
    return {
      ...this.counts,
      fps: span > 0 ? (1000 * recent.length) / span : undefined,
      intervals: [...this.intervals],
    };
  }

  private addInterval(previous: BufferFacts, facts: FrameFacts): void {
    const elapsed = Number(BigInt(facts.timestamp) - BigInt(previous.timestamp)) / 1000;
    // A clock that wrapped or was set back says nothing about the rate.
    if (elapsed < 0) return;
    const interval = elapsed / (1 + facts.droppedBefore);
    if (facts.clock !== 'arrival' && facts.lostBefore === 0 && this.isLate(interval)) this.counts.late++;
    this.intervals.push(interval);
    if (this.intervals.length > PLOTTED_INTERVALS) this.intervals.shift();
  }

  private isLate(interval: number): boolean {
    const sorted = this.intervals.slice(-RATE_INTERVALS).sort((a, b) => a - b);
    return sorted.length >= INTERVALS_BEFORE_JUDGING && interval > LATE_RATIO * sorted[sorted.length >> 1];
  }
}
