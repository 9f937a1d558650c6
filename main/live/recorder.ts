import type { RecordingState } from '../../app/live/events';
import type { LiveFrame } from '../../app/live/frame-facts';
import type { StreamFormat } from '../../app/live/stream-format';
import { explainSystemError } from '../system-error';
import { openRecordingFile, type RecordingFile } from './recording-file';
import { RecordingSidecar, type RecordingSubject } from './recording-sidecar';

/** Frames that may wait for the disk. Past this they are dropped, and counted. */
const MAX_WAITING_BYTES = 256 * 2 ** 20;

export interface RecordingLimits {
  /** Stops after this many frames. */
  readonly count?: number;
}

/** Writes frames back to back, with their sidecar. It never makes its caller wait. */
export class Recorder {
  /** Resolves when the files are closed, however it ended. */
  readonly finished: Promise<RecordingState>;
  private readonly totals = {
    frames: 0,
    bytes: 0,
    lostByDriver: 0,
    droppedInTransit: 0,
    droppedByDisk: 0,
    errorFrames: 0,
    shortFrames: 0,
    restarts: 0,
  };
  private settle: (state: RecordingState) => void = () => {};
  private writing = Promise.resolve();
  private sidecar?: RecordingSidecar;
  private format?: StreamFormat;
  private accepted = 0;
  private waitingBytes = 0;
  private droppedSinceLast = 0;
  private hasRestarted = false;
  private hasFailed = false;
  private phase: 'recording' | 'stopping' | 'stopped' = 'recording';
  private problem?: string;

  private constructor(
    private readonly path: string,
    private readonly file: RecordingFile,
    private readonly limits: RecordingLimits,
  ) {
    this.finished = new Promise((resolve) => (this.settle = resolve));
  }

  static async open(path: string, limits: RecordingLimits = {}): Promise<Recorder> {
    try {
      return new Recorder(path, await openRecordingFile(path), limits);
    } catch (error) {
      throw explainSystemError(error, `write ${path}`);
    }
  }

  get state(): RecordingState {
    return { path: this.path, active: this.phase !== 'stopped', ...this.totals, problem: this.problem };
  }

  /** `subject` is asked for at the first frame, since only then is the layout certain. */
  add(frame: LiveFrame, format: StreamFormat, subject: () => RecordingSubject): void {
    if (this.phase !== 'recording') return;
    if (this.format && !haveSameFrames(this.format, format))
      return void this.stop("the stream's format changed, and one file holds one layout");
    const isFirst = !this.format;
    this.format = format;
    if (isFirst && this.file.isRegular) this.sidecar = new RecordingSidecar(this.path, subject());

    const facts = isFirst ? { ...frame.facts, lostBefore: 0, droppedBefore: 0 } : frame.facts;
    this.totals.lostByDriver += facts.lostBefore;
    this.totals.droppedInTransit += facts.droppedBefore;
    this.totals.restarts += Number(this.hasRestarted && !isFirst);
    this.hasRestarted = false;
    if (this.waitingBytes > MAX_WAITING_BYTES) {
      this.totals.droppedByDisk++;
      this.droppedSinceLast++;
    } else this.enqueue({ facts, bytes: frame.bytes });
  }

  streamRestarted(): void {
    this.hasRestarted = true;
  }

  drained(): Promise<void> {
    return this.writing;
  }

  /** Writes what is waiting, and closes. `problem` is why it could not go on. */
  stop(problem?: string): Promise<RecordingState> {
    if (this.phase === 'recording') {
      this.phase = 'stopping';
      this.problem ??= problem;
      void this.writing.then(() => this.finish());
    }
    return this.finished;
  }

  private enqueue(frame: LiveFrame): void {
    const dropped = this.droppedSinceLast;
    this.droppedSinceLast = 0;
    this.waitingBytes += frame.bytes.length;
    this.writing = this.writing
      .then(() => (this.hasFailed ? undefined : this.write(frame, dropped)))
      .catch((error: unknown) => this.fail(error))
      .finally(() => (this.waitingBytes -= frame.bytes.length));
    if (++this.accepted === this.limits.count) void this.stop();
  }

  private async write({ facts, bytes }: LiveFrame, droppedByDisk: number): Promise<void> {
    const { totals, sidecar } = this;
    // Before the frame, so that no frame is ever on disk without its layout.
    if (sidecar?.isDue) await sidecar.update(totals);
    await this.file.append(bytes);
    sidecar?.add(totals.frames, totals.bytes, facts, droppedByDisk);
    totals.frames++;
    totals.bytes += bytes.length;
    totals.errorFrames += Number(facts.error);
    totals.shortFrames += Number(facts.short);
  }

  private fail(error: unknown): void {
    if (!this.hasFailed) this.problem = explainSystemError(error, `write ${this.path}`).message;
    this.hasFailed = true;
    void this.stop();
  }

  private async finish(): Promise<void> {
    await this.file.close(this.totals.bytes).catch((error: unknown) => this.fail(error));
    if (this.totals.frames > 0)
      await this.sidecar?.finish(this.totals, this.problem).catch((error: unknown) => this.fail(error));
    this.phase = 'stopped';
    this.settle(this.state);
  }
}

function haveSameFrames(a: StreamFormat, b: StreamFormat): boolean {
  const shape = ({ layout, granted }: StreamFormat): string => JSON.stringify([layout, granted?.fourcc]);
  return a === b || shape(a) === shape(b);
}
