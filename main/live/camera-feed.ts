import { InputError } from '../../app/input-error';
import type { CaptureSettings, DeviceSummary } from '../../app/live/device';
import { describeFault, FaultError, type Fault, type FaultCode } from '../../app/live/fault';
import { placeName, type Place } from '../../app/live/location';
import { CallError, HelperGone, type Helper } from '../helper/client';
import { startHelper } from '../helper/connect';
import type { HelperEvent } from '../helper/messages';
import { Camera, type ControlPlan, type ControlWrite } from './camera';
import { listDevices } from './devices';
import { faultOf } from './fault-of';
import type { FeedSink } from './feed';
import { checkSettings } from './negotiate';
import { Recovery } from './recovery';

const POLL_MILLISECONDS = 1000;
const FRAMES_THAT_PROVE_RECOVERY = 5;
const LEAST_SILENCE_SECONDS = 2;
const SILENT_INTERVALS = 3;
/** Frames that may wait in the helper. A live view wants the newest, and a recording wants them all. */
const RECORDING_BACKLOG_BYTES = 128 * 2 ** 20;

/** Keeps a camera streaming through its faults. Everything that touches the device takes its turn in one queue. */
export class CameraFeed {
  private helper?: Helper;
  private camera?: Camera;
  /** How to know the camera again if it comes back under another number. */
  private known?: DeviceSummary;
  private turn: Promise<unknown> = Promise.resolve();
  private readonly recovery = new Recovery();
  private readonly closing = new AbortController();
  private readonly poller = setInterval(() => this.refreshControls('unannounced'), POLL_MILLISECONDS);
  private readonly refreshesDue = new Set<string>();
  private retryTimer?: NodeJS.Timeout;
  private wasUnplugged = false;
  private backlog = 0;

  constructor(
    private place: Place,
    private settings: CaptureSettings,
    /** Written at the next start, and then forgotten. */
    private plan: ControlPlan | undefined,
    private readonly sink: FeedSink,
  ) {}

  /** Resolves when the attempt is over. How it went is told by a state event. */
  async start(settings = this.settings): Promise<void> {
    checkSettings(settings, this.camera?.offer);
    await this.inTurn(() => {
      this.settings = settings;
      return this.startAfresh();
    });
  }

  /** A control that changes the layout is locked while buffers exist, so the stream stops for it. */
  writeControls(writes: readonly ControlWrite[]): Promise<void> {
    return this.inTurn(async () => {
      const { camera } = this;
      if (!camera)
        throw new InputError(`${placeName(this.place)} is not open, so its controls cannot be set`);
      if (!camera.stream || !writes.some((write) => camera.changesLayout(write)))
        return camera.writeControls(writes);
      try {
        const idle = await this.reopen();
        await idle.bank.refresh();
        await idle.writeControls(writes);
      } finally {
        await this.startAfresh();
      }
    }).catch((error: unknown) => {
      if (error instanceof CallError || error instanceof HelperGone)
        throw new FaultError(faultOf(error, this.place));
      throw error;
    });
  }

  keepEveryFrame(keep: boolean): void {
    this.backlog = keep ? RECORDING_BACKLOG_BYTES : 0;
    this.helper?.request('set-backlog', this.backlog).catch(() => {});
  }

  async close(): Promise<void> {
    this.closing.abort();
    clearInterval(this.poller);
    clearTimeout(this.retryTimer);
    await this.helper?.close();
    await this.turn;
    await this.helper?.close();
  }

  private inTurn(action: () => Promise<void>): Promise<void> {
    const result = this.turn.then(() => (this.closing.signal.aborted ? undefined : action()));
    this.turn = result.catch(() => {});
    return result;
  }

  private startAfresh(): Promise<void> {
    this.recovery.reset();
    this.sink.tell({ kind: 'state', state: 'starting' });
    return this.attempt();
  }

  private async attempt(): Promise<void> {
    clearTimeout(this.retryTimer);
    try {
      const camera = await this.reopen();
      const offer = await camera.prepare(this.settings);
      const writes = this.plan?.(camera.bank.controls) ?? [];
      this.plan = undefined;
      await camera.start(offer, this.settings, writes);
    } catch (error) {
      await this.suffer(faultOf(error, this.place, this.camera?.formatText));
    }
  }

