import type { Orientation } from '../colour/orientation';
import type { Ratio, Suggestions } from '../hints/hint';
import { InputError } from '../input-error';
import type { LayoutRequest, Rect } from '../layout/layout';

export const FILE_TYPES = ['png', 'ppm', 'pgm', 'y4m', 'dng', 'raw'] as const;
export type FileType = (typeof FILE_TYPES)[number];

export const STDOUT = '-';

/** What to write. Plain data. */
export interface ExportRequest {
  /** A path, or `STDOUT`. A run of # in the file's name stands for the frame number, with that many digits at least. */
  readonly output: string;
  /** By default, what the output's ending says. */
  readonly type?: FileType;
  /** Inclusive. With no `last`, up to the last whole frame. By default a picture is frame 0, and the rest take all. */
  readonly frames?: { readonly first: number; readonly last?: number };
  /** Bits for each channel of a picture. */
  readonly depth?: 8 | 16;
  /** In the picture as the display arranges it, before it is flipped or turned. */
  readonly region?: Rect;
  readonly orientation?: Orientation;
  /** One plane alone: its samples as a grey picture, or for raw output its rows without padding. */
  readonly plane?: number;
  /** The frames of raw or Y4M output. Their size follows from the region. */
  readonly to?: Pick<LayoutRequest, 'format' | 'strides' | 'rows' | 'matrix' | 'range'>;
  /** For Y4M. By default the source's, or else 25. */
  readonly frameRate?: Ratio;
  /** What the source says of itself, for Y4M to pass on. `exportFrames` fills it in. */
  readonly suggestions?: Suggestions;
}

/** Each of these holds one frame. */
export function isPictureType(type: FileType): boolean {
  return type !== 'y4m' && type !== 'raw';
}

export function fileTypeOf({ output, type, to, plane }: ExportRequest): FileType {
  const named =
    type ?? FILE_TYPES.find((ending) => ending !== 'raw' && output.toLowerCase().endsWith(`.${ending}`));
  if (named) return named;
  if (to?.format !== undefined || plane !== undefined) return 'raw';
  throw new InputError(
    output === STDOUT
      ? 'say what to write to stdout: --to FORMAT for raw frames, or --type png, ppm, pgm, y4m or dng'
      : `cannot tell what to write from the name ${output}: end it in .png, .ppm, .pgm, .y4m or .dng, ` +
          'or give --to FORMAT for raw frames',
  );
}
