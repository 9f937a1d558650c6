/** A worker as an asynchronous function. Every call ends: by an answer, an error or the worker's death. */
import { messageOf } from '../../app/input-error';

type Reply<Result> = { id: number } & ({ result: Result } | { error: string });
type Report<Result> = Reply<Result> | { holds: string } | { fatal: string };

export class WorkerDied extends Error {
  constructor(how: string) {
    super(`a worker stopped: ${how}`);
  }
}

/** Tries once more if the worker dies. Work that kills its second worker too is given up. */
export function withSecondChance<T>(work: () => Promise<T>): Promise<T> {
  return work().catch((error: unknown) => (error instanceof WorkerDied ? work() : Promise.reject(error)));
}

export class WorkerCalls<Request, Result> {
  private worker?: Worker;
  private nextId = 0;
  private readonly waiting = new Map<number, PromiseWithResolvers<Result>>();

  /** `onDeath` is for an owner that keeps something in the worker between calls. */
  constructor(
    private readonly script: string,
    private readonly onDeath?: (error: WorkerDied) => void,
  ) {}

  /** Outlives a worker's death, unless the request was transferred and died with it. */
  call(request: Request, transfer: Transferable[] = []): Promise<Result> {
    return transfer.length > 0
      ? this.callOnce(request, transfer)
      : withSecondChance(() => this.callOnce(request));
  }

  callOnce(request: Request, transfer: Transferable[] = []): Promise<Result> {
    const id = this.nextId++;
    const outcome = Promise.withResolvers<Result>();
    this.waiting.set(id, outcome);
    this.start().postMessage({ id, request }, transfer);
    return outcome.promise;
  }

  /** Starts the worker ahead of its first call. */
  start(): Worker {
    if (this.worker) return this.worker;
    const worker = (this.worker = new Worker(this.script, { type: 'module' }));
    const died = (how: string): void => {
      if (this.worker !== worker) return;
      const error = new WorkerDied(how);
      this.stop(error);
      this.onDeath?.(error);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      died(event.message ?? 'it could not be loaded');
    };
    worker.onmessage = ({ data }: MessageEvent<Report<Result>>) => {
      if ('fatal' in data) died(data.fatal);
      else if ('holds' in data) void navigator.locks.request(data.holds, () => died('it ended unasked'));
      else this.settle(data);
    };
    return worker;
  }

  /** Fails the calls in progress. The next call gets a new worker. */
  stop(reason: Error): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const outcome of this.waiting.values()) outcome.reject(reason);
    this.waiting.clear();
  }

  private settle(reply: Reply<Result>): void {
    const outcome = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    if ('error' in reply) outcome?.reject(new Error(reply.error));
    else outcome?.resolve(reply.result);
  }
}

/** The worker's side. Calls are served one at a time, in order. */
export function serveCalls<Request, Result>(
  serve: (request: Request) => Promise<Result>,
  transferred: (result: Result) => Transferable[] = () => [],
): void {
  const report = (message: Report<Result>, transfer?: Transferable[]): void =>
    self.postMessage(message, { transfer });
  let queue = Promise.resolve();
  self.onmessage = ({ data: { id, request } }: MessageEvent<{ id: number; request: Request }>) => {
    queue = queue
      .then(() => serve(request))
      .then((result) => report({ id, result }, transferred(result)))
      // After a trap, the kernels' memory cannot be trusted.
      .catch((error) =>
        report(
          error instanceof WebAssembly.RuntimeError
            ? { fatal: error.message }
            : { id, error: messageOf(error) },
        ),
      );
  };
  // Such as kernels that did not load.
  self.onunhandledrejection = ({ reason }) => report({ fatal: messageOf(reason) });
  // No event tells of a worker that just ends, but its locks are freed.
  const holds = crypto.randomUUID();
  void navigator.locks.request(holds, () => new Promise(() => report({ holds })));
}