  private async reopen(): Promise<Camera> {
    await this.closeCamera();
    const helper = this.helper && !this.helper.isGone ? this.helper : await this.connect();
    if (this.wasUnplugged) this.place = { ...this.place, path: await this.findAgain(helper) };
    const camera = (this.camera = await Camera.open(helper, this.place, this.sink));
    this.known = camera.node.summary;
    this.wasUnplugged = false;
    return camera;
  }

  private async connect(): Promise<Helper> {
    const helper = (this.helper = await startHelper(this.place.machine, this.closing.signal));
    this.recovery.isDisconnected = false;
    helper.eventMemory = (length) => this.sink.memory(length);
    helper.onEvent = (event, payload) => this.hear(event, payload);
    void helper.gone.then((error) => this.interrupt(faultOf(error, this.place)));
    await helper.request('set-backlog', this.backlog);
    return helper;
  }

  /** Prefers the same socket and number, and takes any camera of the same name. */
  private async findAgain(helper: Helper): Promise<string> {
    const { known, place } = this;
    if (!known || known.path.startsWith('/dev/v4l/')) return place.path;
    const likeness = ({ bus, path }: DeviceSummary): number =>
      2 * Number(bus === known.bus) + Number(path === known.path);
    const devices = await listDevices(helper, place.machine);
    const best = devices
      .filter(({ name }) => name === known.name)
      .sort((a, b) => likeness(b) - likeness(a))
      .at(0);
    if (!best) throw new FaultError(this.fault('unplugged'));
    return best.path;
  }

  private async closeCamera(): Promise<void> {
    const { camera } = this;
    this.camera = undefined;
    await camera?.close();
  }

  private hear(event: HelperEvent, payload: Uint8Array): void {
    if (event.event === 'controls') return this.refreshControls('all');
    const stream = this.camera?.stream;
    if (!stream) return;
    if (event.event === 'frame') {
      this.sink.tell({ kind: 'state', state: 'streaming' });
      stream.add(event, payload);
      if (stream.frames === FRAMES_THAT_PROVE_RECOVERY) this.recovery.reset();
    } else if (event.event === 'silence') {
      if (
        event.seconds < Math.max(LEAST_SILENCE_SECONDS, SILENT_INTERVALS / (stream.granted.fps ?? Infinity))
      )
        return;
      const fault = event.hasSignal ? this.fault('no-frames', `${event.seconds} s`) : this.fault('no-signal');
      this.sink.tell({ kind: 'state', state: 'recovering', fault });
    } else {
      this.interrupt(
        event.event === 'stopped'
          ? faultOf(new CallError(event.failed), this.place)
          : this.fault('source-change'),
      );
    }
  }

  /** A running stream has stopped. By its turn a new one may have started, and the fault is then history. */
  private interrupt(fault: Fault): void {
    const stream = this.camera?.stream;
    if (stream)
      void this.inTurn(async () => (this.camera?.stream === stream ? this.suffer(fault) : undefined));
  }

  private async suffer(cause: Fault): Promise<void> {
    const fault = cause.code === 'absent' && this.known ? this.fault('unplugged') : cause;
    if (this.camera) this.camera.stream = undefined;
    this.wasUnplugged ||= fault.code === 'unplugged';
    // The handle will never work again, and while it is open the kernel keeps the node's number.
    if (fault.code === 'unplugged') await this.closeCamera();
    if (this.closing.signal.aborted) return;
    const delay = this.recovery.delayAfter(fault);
    if (delay !== undefined) this.retryTimer = setTimeout(() => void this.inTurn(() => this.retry()), delay);
    const stopped = fault.code === 'end-of-stream' ? 'ended' : 'failed';
    this.sink.tell({ kind: 'state', state: delay === undefined ? stopped : 'recovering', fault });
  }

  private async retry(): Promise<void> {
    if (!this.camera?.stream) await this.attempt();
  }

  /** A failure here is not reported, since the stream meets the same cause. */
  private refreshControls(extent: 'all' | 'unannounced'): void {
    if (this.refreshesDue.has(extent)) return;
    this.refreshesDue.add(extent);
    this.inTurn(async () => {
      this.refreshesDue.delete(extent);
      await this.camera?.refreshControls(extent);
    }).catch(() => {});
  }

  private fault(code: FaultCode, detail?: string): Fault {
    return describeFault(code, placeName(this.place), detail);
  }
}
