/** Where a source keeps its frames. Plain data and pure functions, so both processes can count and locate. */
import { InputError } from '../input-error';
import { planeDataEnd, planeEnd } from '../layout/addressing';
import type { Layout } from '../layout/layout';
import { counted } from '../text/numbers';

/** A run of a frame's bytes in one file. */
export interface Extent {
  readonly file: number;
  readonly fileOffset: number;
  readonly frameOffset: number;
  readonly length: number;
}

export type Framing =
  /** One file, with a frame every `frameSize` bytes after `skip`. */
  | { readonly kind: 'contiguous' }
  /** Each file holds one plane of every frame; the last file holds all remaining planes. */
  | { readonly kind: 'file-per-plane' };

export interface Storage {
  readonly files: readonly { readonly name: string; readonly size: number }[];
  readonly framing: Framing;
}

export interface FrameCount {
  /** Frames with every sample present. The last may lack its final padding. */
  readonly whole: number;
  /** Bytes after the last whole frame. */
  readonly leftover: number;
  /** The whole frames, and one more if the leftover is enough to look at. */
  readonly viewable: number;
}

/** What a byte of a file is to the frames. */
export type FilePlace =
  | { readonly kind: 'header' }
  | { readonly kind: 'frame'; readonly frame: number; readonly frameOffset: number };

/** A part of every frame that repeats at a fixed pitch in one file. */
interface Track {
  readonly start: number;
  readonly frameOffset: number;
  readonly pitch: number;
  /** How much of the pitch must be present for the part to be whole. */
  readonly needed: number;
}

export function countFrames(storage: Storage, layout: Layout): FrameCount {
  const tracks = tracksOf(storage, layout);
  const lengths = tracks.map(({ start }, file) => Math.max(0, storage.files[file].size - start));
  const whole = Math.min(
    ...tracks.map(({ pitch, needed }, file) => Math.floor((lengths[file] - needed) / pitch) + 1),
  );
  const leftover = tracks.reduce(
    (sum, { pitch }, file) => sum + Math.max(0, lengths[file] - whole * pitch),
    0,
  );
  const worthShowing = leftover >= (whole === 0 ? 1 : layout.planes[0].rowBytes);
  return { whole, leftover, viewable: whole + (worthShowing ? 1 : 0) };
}

/** The bytes of a frame that the files really hold. */
export function frameExtents(storage: Storage, layout: Layout, frame: number): Extent[] {
  return tracksOf(storage, layout).flatMap(({ start, frameOffset, pitch }, file) => {
    const fileOffset = start + frame * pitch;
    const length = Math.min(pitch, storage.files[file].size - fileOffset);
    return length > 0 ? [{ file, fileOffset, frameOffset, length }] : [];
  });
}

/** Where a frame's byte is in the files, or would be if they were long enough. */
export function fileAddress(
  storage: Storage,
  layout: Layout,
  frame: number,
  frameOffset: number,
): { file: number; offset: number } {
  const tracks = tracksOf(storage, layout);
  const file = tracks.findLastIndex((track) => track.frameOffset <= frameOffset);
  const track = tracks[file];
  return { file, offset: track.start + frame * track.pitch + frameOffset - track.frameOffset };
}

/** The inverse of `fileAddress`. The frame may lie past the whole ones. */
export function filePlace(storage: Storage, layout: Layout, file: number, offset: number): FilePlace {
  const { start, frameOffset, pitch } = tracksOf(storage, layout)[file];
  if (offset < start) return { kind: 'header' };
  return {
    kind: 'frame',
    frame: Math.floor((offset - start) / pitch),
    frameOffset: frameOffset + ((offset - start) % pitch),
  };
}

function tracksOf({ files, framing }: Storage, layout: Layout): Track[] {
  const { skip, frameSize, dataEnd, planes, format } = layout;
  if (framing.kind === 'contiguous')
    return [{ start: skip, frameOffset: 0, pitch: frameSize, needed: dataEnd }];

  const inOrder = planes.every((plane, index) => index === 0 || plane.offset >= planeEnd(planes[index - 1]));
  if (files.length > planes.length)
    throw new InputError(
      `${counted(files.length, 'file')} were given, but ${format.name} has ${counted(planes.length, 'plane')}`,
    );
  if (!inOrder)
    throw new InputError(
      `${format.name}'s planes interleave or are out of order here, so they cannot come from separate files`,
    );
  return files.map((_, file) => {
    const frameOffset = file === 0 ? 0 : planeEnd(planes[file - 1]);
    const isLast = file === files.length - 1;
    return {
      start: file === 0 ? skip : 0,
      frameOffset,
      pitch: (isLast ? frameSize : planeEnd(planes[file])) - frameOffset,
      needed: (isLast ? dataEnd : planeDataEnd(planes[file])) - frameOffset,
    };
  });
}
