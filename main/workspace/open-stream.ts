import { InputError } from '../../app/input-error';
import type { LayoutRequest } from '../../app/layout/layout';
import { isOpaque, opaqueRequest } from '../../app/layout/opaque';
import { minimalRequest } from '../../app/layout/request';
import { layoutIfPossible } from '../../app/layout/resolve';
import type { LiveEvent } from '../../app/live/events';
import type { LiveFrame } from '../../app/live/frame-facts';
import type { StreamFormat } from '../../app/live/stream-format';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import { memorySource } from '../../app/storage/byte-source';
import type { Dump } from '../../app/storage/dump';
import type { LiveSource } from '../live/live-source';
import type { FrameRange } from './open-dump';

/** Short, since the page can ask for nothing else on its stream meanwhile. */
const FRAME_WAIT_MILLISECONDS = 250;

/** A camera or a pipe that is open in the window. */
export class OpenStream {
  readonly paths = [];
  info: SourceInfo;
  private readonly waiting = new Set<() => void>();
  private readonly unsubscribe: () => void;

  constructor(
    readonly live: LiveSource,
    identity: Pick<SourceInfo, 'id' | 'location' | 'layout' | 'origin' | 'notes' | 'layoutRevision'>,
    private readonly hear: { change: () => void; event: (event: LiveEvent) => void },
  ) {
    const { name } = live;
    const storage = { files: [{ name, size: 0 }], framing: { kind: 'contiguous' } } as const;
    this.info = {
      ...identity,
      name,
      storage,
      live: live.isDevice ? 'device' : 'pipe',
      planeFiles: [],
      revision: 0,
      suggestions: {},
      lasting: false,
    };
    this.unsubscribe = live.subscribe((event) => this.onEvent(event));
  }

  /** The latest event of each kind, for a page that has just connected. */
  get latestEvents(): LiveEvent[] {
    const events: LiveEvent[] = [];
    this.live.subscribe((event) => event.kind !== 'frame' && events.push(event))();
    return events;
  }

  setLayout(layout: LayoutRequest, origin: SourceInfo['origin']): void {
    const format = this.live.latest('format')?.format;
    const isDrivers =
      this.live.isDevice && format && JSON.stringify(layout) === JSON.stringify(windowLayout(format));
    this.live.setLayout(isDrivers ? undefined : layout);
    this.info = { ...this.info, layout, origin: isDrivers ? 'driver' : origin };
  }

  /** The newest frame, as soon as it is not the one numbered `after`. */
  async nextFrame(after?: number): Promise<LiveFrame | undefined> {
    const take = (): LiveFrame | undefined => {
      // The newest frame may have been taken by an earlier page, or by a worker that died with it.
      const isBehind = this.live.latest('frame')?.facts.number !== after;
      const frame = this.live.frames.takeNewest() ?? (isBehind ? this.live.frames.get() : undefined);
      return frame?.facts.number === after ? undefined : frame;
    };
    return take() ?? this.frameOrTimeout().then(take);
  }

  keptFrame(number: number): LiveFrame {
    const frame = this.live.frames.get(number);
    if (!frame) throw new InputError(`frame ${number} is no longer kept`);
    return frame;
  }

  /** Gives recent frames as a dump of their own, counted from 0. */
  withFrames<T>(
    { first, last }: FrameRange,
    use: (dump: Dump, frames: FrameRange) => Promise<T>,
  ): Promise<T> {
    const kept = this.live.frames.list().filter(({ number }) => number >= first && number <= last);
    const files = (kept.length > 0 ? kept : [{ number: first }]).map(({ number }) => {
      const { facts, bytes } = this.keptFrame(number);
      const cut = facts.missing.find(({ end }) => end >= bytes.length)?.start;
      return memorySource(`frame ${number}`, bytes.subarray(0, cut));
    });
    return use({ files, framing: { kind: 'file-per-frame' } }, { first: 0, last: files.length - 1 });
  }

  async close(): Promise<void> {
    this.unsubscribe();
    await this.live.close();
  }

  private onEvent(event: LiveEvent): void {
    if (event.kind === 'frame') return this.waiting.forEach((wake) => wake());
    if (event.kind === 'format' && this.live.isDevice) this.followDriver(event.format);
    this.hear.event(event);
  }

  /** A reinterpretation was made for the old format, so it ends with it. */
  private followDriver(format: StreamFormat): void {
    this.live.setLayout(undefined);
    const notes = format.problem && !format.compression ? [format.problem] : [];
    this.info = {
      ...this.info,
      layout: windowLayout(format),
      origin: 'driver',
      notes,
      layoutRevision: this.info.layoutRevision + 1,
    };
    this.hear.change();
  }

  private frameOrTimeout(): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.waiting.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, FRAME_WAIT_MILLISECONDS);
      this.waiting.add(wake);
    });
  }
}

/** The driver's layout in its shortest form. A compressed stream gets one that holds its largest frame. */
export function windowLayout({ layout, granted }: StreamFormat): LayoutRequest {
  const format = layout.format ?? granted?.format;
  if (granted && isOpaque({ format })) {
    const files = [{ name: '', size: granted.planes[0].sizeImage }];
    return opaqueRequest({ format }, { files, framing: { kind: 'contiguous' } });
  }
  const resolved = layoutIfPossible(layout);
  return resolved ? minimalRequest(resolved) : layout;
}
