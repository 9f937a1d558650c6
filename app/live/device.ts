/** What a capture device is and offers. Plain data; `devices --json` prints it, so the names are public. */
import type { Control } from './control';

export interface DeviceSummary {
  /** On the machine that has the device. */
  readonly path: string;
  /** What opens it from here: the path, or an ssh:// address. */
  readonly location: string;
  readonly name: string;
  readonly driver: string;
  readonly bus: string;
  readonly multiPlanar: boolean;
  readonly methods: readonly IoMethod[];
  /** The node is the end of a pipeline that is set up with media-ctl. */
  readonly mediaController: boolean;
  /** Why it could not be opened. Then only its path and name are known. */
  readonly problem?: string;
}

export const IO_METHODS = ['mmap', 'read'] as const;
export type IoMethod = (typeof IO_METHODS)[number];

/** The formats are those of the current input. */
export interface DeviceOffer extends DeviceSummary {
  readonly inputs: readonly DeviceInput[];
  readonly input?: number;
  readonly formats: readonly DeviceFormat[];
}

export interface DeviceDetails extends DeviceOffer {
  readonly controls: readonly Control[];
}

interface DeviceInput {
  readonly index: number;
  readonly name: string;
  readonly hasSignal: boolean;
}

export interface DeviceFormat {
  /** Our name for it where we know it, or else the fourcc. */
  readonly name: string;
  readonly fourcc: string;
  readonly description: string;
  readonly compressed: boolean;
  /** A device gives either a list of sizes or a range. */
  readonly sizes: readonly DiscreteSize[];
  readonly sizeRange?: { readonly width: Steps; readonly height: Steps };
}

interface DiscreteSize extends Rates {
  readonly width: number;
  readonly height: number;
}

/** In frames a second: a list, a range, or neither where the rate cannot be chosen. */
export interface Rates {
  readonly rates: readonly number[];
  readonly rateRange?: { readonly min: number; readonly max: number };
}

interface Steps {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

/** What to ask of a device. What is left out stays as the device has it, but a new format resets the stride. */
export interface CaptureSettings {
  readonly input?: number;
  /** Any name of a format, or a fourcc that the device lists. */
  readonly format?: string;
  readonly width?: number;
  readonly height?: number;
  readonly fps?: number;
  /** One for each colour plane. Those left out follow V4L2's rule from the first. */
  readonly strides?: readonly (number | null | undefined)[];
  readonly method?: IoMethod;
}

/** "30", "12.5", "29.97". */
export function rateText(fps: number): string {
  return String(Number(fps.toFixed(3)));
}
