import { InputError } from '../input-error';
import type { ByteRange, Layout } from '../layout/layout';
import { counted, grouped } from '../text/numbers';
import type { ByteSource } from './byte-source';
import { rangesBetween, type Frame } from './frame';
import { countFrames, delimitsFrames, frameExtents, type Framing, type Storage } from './storage';

/** Stored frames that can be read in any order. */
export interface Dump extends Storage {
  readonly files: readonly ByteSource[];
  readonly framing: Framing;
}

/** Reads one frame and nothing else. Pass `into`, at least a frame long, to reuse a buffer. */
export async function readFrame(
  dump: Dump,
  layout: Layout,
  index: number,
  into?: Uint8Array,
): Promise<Frame> {
  refuseAbsentFrame(dump, layout, index);
  const bytes = into?.subarray(0, layout.frameSize) ?? new Uint8Array(layout.frameSize);
  const present: ByteRange[] = [];
  for (const { file, fileOffset, frameOffset, length } of frameExtents(dump, layout, index)) {
    const count = await dump.files[file].read(bytes.subarray(frameOffset, frameOffset + length), fileOffset);
    present.push({ start: frameOffset, end: frameOffset + count });
  }
  const missing = rangesBetween(present, layout.frameSize);
  if (into) for (const { start, end } of missing) bytes.fill(0, start, end);
  return { layout, bytes, missing };
}

export function refuseAbsentFrame(storage: Storage, layout: Layout, index: number): void {
  const { viewable, whole } = countFrames(storage, layout);
  if (index < viewable) return;
  const [{ name, size }] = storage.files;
  if (size === 0) throw new InputError(`${name} is empty`);
  if (viewable === 0 && delimitsFrames(storage, layout))
    throw new InputError(`${name} has a header but no frames`);
  if (viewable === 0 && layout.skip === size)
    throw new InputError(`${name} ends after the ${counted(size, 'byte')} before its first frame`);
  if (viewable === 0)
    throw new InputError(`skip ${layout.skip} passes the end of ${name}, which has ${counted(size, 'byte')}`);
  const holder = storage.framing.kind === 'file-per-frame' ? `the series from ${name}` : name;
  throw new InputError(
    `there is no frame ${index}: ${holder} has ${counted(whole, 'whole frame')} of ` +
      `${grouped(layout.frameSize)} bytes, counted from 0`,
  );
}

export async function closeDump(dump: Dump): Promise<void> {
  await Promise.all(dump.files.map((file) => file.close()));
}
