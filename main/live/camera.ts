import { InputError } from '../../app/input-error';
import type { Control, ControlKey, ControlValue } from '../../app/live/control';
import type { CaptureSettings, DeviceOffer } from '../../app/live/device';
import type { Place } from '../../app/live/location';
import type { Helper } from '../helper/client';
import { CameraStream } from './camera-stream';
import { ControlBank } from './control-bank';
import type { FeedSink } from './feed';
import { checkSettings, grantedOf, requestFormat, withOurSpelling } from './negotiate';
import { openVideoNode, readOffer, type VideoNode } from './video-node';

export interface ControlWrite extends ControlKey {
  /** Absent for the default. */
  readonly value?: ControlValue;
}

/** Chooses what to write, once the device's controls are known. */
export type ControlPlan = (controls: readonly Control[]) => readonly ControlWrite[];

/** A camera from open to close, in which it streams at most once. It takes the steps in the order that V4L2 needs. */
export class Camera {
  offer?: DeviceOffer;
  stream?: CameraStream;
  /** Such as "NV12 1920x1080", for a fault in starting. */
  formatText?: string;

  private constructor(
    readonly node: VideoNode,
    readonly bank: ControlBank,
    private readonly sink: FeedSink,
  ) {}

  static async open(helper: Helper, place: Place, sink: FeedSink): Promise<Camera> {
    const node = await openVideoNode(helper, place);
    try {
      return new Camera(node, await ControlBank.open(node), sink);
    } catch (error) {
      await helper.request('close', node.handle);
      throw error;
    }
  }

  /** Chooses the input and follows its signal. The device is described even if that fails, so that another can be picked. */
  async prepare(settings: CaptureSettings): Promise<DeviceOffer> {
    const { helper, handle } = this.node;
    let offer: DeviceOffer;
    try {
      if (settings.input !== undefined) await helper.request('select-input', handle, settings.input);
      await helper.request('lock-signal', handle);
    } finally {
      offer = this.offer = await readOffer(this.node);
      this.sink.tell({ kind: 'device', device: offer });
      await this.bank.watch();
      await this.refreshControls();
      checkSettings(settings, offer);
    }
    return offer;
  }

  /** Controls that change the layout go before the format, and the rest after it, since a format may reset them. */
  async start(offer: DeviceOffer, settings: CaptureSettings, writes: readonly ControlWrite[]): Promise<void> {
    const { helper, handle, summary } = this.node;
    const early = writes.filter((write) => this.changesLayout(write));
    for (const write of early) await this.bank.set(write, write.value);
    await requestFormat(this.node, offer, settings);
    for (const write of writes) if (!early.includes(write)) await this.bank.set(write, write.value);
    await this.refreshControls();

    const method = settings.method ?? summary.methods.at(0);
    if (!method) throw new InputError(`${summary.path} offers neither streaming nor read()`);
    const now = await helper.request('get-format', handle);
    if (method === 'read' && now.planes.length > 1)
      throw new InputError(`read() cannot carry a format with ${now.planes.length} memory planes; use mmap`);
    this.formatText = `${grantedOf({ ...now, buffers: 0 }, offer, method).format} ${now.width}x${now.height}`;
    await helper.exchange('start', [handle, method], (started) => {
      const granted = grantedOf(started, offer, method);
      const compressed = offer.formats.some(
        (format) => format.fourcc === granted.fourcc && format.compressed,
      );
      this.stream = new CameraStream(this.sink, withOurSpelling(settings, offer), granted, compressed);
    });
  }

  /** Tries every write, and then throws the first refusal. */
  async writeControls(writes: readonly ControlWrite[]): Promise<void> {
    const outcomes = await Promise.allSettled(writes.map((write) => this.bank.set(write, write.value)));
    await this.refreshControls();
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  changesLayout(key: ControlKey): boolean {
    return this.bank.find(key).flags.includes('changes-layout');
  }

  async refreshControls(extent: 'all' | 'unannounced' = 'all'): Promise<void> {
    await (extent === 'all' ? this.bank.refresh() : this.bank.poll());
    this.sink.tell({ kind: 'controls', controls: this.bank.controls });
  }

  /** Never fails: if the helper has gone, so have its handles. */
  async close(): Promise<void> {
    this.stream = undefined;
    await Promise.allSettled([this.bank.close(), this.node.helper.request('close', this.node.handle)]);
  }
}
