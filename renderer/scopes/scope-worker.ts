import { signal } from '@lit-labs/preact-signals';
import type { LayoutRequest, Rect } from '../../app/layout/layout';
import type { OverTimeSummary } from '../../app/measure/over-time';
import type { Storage } from '../../app/storage/storage';
import { postFrame, type PostedFrame, type ShownFrame } from '../frames/shown-frame';
import { WorkerCalls, type WorkerDied } from '../workers/calls';
import type { Measured, MeasureName, MeasureOptions } from './measures';

/** A frame that the worker reads for itself, so that a run over a sequence costs the page nothing. */
export interface StoredFrameAddress {
  readonly token: string;
  readonly source: number;
  readonly storage: Storage;
  readonly layout: LayoutRequest;
  readonly index: number;
}

export type ScopeJob =
  | {
      readonly kind: 'measure';
      readonly name: MeasureName;
      readonly frame: PostedFrame;
      readonly options: MeasureOptions;
    }
  /** Adds a frame to the figures over time, and answers with each channel's mean. */
  | { readonly kind: 'add'; readonly frame: PostedFrame | StoredFrameAddress; readonly region?: Rect }
  | { readonly kind: 'summarise'; readonly threshold: number }
  | { readonly kind: 'forget' };

export type Means = readonly (number | null)[];
/** Text says why there is no summary. */
export type Summary = OverTimeSummary | string | undefined;

/** The latest. The figures over time die with the worker, so a job that adds to them is not tried again. */
export const scopeWorkerDeath = signal<WorkerDied | undefined>(undefined);

/** It starts with the first job, and serves them in order. */
const worker = new WorkerCalls<ScopeJob, unknown>(
  'scopes.worker.js',
  (error) => (scopeWorkerDeath.value = error),
);

export const scopeWorker = {
  measure: <Name extends MeasureName>(name: Name, frame: ShownFrame, options: MeasureOptions) =>
    holding(frame, { kind: 'measure', name, frame: postFrame(frame), options }) as Promise<Measured<Name>>,
  addShown: (frame: ShownFrame, region?: Rect) =>
    holding(frame, { kind: 'add', frame: postFrame(frame), region }) as Promise<Means>,
  addStored: (frame: StoredFrameAddress, region?: Rect) =>
    worker.callOnce({ kind: 'add', frame, region }) as Promise<Means>,
  summarise: (threshold: number) => worker.call({ kind: 'summarise', threshold }) as Promise<Summary>,
  forget: () => worker.call({ kind: 'forget' }),
};

function holding({ slot }: ShownFrame, job: ScopeJob): Promise<unknown> {
  slot.retain();
  return (job.kind === 'add' ? worker.callOnce(job) : worker.call(job)).finally(() => slot.release());
}
