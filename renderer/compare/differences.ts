import { effect, signal, untracked } from '@lit-labs/preact-signals';
import type { Point } from '../../app/colour/arrangement';
import type { ChannelDifference } from '../../app/compare/figures';
import type { Difference } from '../../app/compare/find-difference';
import { SIDES, type BothSides } from '../../app/compare/plan';
import { messageOf } from '../../app/input-error';
import { fullRequest } from '../../app/layout/request';
import type { Inspection } from '../session/inspection';
import { JobWorker, Stopped } from '../workers/job-worker';
import type { Comparison } from './comparison';
import { COMPARE_WORKER, type FrameSource, type Jobs } from './jobs';
import { followPairs, withHeld } from './pairs';

/** Of a stream, only so many frames' figures are kept for the plot. */
const MOST_LIVE_FIGURES = 600;

type Seeking = 'first' | 'next' | 'previous';

const NONE_FOUND: Record<Seeking, string> = {
  first: 'No sample differs',
  next: 'No later sample differs',
  previous: 'No earlier sample differs',
};

export interface Found extends Difference {
  readonly frame: number;
}

/** A comparison's figures, frame by frame, and the search for its differences. */
export class Differences {
  /** For the frame that was last on show. */
  readonly latest = signal<{ frame: number; channels: readonly ChannelDifference[] } | undefined>(undefined);
  /** By A's frame number. It is changed in place, and `measured` says when. */
  readonly byFrame = new Map<number, readonly ChannelDifference[]>();
  readonly measured = signal(0);
  /** A run through the frames that is under way, and the frame that it has reached. */
  readonly progress = signal<{ task: 'measuring' | 'searching'; frame: number } | undefined>(undefined);
  /** The outcome of the last search, or a failure in words. */
  readonly outcome = signal<Found | string | undefined>(undefined);
  private readonly following = new JobWorker<Jobs>(COMPARE_WORKER);
  private readonly roaming = new JobWorker<Jobs>(COMPARE_WORKER);

  constructor(private readonly comparison: Comparison) {}

  run(): () => void {
    const { plan, a, origin } = this.comparison;
    // Figures belong to a pair of layouts, and to the bytes as they were.
    const stopFollowing = effect(() => {
      void [plan.value, a.info.value.revision, origin.info.value.revision];
      return untracked(() => this.followAfresh());
    });
    return () => {
      stopFollowing();
      this.following.stop();
    };
  }

  measureAll(): Promise<void> {
    const { first = 0, last = -1 } = this.comparison.common.peek() ?? {};
    return this.roam(async () => {
      for (let frame = first; frame <= last; frame++) {
        this.progress.value = { task: 'measuring', frame };
        if (!this.byFrame.has(frame))
          this.record(frame, await this.roaming.run('measure', { frames: this.storedFrames(frame) }));
      }
    });
  }

  /** Goes to the very first difference, or to the nearest one after or before the pinned pixel. */
  seek(which: Seeking): Promise<void> {
    return this.roam(async () => {
      const found = await this.search(which);
      this.outcome.value = found ?? NONE_FOUND[which];
      if (found) await this.show(found);
    });
  }

  stop(): void {
    this.roaming.stop();
    this.progress.value = undefined;
  }

  private followAfresh(): () => void {
    let isCurrent = true;
    this.byFrame.clear();
    this.measured.value++;
    this.latest.value = this.outcome.value = undefined;
    const stop = followPairs(
      this.comparison,
      (error) => (this.outcome.value = messageOf(error)),
      async (frames, frame) => {
        const channels = await this.following.run('measure', { frames });
        if (!isCurrent) return;
        this.latest.value = { frame, channels };
        this.record(frame, channels);
      },
    );
    return () => {
      isCurrent = false;
      stop();
      this.stop();
    };
  }

  private record(frame: number, channels: readonly ChannelDifference[]): void {
    this.byFrame.set(frame, channels);
    if (!this.comparison.common.peek() && this.byFrame.size > MOST_LIVE_FIGURES)
      this.byFrame.delete(Math.min(...this.byFrame.keys()));
    this.measured.value++;
  }

  private async roam(work: () => Promise<void>): Promise<void> {
    if (this.progress.peek()) this.stop();
    try {
      await work();
    } catch (error) {
      if (error instanceof Stopped) return;
      this.outcome.value = messageOf(error);
    }
    this.progress.value = undefined;
  }

  private async search(which: Seeking): Promise<Found | undefined> {
    const { a, common, pair } = this.comparison;
    const step = which === 'previous' ? -1 : 1;
    const here = a.playback.index.peek();
    const from: Point | undefined = which === 'first' ? undefined : a.focus.link.peek()?.pixels.at(0);
    const [range, shown] = [common.peek(), pair.peek()];
    a.playback.show(here);
    if (!range || range.last < range.first) {
      const difference =
        shown && (await withHeld(shown, (frames) => this.roaming.run('find', { frames, from, step })));
      return difference && { ...difference, frame: here };
    }
    const nearest = step > 0 ? Math.max(here, range.first) : Math.min(here, range.last);
    const start = which === 'first' ? range.first : nearest;
    for (let frame = start; frame >= range.first && frame <= range.last; frame += step) {
      this.progress.value = { task: 'searching', frame };
      const difference = await this.roaming.run('find', {
        frames: this.storedFrames(frame),
        from: frame === here ? from : undefined,
        step,
      });
      if (difference) return { ...difference, frame };
    }
    return undefined;
  }

  /** Pins the pixel, and brings each side's own byte of it into the hex view. */
  private async show(found: Found): Promise<void> {
    const { comparison } = this;
    await comparison.a.feed.pauseOn(found.frame);
    const pixel = { kind: 'pixel', x: found.x, y: found.y } as const;
    comparison.a.focus.jumpTo(pixel, ['viewer']);
    comparison.difference.focus.revealed.value = { target: pixel, in: ['viewer'] };
    for (const side of SIDES)
      comparison[side].focus.revealed.value = {
        target: { kind: 'byte', frameOffset: found[side].frameOffsets[0] },
        in: ['hex'],
      };
  }

  private storedFrames(frame: number): BothSides<FrameSource> {
    const { a, origin, lag } = this.comparison;
    const sourceOf = (side: Inspection, index: number): FrameSource => {
      const layout = side.editor.layout.peek();
      return { subject: side.subject, layout: layout ? fullRequest(layout) : {}, index };
    };
    return { a: sourceOf(a, frame), b: sourceOf(origin, frame - lag) };
  }
}
