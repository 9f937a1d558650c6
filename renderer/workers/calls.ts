/** A worker as an asynchronous function. Every call ends: by an answer, an error or the worker's death. */
import { messageOf } from '../../app/input-error';

type Reply<Result> = { id: number } & ({ result: Result } | { error: string });

export class WorkerCalls<Request, Result> {
  private worker?: Worker;
  private nextId = 0;
  private readonly waiting = new Map<number, PromiseWithResolvers<Result>>();

  constructor(private readonly script: string) {}

  call(request: Request, transfer: Transferable[] = []): Promise<Result> {
    const id = this.nextId++;
    const outcome = Promise.withResolvers<Result>();
    this.waiting.set(id, outcome);
    this.start().postMessage({ id, request }, transfer);
    return outcome.promise;
  }

  /** Starts the worker ahead of its first call. */
  start(): Worker {
    if (this.worker) return this.worker;
    this.worker = new Worker(this.script, { type: 'module' });
    this.worker.onerror = (event) =>
      this.stop(new Error(`a worker stopped: ${event.message ?? 'it could not be loaded'}`));
    this.worker.onmessage = ({ data }: MessageEvent<Reply<Result>>) => {
      const outcome = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ('error' in data) outcome?.reject(new Error(data.error));
      else outcome?.resolve(data.result);
    };
    return this.worker;
  }

  /** Fails the calls in progress. The next call gets a new worker. */
  stop(reason: Error): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const outcome of this.waiting.values()) outcome.reject(reason);
    this.waiting.clear();
  }
}

/** The worker's side. Calls are served one at a time, in order. */
export function serveCalls<Request, Result>(
  serve: (request: Request) => Promise<Result>,
  transferred: (result: Result) => Transferable[] = () => [],
): void {
  let queue = Promise.resolve();
  self.onmessage = ({ data: { id, request } }: MessageEvent<{ id: number; request: Request }>) => {
    queue = queue
      .then(() => serve(request))
      .then((result) => self.postMessage({ id, result }, { transfer: transferred(result) }))
      .catch((error) => self.postMessage({ id, error: messageOf(error) }));
  };
}
