import { InputError } from '../../app/input-error';
import { LayoutError, type Layout, type LayoutRequest } from '../../app/layout/layout';
import { layoutIfPossible, resolveLayout } from '../../app/layout/resolve';
import { isResettable, type ControlKey, type ControlValue } from '../../app/live/control';
import type { CaptureSettings } from '../../app/live/device';
import type { LiveEvent, LiveEventOf, RecordingState } from '../../app/live/events';
import { HealthMeter } from '../../app/live/health';
import type { StreamFormat } from '../../app/live/stream-format';
import { Announcer, type LiveListener } from './announcer';
import { CameraFeed } from './camera-feed';
import type { FedFrame, FeedSink } from './feed';
import { PipeFeed } from './pipe-feed';
import { RecentFrames } from './recent-frames';
import { Recorder, type RecordingLimits } from './recorder';
import type { RecordingSubject } from './recording-sidecar';

const REPORT_MILLISECONDS = 250;

/** Live frames from a camera, here or on a board, or from a pipe. Get one from `openLive`. */
export class LiveSource {
  readonly frames: RecentFrames;
  private readonly events = new Announcer();
  private readonly health = new HealthMeter();
  private readonly reporter = setInterval(() => this.report(), REPORT_MILLISECONDS).unref();
  private readonly feed: CameraFeed | PipeFeed;
  private format?: StreamFormat;
  private reinterpretation?: LayoutRequest;
  private recorder?: Recorder;
  private nextNumber = 0;

  constructor(
    readonly name: string,
    ringBytes: number,
    createFeed: (sink: FeedSink) => CameraFeed | PipeFeed,
  ) {
    const tell = (event: LiveEvent): void => this.tell(event);
    this.frames = new RecentFrames(ringBytes, tell, (count) => this.health.addSkipped(count));
    tell({ kind: 'state', state: 'starting' });
    this.feed = createFeed({
      tell,
      restarted: () => {
        this.health.restart();
        this.recorder?.streamRestarted();
      },
      memory: (length) => this.frames.memory.take(length),
      format: (format) => this.setFormat(format),
      frame: (frame) => this.addFrame(frame),
      drained: async () => this.recorder?.drained(),
    });
  }

  get isDevice(): boolean {
    return this.feed instanceof CameraFeed;
  }

  /** The listener first hears the latest event of each kind, and so knows the whole state. Returns the way to stop. */
  subscribe(listener: LiveListener): () => void {
    return this.events.subscribe(listener);
  }

  latest<Kind extends LiveEvent['kind']>(kind: Kind): LiveEventOf<Kind> | undefined {
    return this.events.latest(kind);
  }

  /** Starts a device again with these settings in place of the last, or with none given, tries the last again. */
  async configure(settings?: CaptureSettings): Promise<void> {
    await this.camera('settings').start(settings);
  }

  /**
   * The layout that the user believes. A pipe is cut by it. A device is not touched: the layout goes into the
   * sidecars of snapshots and recordings, and giving none goes back to the driver's.
   */
  setLayout(layout?: LayoutRequest): void {
    if (this.feed instanceof PipeFeed) this.feed.setLayout(layout ?? {});
    else this.reinterpretation = layout;
  }

  /** With no value, gives it back its default. What the driver made of it comes as a controls event. */
  async setControl(key: ControlKey, value?: ControlValue): Promise<void> {
    await this.camera('controls').writeControls([{ node: key.node, id: key.id, value }]);
  }

  /** Inactive controls are left, since drivers refuse them while an automatic mode is on. */
  async resetControls(): Promise<void> {
    const changed = (this.latest('controls')?.controls ?? []).filter(
      (control) =>
        isResettable(control) && !control.flags.includes('inactive') && control.value !== control.default,
    );
    await this.camera('controls').writeControls(changed.map(({ node, id }) => ({ node, id })));
  }

  /** Saves a recent frame, or the newest, as a recording of one frame. */
  async snapshot(path: string, number?: number): Promise<void> {
    const frame = this.frames.get(number);
    if (!frame)
      throw new InputError(
        number === undefined ? 'no frame has arrived yet' : `frame ${number} is no longer kept`,
      );
    const format = this.frames.formatOf(frame);
    const subject = this.subjectOf(format);
    const recorder = await Recorder.open(path);
    recorder.add(frame, format, () => subject);
    const { problem } = await recorder.stop();
    if (problem) throw new InputError(problem);
  }

  /** Records from the next frame on. Recording events follow it to its end. */
  async record(path: string, limits?: RecordingLimits): Promise<void> {
    if (this.format) this.subjectOf(this.format);
    const recorder = await Recorder.open(path, limits);
    if (this.recorder) {
      await recorder.stop();
      throw new InputError(`${this.name} is already being recorded`);
    }
    this.setRecorder(recorder);
    this.report();
    void recorder.finished.then((recording) => {
      this.setRecorder(undefined);
      this.tell({ kind: 'recording', recording });
    });
    if (this.latest('state')?.state === 'ended') await recorder.stop();
  }

  /** `problem` goes into the sidecar as the reason why it was cut short. */
  async stopRecording(problem?: string): Promise<RecordingState | undefined> {
    return this.recorder?.stop(problem);
  }

  async close(): Promise<void> {
    clearInterval(this.reporter);
    await Promise.all([this.stopRecording(), this.feed.close()]);
  }

  private camera(what: string): CameraFeed {
    if (this.feed instanceof CameraFeed) return this.feed;
    throw new InputError(`${this.name} is a pipe, which has no ${what}`);
  }

  private tell(event: LiveEvent): void {
    if (event.kind === 'state' && event.state === 'ended') void this.recorder?.stop();
    this.events.tell(event);
  }

  private report(): void {
    this.tell({ kind: 'health', health: this.health.read() });
    if (this.recorder?.state.active) this.tell({ kind: 'recording', recording: this.recorder.state });
  }

  private setRecorder(recorder: Recorder | undefined): void {
    this.recorder = recorder;
    if (this.feed instanceof CameraFeed) this.feed.keepEveryFrame(recorder !== undefined);
  }

  private setFormat(format: StreamFormat): void {
    this.format = format;
    this.tell({ kind: 'format', format });
  }

  private addFrame({ buffer, bytes, ...content }: FedFrame): void {
    const { format } = this;
    if (!format) throw new Error('a frame came before its format');
    const lostBefore = this.health.lostBefore(buffer, content.droppedBefore);
    const place = { number: this.nextNumber++, length: bytes.length };
    const frame = { facts: { ...place, ...buffer, ...content, lostBefore }, bytes };
    this.health.add(frame.facts);
    if (this.recorder) this.frames.memory.keep(bytes);
    try {
      this.recorder?.add(frame, format, () => this.subjectOf(format));
    } catch (error) {
      if (!(error instanceof LayoutError)) throw error;
      void this.recorder?.stop(error.message);
    }
    this.frames.add(frame, format);
  }

  /** Throws if the user's layout does not fit the stream's frames. */
  private subjectOf(format: StreamFormat): RecordingSubject {
    const controls = this.latest('controls')?.controls ?? [];
    return { layout: this.storedLayout(format), format, device: this.latest('device')?.device, controls };
  }

  private storedLayout({ layout, compression }: StreamFormat): Layout | undefined {
    if (compression) return undefined;
    if (this.reinterpretation)
      return resolveLayout({ ...this.reinterpretation, frameSize: layout.frameSize });
    return layoutIfPossible(layout);
  }
}
