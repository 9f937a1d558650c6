/** A worker with named jobs, which can be stopped in the middle of one. No flag could do that so promptly. */
import { serveCalls, WorkerCalls } from './calls';

type JobTable<Jobs> = Record<keyof Jobs, (job: never) => Promise<unknown>>;

export class Stopped extends Error {}

export class JobWorker<Jobs extends JobTable<Jobs>> {
  private readonly calls: WorkerCalls<{ name: keyof Jobs; job: unknown }, unknown>;

  constructor(script: string) {
    this.calls = new WorkerCalls(script);
  }

  run<Name extends keyof Jobs>(name: Name, job: Parameters<Jobs[Name]>[0]): ReturnType<Jobs[Name]> {
    return this.calls.call({ name, job }) as ReturnType<Jobs[Name]>;
  }

  /** Also frees the worker's memory. Calls in progress fail with a `Stopped`. */
  stop(): void {
    this.calls.stop(new Stopped());
  }
}

/** The worker's side. */
export function serveJobs<Jobs extends JobTable<Jobs>>(jobs: Jobs): void {
  serveCalls(({ name, job }: { name: keyof Jobs; job: never }) => jobs[name](job));
}
