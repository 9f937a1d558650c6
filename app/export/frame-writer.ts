import type { Size } from '../colour/arrangement';
import type { Converter } from '../convert/converter';
import { InputError } from '../input-error';
import type { Frame } from '../storage/frame';
import { grouped } from '../text/numbers';

/** Turns each frame of an export into its bytes in a file. */
export interface FrameWriter {
  /** What comes before the first frame of each file. */
  readonly fileHeader?: Uint8Array;
  /** The room that `write` needs. It must start as zeros, and can then be used for frame after frame. */
  readonly size: number;
  /** Whether a truncated frame shows what is missing, rather than taking it as zeros. */
  readonly marksMissing: boolean;
  readonly notes: readonly string[];
  write(converter: Converter, frame: Frame, into: Uint8Array): void;
  /**
   * Gives what `write` would, where it lies in the converter's memory. It is offered only where converting is so
   * quick that copying the frame in and out would be most of the work.
   */
  readonly drawInPlace?: (converter: Converter, frame: Frame) => Uint8Array;
  /** Gives the frame's bytes from what `write` left, where they are not simply that. */
  compress?(written: Uint8Array, frame: Frame): Uint8Array;
}

const MOST_PICTURE_BYTES = 2_000_000_000;

export function refuseOversize({ width, height }: Size, pixelBytes: number): void {
  const bytes = width * height * pixelBytes;
  if (bytes > MOST_PICTURE_BYTES)
    throw new InputError(
      `a ${width}x${height} picture takes ${grouped(bytes)} bytes, over the limit of ${grouped(MOST_PICTURE_BYTES)}; export a region of it`,
    );
}

export function ascii(text: string): Uint8Array {
  return Uint8Array.from(text, (letter) => letter.charCodeAt(0));
}

/** The same frames, each behind a header. */
export function withFrameHeader(header: Uint8Array, writer: FrameWriter): FrameWriter {
  return {
    ...writer,
    drawInPlace: undefined,
    size: header.length + writer.size,
    write(converter, frame, into) {
      into.set(header);
      writer.write(converter, frame, into.subarray(header.length));
    },
  };
}
