/** Frames that follow each other at the pitch that the layout gives, in one file or in one for each plane. */
import { InputError } from '../input-error';
import { planeDataEnd } from '../layout/addressing';
import type { Layout } from '../layout/layout';
import { counted } from '../text/numbers';
import { bufferStarts, bytesNeeded } from './memory-planes';
import type { FrameCount, FrameMap, Storage } from './storage';

/** A part of every frame that repeats at a fixed pitch in one file. */
interface Track {
  readonly start: number;
  /** The file's bytes from `start` on. */
  readonly length: number;
  readonly frameOffset: number;
  readonly pitch: number;
  /** How much of the pitch must be present for the part to be whole. */
  readonly needed: number;
}

export function trackMap(storage: Storage, layout: Layout): FrameMap {
  const tracks = tracksOf(storage, layout);
  return {
    count: () => countTracks(tracks, layout),
    extents: (frame) =>
      tracks.flatMap(({ start, length: stored, frameOffset, pitch }, file) => {
        const length = Math.min(pitch, stored - frame * pitch);
        return length > 0 ? [{ file, fileOffset: start + frame * pitch, frameOffset, length }] : [];
      }),
    address(frame, frameOffset) {
      const file = tracks.findLastIndex((track) => track.frameOffset <= frameOffset);
      const track = tracks[file];
      return { file, offset: track.start + frame * track.pitch + frameOffset - track.frameOffset };
    },
    place(file, offset) {
      const { start, frameOffset, pitch } = tracks[file];
      if (offset < start) return { kind: 'header' };
      const frame = Math.floor((offset - start) / pitch);
      return { kind: 'frame', frame, frameOffset: frameOffset + ((offset - start) % pitch) };
    },
  };
}

function countTracks(tracks: readonly Track[], layout: Layout): FrameCount {
  const whole = Math.min(
    ...tracks.map(({ length, pitch, needed }) => Math.floor((length - needed) / pitch) + 1),
  );
  const leftover = tracks.reduce((sum, { length, pitch }) => sum + Math.max(0, length - whole * pitch), 0);
  const worthShowing = leftover >= (whole === 0 ? 1 : layout.planes[0].rowBytes);
  return { whole, leftover, viewable: whole + (worthShowing ? 1 : 0) };
}

function tracksOf({ files }: Storage, layout: Layout): Track[] {
  const starts = bufferStarts(layout, files.length);
  if (!starts) throw misfit(files.length, layout);
  return starts.map((frameOffset, file) => {
    const start = file === 0 ? layout.skip : 0;
    const isLast = file === files.length - 1;
    return {
      start,
      length: Math.max(0, files[file].size - start),
      frameOffset,
      pitch: (isLast ? layout.frameSize : starts[file + 1]) - frameOffset,
      needed: (isLast ? bytesNeeded(layout) : planeDataEnd(layout.planes[file])) - frameOffset,
    };
  });
}

function misfit(files: number, { format, planes }: Layout): InputError {
  return new InputError(
    files > planes.length
      ? `${counted(files, 'file')} were given, but ${format.name} has ${counted(planes.length, 'plane')}`
      : `${format.name}'s planes interleave or are out of order here, so they cannot come from separate files`,
  );
}
