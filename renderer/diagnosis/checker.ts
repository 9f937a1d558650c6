import { effect, signal, untracked } from '@lit-labs/preact-signals';
import type { Finding } from '../../app/check/finding';
import { messageOf } from '../../app/input-error';
import type { Layout } from '../../app/layout/layout';
import { fullRequest } from '../../app/layout/request';
import { clamp } from '../clamp';
import { postFrame, type ShownFrame } from '../frames/shown-frame';
import type { Inspection } from '../session/inspection';
import { JobWorker, Stopped } from '../workers/job-worker';
import { DIAGNOSIS_WORKER, type Jobs } from './jobs';

/** Long enough that a stride drag or a scrub does not start a check at every step. */
const SETTLE_MILLISECONDS = 400;
/** A stream is checked only now and then: after a rest of so many times what the last check took, within limits. */
const LIVE_REST = { factor: 30, least: 5000, most: 60_000 };

export interface Report {
  /** What was checked. The findings say nothing of any other layout. */
  readonly layout: Layout;
  readonly findings: readonly Finding[];
  readonly problem?: string;
}

/** Checks the frames on show whenever their layout changes, a pause lands on another, or the file does. */
export class Checker {
  readonly report = signal<Report | undefined>(undefined);
  private readonly worker = new JobWorker<Jobs>(DIAGNOSIS_WORKER);
  private timer?: ReturnType<typeof setTimeout>;
  private isBusy = false;

  constructor(private readonly inspection: Inspection) {}

  /** Keeps the report up to date until the returned function is called. */
  run(): () => void {
    const { layout, info, playback } = this.inspection;
    const stopFollowing = effect(() => {
      // Reading these makes a change to any of them an occasion. The frame counts only while paused.
      void [info.value.revision, playback.playing.value || playback.index.value];
      if (layout.value) untracked(() => this.checkAfter(SETTLE_MILLISECONDS));
    });
    return () => {
      stopFollowing();
      clearTimeout(this.timer);
      this.worker.stop();
    };
  }

  private checkAfter(delay: number): void {
    clearTimeout(this.timer);
    if (this.isBusy) this.worker.stop();
    this.timer = setTimeout(() => void this.check(), delay);
  }

  private async check(): Promise<void> {
    const { frame, live, playback } = this.inspection;
    const shown = frame.peek();
    if (!shown) return;
    const start = performance.now();
    this.isBusy = true;
    try {
      this.report.value = { layout: shown.layout, findings: await this.findingsOf(shown) };
    } catch (error) {
      if (error instanceof Stopped) return;
      this.report.value = { layout: shown.layout, findings: [], problem: messageOf(error) };
    } finally {
      this.isBusy = false;
    }
    const rest = clamp(LIVE_REST.factor * (performance.now() - start), LIVE_REST.least, LIVE_REST.most);
    if (!playback.playing.peek()) return;
    if (live) this.checkAfter(rest);
    // A file is not checked again while it plays, so the memory that this took can go.
    else this.worker.stop();
  }

  private findingsOf(shown: ShownFrame): Promise<Finding[]> {
    const { live, playback } = this.inspection;
    if (live) {
      const { slot } = shown;
      slot.retain();
      return this.worker
        .run('checkLive', { frame: postFrame(shown), number: shown.index })
        .finally(() => slot.release());
    }
    const frame = playback.playing.peek() ? 0 : shown.index;
    return this.worker.run('checkDump', {
      subject: this.inspection.subject,
      layout: fullRequest(shown.layout),
      frame,
    });
  }
}
