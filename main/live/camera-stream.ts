import { layoutIfPossible } from '../../app/layout/resolve';
import type { CaptureSettings } from '../../app/live/device';
import { fillSlots, payloadLength, placeDriverFormat, type Slot } from '../../app/live/driver-layout';
import { FIELDS, type BufferFacts } from '../../app/live/frame-facts';
import { settingChanges, type Granted } from '../../app/live/stream-format';
import type { FrameEvent } from '../helper/messages';
import type { FeedSink } from './feed';

const CLOCK_MASK = 0xe000;
const CLOCKS: Partial<Record<number, BufferFacts['clock']>> = { 0x2000: 'monotonic', 0x4000: 'copied' };
const STAMP_MASK = 0x70000;
const START_OF_EXPOSURE = 0x10000;

/** One run of a camera, from start to stop: turns the helper's frame events into frames of a known layout. */
export class CameraStream {
  /** How many have arrived. */
  frames = 0;
  private slots?: readonly Slot[];
  private nextIndex = 0;

  constructor(
    private readonly sink: FeedSink,
    private readonly asked: CaptureSettings,
    readonly granted: Granted,
    private readonly compressed: boolean,
  ) {
    sink.restarted();
    this.announce();
  }

  add(event: FrameEvent, payload: Uint8Array): void {
    const { planes } = event;
    if (planes.length !== this.granted.planes.length)
      throw new Error(
        `frame ${event.index} has ${planes.length} planes, and its format ${this.granted.planes.length}`,
      );
    const lengths = planes.map(payloadLength);
    if (lengths.reduce((sum, length) => sum + length) !== payload.length || event.index < this.nextIndex)
      throw new Error(
        `frame ${event.index} is out of order, or its planes do not add up to its ${payload.length} bytes`,
      );
    const outgrowsSlots = this.slots?.some(({ size }, plane) => lengths[plane] > size);
    if (this.frames === 0 || outgrowsSlots)
      this.announce(event.error && !outgrowsSlots ? onlyOffsets(planes) : planes);

    const content = this.slots
      ? fillSlots(this.slots, planes, payload)
      : { bytes: payload, missing: [], short: payload.length === 0 };
    const droppedBefore = event.index - this.nextIndex;
    this.nextIndex = event.index + 1;
    this.frames++;
    this.sink.frame({ buffer: bufferFacts(event), droppedBefore, ...content });
  }

  private announce(seen?: BufferFacts['planes']): void {
    const { asked, granted } = this;
    const { slots, ...placement } = placeDriverFormat(granted, this.compressed, seen);
    const strides =
      layoutIfPossible(placement.layout)?.planes.map(({ stride }) => stride) ??
      granted.planes.map(({ bytesPerLine }) => bytesPerLine);
    this.slots = slots;
    this.sink.format({ ...placement, asked, granted, changes: settingChanges(asked, granted, strides) });
  }
}

/** The length of a damaged frame says nothing about those to come. */
function onlyOffsets(planes: BufferFacts['planes']): BufferFacts['planes'] {
  return planes.map(({ dataOffset }) => ({ bytesUsed: dataOffset, dataOffset }));
}

function bufferFacts({ sequence, timestamp, field = 0, flags, error, planes }: FrameEvent): BufferFacts {
  if (flags === undefined) return { timestamp, clock: 'arrival', error, planes };
  return {
    sequence,
    timestamp,
    clock: CLOCKS[flags & CLOCK_MASK] ?? 'unknown',
    stampedAt: (flags & STAMP_MASK) === START_OF_EXPOSURE ? 'start-of-exposure' : 'end-of-frame',
    field: FIELDS[field] ?? 'any',
    flags,
    error,
    planes,
  };
}
