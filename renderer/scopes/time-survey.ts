import { batch, effect, signal, untracked } from '@lit-labs/preact-signals';
import { messageOf } from '../../app/input-error';
import { fullRequest } from '../../app/layout/request';
import { server } from '../server/connection';
import type { Inspection } from '../session/inspection';
import { WorkerDied } from '../workers/calls';
import { NewestWins } from '../workers/newest-wins';
import { Paced } from './paced';
import { scopeOptions, scopeStateOf } from './scope-state';
import { scopeWorker, scopeWorkerDeath, type Means, type Summary } from './scope-worker';

/** Beyond so many, the frames that were measured longest ago leave the plot. */
const MOST_FRAMES_PLOTTED = 20_000;

/** Gathers figures over time: from frames as they are shown, or from all that are stored. Each counts once. */
export class TimeSurvey {
  /** By rising frame number. */
  readonly means = signal<readonly (readonly [frame: number, means: Means])[]>([]);
  readonly summary = signal<Summary>(undefined);
  /** While all frames are being read, the share that is done. */
  readonly progress = signal<number | undefined>(undefined);
  readonly problem = signal<string | undefined>(undefined);

  /** Starting again replaces it, which tells work in progress that it is no longer wanted. */
  private seen = new Map<number, Means>();
  private reading?: AbortController;
  /** Gathers the figures again if they die with their worker. Used once, since the frames may be what kills it. */
  private redo?: () => unknown;
  private readonly fail = (error: unknown): unknown =>
    error instanceof WorkerDied || (this.problem.value = messageOf(error));
  private readonly shownFrames = new NewestWins(this.fail);
  private readonly reports = new Paced(this.fail);

  constructor(private readonly inspection: Inspection) {}

  /** Follows the frames on show until the returned function is called. */
  run(): () => void {
    const earlierDeath = scopeWorkerDeath.peek();
    const stops = [
      scopeStateOf(this.inspection).subject.subscribe(() => this.restart()),
      this.inspection.frame.subscribe(() => this.addShown()),
      effect(() => this.report(scopeOptions.defectThreshold.value)),
      effect(() => {
        const death = scopeWorkerDeath.value;
        if (death && death !== earlierDeath) untracked(() => this.recoverFrom(death));
      }),
    ];
    return () => {
      for (const stop of stops) stop();
      this.shownFrames.submit(async () => {});
      this.forget();
    };
  }

  restart(): void {
    this.redo = () => this.restart();
    this.forget();
    this.addShown();
  }

  async readAll(): Promise<void> {
    this.redo = () => this.readAll();
    this.forget();
    const { info, layout, count } = this.inspection;
    const [{ id, storage }, shownLayout, { whole }] = [info.peek(), layout.peek(), count.peek()];
    if (!shownLayout) return;
    const { signal: stopped } = (this.reading = new AbortController());
    const source = { token: server.token, source: id, storage, layout: fullRequest(shownLayout) };
    const region = scopeStateOf(this.inspection).region.peek();
    try {
      for (let index = 0; index < whole && !stopped.aborted; index++) {
        this.progress.value = index / whole;
        await this.record(index, scopeWorker.addStored({ ...source, index }, region));
      }
    } catch (error) {
      if (!stopped.aborted) this.fail(error);
    }
    if (!stopped.aborted) this.stopReading();
  }

  /** Keeps what has been read. */
  stopReading(): void {
    this.reading?.abort();
    this.reading = undefined;
    this.progress.value = undefined;
  }

  private recoverFrom(death: WorkerDied): void {
    this.clear();
    if (this.redo) this.redo();
    else this.problem.value = `${death.message}, and the figures so far were lost`;
    this.redo = undefined;
  }

  private forget(): void {
    this.clear();
    scopeWorker.forget().catch(this.fail);
  }

  private clear(): void {
    this.stopReading();
    this.seen = new Map();
    batch(() => {
      this.means.value = [];
      this.summary.value = this.problem.value = undefined;
    });
  }

  private addShown(): void {
    this.shownFrames.submit(async () => {
      const frame = this.inspection.frame.peek();
      if (frame && !this.reading && !this.seen.has(frame.index))
        await this.record(
          frame.index,
          scopeWorker.addShown(frame, scopeStateOf(this.inspection).region.peek()),
        );
    });
  }

  private async record(index: number, measuring: Promise<Means>): Promise<void> {
    const { seen } = this;
    // The place is taken at once, so that the frame is not added twice.
    seen.set(index, []);
    seen.set(index, await measuring);
    const [oldest] = seen.keys();
    if (seen.size > MOST_FRAMES_PLOTTED) seen.delete(oldest);
    if (seen === this.seen) this.report(scopeOptions.defectThreshold.peek());
  }

  private report(threshold: number): void {
    this.reports.submit(async () => {
      const { seen } = this;
      const summary = await scopeWorker.summarise(threshold);
      if (seen !== this.seen) return;
      batch(() => {
        this.summary.value = summary;
        this.means.value = [...seen].filter(([, means]) => means.length > 0).sort(([a], [b]) => a - b);
      });
    });
  }
}
