/** What a stream's frames are, as the driver granted them. */
import type { LayoutRequest } from '../layout/layout';
import { rateText, type CaptureSettings, type IoMethod, type Rates } from './device';
import type { DriverColour } from './driver-colour';
import type { Field } from './frame-facts';

export interface StreamFormat {
  /** Every stride and offset is the driver's own. It resolves unless there is a `problem`; a compressed stream's has only a size. */
  readonly layout: LayoutRequest;
  /** Why the bytes cannot be drawn through `layout`. They can still be shown as hex, and recorded. */
  readonly problem?: string;
  /** Frames then vary in length. A browser can decode "jpeg". */
  readonly compression?: 'jpeg' | 'other';
  /** The rest is absent for a pipe. */
  readonly asked?: CaptureSettings;
  readonly granted?: Granted;
  readonly changes?: readonly SettingChange[];
}

export interface Granted extends Rates {
  readonly input?: number;
  /** Our name for it where we know it, or else the fourcc. */
  readonly format: string;
  readonly fourcc: string;
  readonly width: number;
  readonly height: number;
  readonly fps?: number;
  readonly field: Field;
  readonly method: IoMethod;
  readonly buffers: number;
  /** One for each memory plane. */
  readonly planes: readonly { readonly bytesPerLine: number; readonly sizeImage: number }[];
  readonly colour: DriverColour;
}

/** A request that the driver changed. */
interface SettingChange {
  readonly setting: 'format' | 'size' | 'rate' | 'stride';
  readonly asked: string;
  readonly granted: string;
}

/** `asked.format` must be spelt as `Granted.format` is. `strides` are those of the colour planes. */
export function settingChanges(
  asked: CaptureSettings,
  granted: Granted,
  strides: readonly number[],
): SettingChange[] {
  const { width = granted.width, height = granted.height, fps } = asked;
  const askedStrides = asked.strides?.map((stride, plane) => stride ?? strides[plane]).join(',');
  const pairs: [SettingChange['setting'], string | undefined, string][] = [
    ['format', asked.format, granted.format],
    ['size', `${width}x${height}`, `${granted.width}x${granted.height}`],
    [
      'rate',
      fps ? `${rateText(fps)} fps` : undefined,
      granted.fps ? `${rateText(granted.fps)} fps` : 'its own rate',
    ],
    ['stride', askedStrides, strides.slice(0, asked.strides?.length).join(',')],
  ];
  return pairs.flatMap(([setting, wanted, got]) =>
    wanted && wanted !== got ? [{ setting, asked: wanted, granted: got }] : [],
  );
}

export function describeChange({ setting, asked, granted }: SettingChange): string {
  return `the driver changed the ${setting}: asked ${asked}, granted ${granted}`;
}
