/** Frames that the files delimit themselves: a container's records, or one file for each. */
import { planeDataEnd } from '../layout/addressing';
import type { Layout } from '../layout/layout';
import { bufferStarts, bytesNeeded } from './memory-planes';
import type { Extent, FilePlace, FrameCount, FrameMap, RecordRun, Storage } from './storage';

/** A memory plane's bytes in its file, as far as the file goes. */
type StoredPart = Omit<Extent, 'frameOffset'>;

/** A part with its place in the frame, of which the frame has `room` for so many bytes. */
interface PlacedPart extends Extent {
  readonly room: number;
  readonly needed: number;
}

export function recordMap(storage: Storage, layout: Layout): FrameMap {
  return {
    count: () => countRecords(storage, layout),
    extents: (frame) =>
      placedParts(storage, layout, frame)
        .map(({ file, fileOffset, frameOffset, length, room }) => ({
          file,
          fileOffset,
          frameOffset,
          length: Math.min(length, room),
        }))
        .filter(({ length }) => length > 0),
    address(frame, frameOffset) {
      const part = placedParts(storage, layout, frame).findLast((each) => each.frameOffset <= frameOffset);
      if (part) return { file: part.file, offset: part.fileOffset + frameOffset - part.frameOffset };
      const file = storage.files.length - 1;
      return { file, offset: storage.files[file].size + frameOffset };
    },
    place: (file, offset) => placeInRecords(storage, layout, file, offset),
  };
}

function recordCount({ files, framing }: Storage): number {
  if (framing.kind !== 'records') return files.length;
  const last = framing.runs.at(-1);
  return last ? last.frame + last.count : 0;
}

export function storedLength(storage: Storage, skip: number, frame: number): number {
  return storedParts(storage, skip, frame).reduce((sum, { length }) => sum + length, 0);
}

/** Stretches of frames that are stored alike, so that a long file is judged by a few of its frames. */
export function likeFrames(storage: Storage): { frame: number; count: number }[] {
  const { files, framing } = storage;
  if (framing.kind !== 'records') return files.map((_, frame) => ({ frame, count: 1 }));
  const last = framing.runs.at(-1);
  if (!last || last.count === 1) return [...framing.runs];
  // The file may end inside its last record.
  const lastButOne = { frame: last.frame, count: last.count - 1 };
  return [...framing.runs.slice(0, -1), lastButOne, { frame: recordCount(storage) - 1, count: 1 }];
}

export function isWholeRecord(storage: Storage, layout: Layout, frame: number): boolean {
  const parts = placedParts(storage, layout, frame);
  return parts.length > 0 && parts.every(({ length, needed }) => length >= needed);
}

function countRecords(storage: Storage, layout: Layout): FrameCount {
  const { files, framing } = storage;
  const viewable = recordCount(storage);
  let whole = viewable;
  while (whole > 0 && !isWholeRecord(storage, layout, whole - 1))
    whole =
      framing.kind === 'records' && whole < viewable ? runOfFrame(framing.runs, whole - 1).frame : whole - 1;
  if (framing.kind !== 'records')
    return { whole, viewable, leftover: files.slice(whole).reduce((sum, { size }) => sum + size, 0) };
  const end = viewable === 0 ? files[0].size : recordStart(runOfFrame(framing.runs, whole), whole);
  return { whole, viewable, leftover: Math.max(0, files[0].size - end) };
}

function placeInRecords(storage: Storage, layout: Layout, file: number, offset: number): FilePlace {
  const { framing } = storage;
  let frame = file;
  if (framing.kind === 'records') {
    if (framing.runs.length === 0 || offset < framing.runs[0].start) return { kind: 'header' };
    const run = lastRunWhere(framing.runs, ({ start }) => start <= offset);
    frame = run.frame + Math.min(run.count, Math.floor((offset - run.start) / run.pitch));
    if (frame === recordCount(storage))
      return { kind: 'frame', frame, frameOffset: offset - recordStart(run, frame) };
  }
  for (const { fileOffset, frameOffset, length, room } of placedParts(storage, layout, frame)) {
    const inPart = offset - fileOffset;
    if (inPart < 0 || inPart >= length) continue;
    return {
      kind: 'frame',
      frame,
      frameOffset: inPart < room ? frameOffset + inPart : layout.frameSize + inPart - room,
    };
  }
  return { kind: 'header' };
}

/** Each part starts at its plane. Where the layout has no such planes, the parts follow each other. */
function placedParts(storage: Storage, layout: Layout, frame: number): PlacedPart[] {
  const parts = storedParts(storage, layout.skip, frame);
  const atPlanes = bufferStarts(layout, parts.length);
  let reached = 0;
  return parts.map((part, index) => {
    const frameOffset = atPlanes?.[index] ?? reached;
    reached += part.length;
    const isLast = index === parts.length - 1;
    const end = isLast ? layout.frameSize : Math.min(layout.frameSize, atPlanes?.[index + 1] ?? reached);
    const dataEnd = isLast ? bytesNeeded(layout) : atPlanes ? planeDataEnd(layout.planes[index]) : 0;
    return { ...part, frameOffset, room: Math.max(0, end - frameOffset), needed: dataEnd - frameOffset };
  });
}

function storedParts(storage: Storage, skip: number, frame: number): StoredPart[] {
  const { files, framing } = storage;
  if (frame >= recordCount(storage)) return [];
  const part = (file: number, fileOffset: number, length: number): StoredPart => ({
    file,
    fileOffset,
    length: Math.max(0, Math.min(length, files[file].size - fileOffset)),
  });
  if (framing.kind === 'records') {
    const run = runOfFrame(framing.runs, frame);
    return run.parts.map(({ offset, length }) => part(0, recordStart(run, frame) + offset, length));
  }
  const shift = framing.kind === 'file-per-frame' ? (framing.shifts?.[frame] ?? 0) : 0;
  return [part(frame, Math.max(0, skip + shift), Infinity)];
}

function recordStart(run: RecordRun, frame: number): number {
  return run.start + (frame - run.frame) * run.pitch;
}

function runOfFrame(runs: readonly RecordRun[], frame: number): RecordRun {
  return lastRunWhere(runs, (run) => run.frame <= frame);
}

function lastRunWhere(runs: readonly RecordRun[], holds: (run: RecordRun) => boolean): RecordRun {
  let [low, high] = [0, runs.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (holds(runs[middle])) low = middle;
    else high = middle - 1;
  }
  return runs[low];
}
