import type { Matrix, Range } from '../colour/colour';
import type { PixelFormat, Tiling } from '../formats/format';
import type { Recoding } from '../formats/recode';
import { InputError } from '../input-error';

export const MAX_SIDE = 32_768;
export const MAX_FRAME_BYTES = 2 ** 30;
/** As in V4L2. */
export const MAX_PLANES = 8;
export const LONGEST_FORMAT_NAME = 100;

/** One number for each colour plane. A place left empty takes its default. */
export type PerPlane = readonly (number | null | undefined)[];

/** What someone asked for or knows. It is plain data, so it is what crosses between threads and processes. */
export interface LayoutRequest extends Recoding {
  readonly format?: string;
  readonly width?: number;
  readonly height?: number;
  readonly strides?: PerPlane;
  readonly rows?: PerPlane;
  readonly offsets?: PerPlane;
  readonly skip?: number;
  readonly frameSize?: number;
  readonly matrix?: Matrix;
  readonly range?: Range;
}

/** How a plane's lines are placed after its offset. */
export type Addressing =
  | { readonly kind: 'linear' }
  /** Every `period` bytes hold one of this plane's lines at each of `slots`. */
  | { readonly kind: 'interleaved'; readonly period: number; readonly slots: readonly number[] }
  | { readonly kind: 'tiled'; readonly tiling: Tiling };

export interface PlaneLayout {
  readonly name: string;
  /** From the start of the frame. */
  readonly offset: number;
  readonly stride: number;
  /** The bytes of each row that hold samples; the rest of the stride is padding. */
  readonly rowBytes: number;
  /** Stored rows, of which the first `usedRows` hold samples. */
  readonly rows: number;
  readonly usedRows: number;
  readonly addressing: Addressing;
}

/** A format placed in bytes. Only `resolveLayout` makes one, so it is always valid. */
export interface Layout {
  readonly format: PixelFormat;
  readonly recoding: Recoding;
  readonly width: number;
  readonly height: number;
  readonly planes: readonly PlaneLayout[];
  /** Bytes before the first frame. */
  readonly skip: number;
  /** The distance between frames. */
  readonly frameSize: number;
  /** One past the last sample byte. A frame this long is whole, though its last padding is absent. */
  readonly dataEnd: number;
  readonly colour: { readonly matrix: Matrix; readonly range: Range };
}

/** An impossible layout. `field` and `plane` tell a form where to show the message. */
export class LayoutError extends InputError {
  constructor(
    message: string,
    readonly field: keyof LayoutRequest,
    readonly plane?: number,
  ) {
    super(message);
  }
}

/** A half-open run of byte offsets. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}
