import { toByte } from '../colour/colour';
import type { Display } from '../colour/display';
import { referenceRgb } from '../colour/reference';
import { channelAt, type Channel, type Component } from '../formats/format';
import { InputError } from '../input-error';
import type { Layout } from '../layout/layout';
import { isMissing, type Frame } from '../storage/frame';
import { locateSample, readSample, type SampleLocation } from './locate';

export interface ProbedSample extends SampleLocation {
  readonly channel: Channel;
  readonly bits: number;
  /** At the sample's own depth. Absent where the frame ends before it. */
  readonly value?: number;
}

interface ProbedPixel {
  readonly x: number;
  readonly y: number;
  /** 8-bit. Absent if any sample is missing. */
  readonly rgb?: readonly number[];
  readonly samples: readonly ProbedSample[];
}

/** Everything stored for one pixel, and the colour that it makes. */
export function probePixel(frame: Frame, x: number, y: number, display: Display = {}): ProbedPixel {
  const { layout, bytes } = frame;
  refuseOutside(layout, x, y);
  const samples = layout.format.components.map((component) => probeSample(frame, component, x, y));
  if (samples.some(({ value }) => value === undefined)) return { x, y, samples };
  return { x, y, rgb: referenceRgb(layout, bytes, x, y, display).map(toByte), samples };
}

/** The sample of one component that covers a pixel. */
export function probeSample(frame: Frame, component: Component, x: number, y: number): ProbedSample {
  const { layout, bytes } = frame;
  const [column, row] = [Math.floor(x / component.subX), Math.floor(y / component.subY)];
  const location = locateSample(layout, component, column, row);
  const absent = location.slices.some(({ offset }) => isMissing(frame, offset));
  return {
    ...location,
    channel: channelAt(layout.format, component.channel, x, y),
    bits: component.bits,
    value: absent ? undefined : readSample(layout, bytes, component, column, row),
  };
}

export function refuseOutside({ width, height }: Layout, x: number, y: number): void {
  if (x >= width || y >= height)
    throw new InputError(
      `pixel ${x},${y} is outside the ${width}x${height} picture, which ends at ${width - 1},${height - 1}`,
    );
}
