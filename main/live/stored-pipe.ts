/** Reads as much of a pipe as a command needs, and no more, since a camera's pipe never ends. */
import { open, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../app/input-error';
import { LayoutError, type Layout } from '../../app/layout/layout';
import { isComplete, isOpaque } from '../../app/layout/opaque';
import { resolveLayout, tryLayout } from '../../app/layout/resolve';
import { closeDump } from '../../app/storage/dump';
import type { Frame } from '../../app/storage/frame';
import { countFrames, frameExtents } from '../../app/storage/storage';
import { counted, grouped } from '../../app/text/numbers';
import { describedLayout, openSource } from '../sources/open-source';
import type { SourceRequest, StoredSource } from '../sources/source';
import { explainSystemError } from '../system-error';
import { pipeName, PipeReader } from './open-pipe';
import { withSpool, type Need } from './spool';

/** Enough to hold a container's first line. */
const OPENING_BYTES = 64;
/** With no layout stated and no header, detection is given this much. */
const DETECTION_BYTES = 64 * 2 ** 20;
const CHUNK_BYTES = 2 ** 20;

export interface StoredPipe {
  readonly source: StoredSource;
  /** The frames after those of the source, for a command that streams. */
  readonly rest?: AsyncIterator<Frame>;
  close(): void;
}

export async function storePipe(
  request: SourceRequest,
  need: Need,
  onNote: (note: string) => void,
): Promise<StoredPipe> {
  // An impossible layout is refused before waiting for the pipe.
  const stated = (await describedLayout(request)).layout;
  if (isComplete(stated) && !isOpaque(stated)) resolveLayout(stated);
  const pipe = new PipeReader(request.location);
  try {
    return await withSpool(basename(pipeName(request.location)), async (path) => {
      const spooled = { ...request, location: path };
      const spool = await Spool.create(path, pipe);
      const streamed = await fill(spool, spooled, need).finally(() => spool.close());
      const source = await openSource(spooled);
      const paths = source.paths.filter((each) => each !== path);
      const rest = streamed && laterFrames(pipe, streamed, onNote);
      if (!rest) pipe.close();
      return { source: { ...source, paths, watched: [] }, rest, close: () => pipe.close() };
    });
  } catch (error) {
    pipe.close();
    throw error;
  }
}

/** Returns a layout if the rest of the pipe is to be streamed through it. */
async function fill(spool: Spool, request: SourceRequest, need: Need): Promise<Layout | undefined> {
  if ((need.frames ?? need.bytes) === undefined || request.planeFiles?.length)
    return void (await spool.grow(Infinity));
  for (let size = 1; await spool.grow(size);) {
    const seen = await inspect({ ...request, guess: size >= DETECTION_BYTES });
    // More bytes may complete a header, but will not give an endless pipe a layout.
    if (seen === 'no layout' && size >= Math.max(DETECTION_BYTES, need.bytes ?? 0)) return undefined;
    if (typeof seen === 'string') {
      size = Math.max(OPENING_BYTES, size < DETECTION_BYTES ? Math.min(DETECTION_BYTES, 4 * size) : 2 * size);
      continue;
    }
    const { dump, layout } = seen;
    const isPlain = dump.framing.kind === 'contiguous';
    const frames =
      need.frames ?? Math.max(1, Math.ceil(((need.bytes ?? 0) - layout.skip) / layout.frameSize));
    const storedFrames = Math.ceil((spool.size - layout.skip) / layout.frameSize);
    const plainEnd = layout.skip + Math.max(frames, isPlain ? storedFrames : 0) * layout.frameSize;
    if (need.thenStreams && !isPlain) size = Infinity;
    else if (spool.size < plainEnd) size = plainEnd;
    else if (isPlain) return need.thenStreams ? layout : undefined;
    else {
      // A container's own headers come on top of the frames.
      const present =
        countFrames(dump, layout).whole < frames - 1 ? [] : frameExtents(dump, layout, frames - 1);
      const lacking = layout.frameSize - present.reduce((sum, { length }) => sum + length, 0);
      if (countFrames(dump, layout).whole >= frames) return undefined;
      size = spool.size + Math.max(1, lacking);
    }
  }
  return undefined;
}

/** What the bytes so far make, if that is a layout with frames. */
async function inspect(
  request: SourceRequest,
): Promise<{ dump: StoredSource['dump']; layout: Layout } | 'no layout' | 'unreadable'> {
  try {
    const source = await openSource(request);
    await closeDump(source.dump);
    const layout = tryLayout(source.layout);
    return layout instanceof LayoutError || isOpaque(source.layout)
      ? 'no layout'
      : { dump: source.dump, layout };
  } catch (error) {
    if (error instanceof InputError) return 'unreadable';
    throw error;
  }
}

/** Each frame's bytes are valid until the next is asked for. */
async function* laterFrames(
  pipe: PipeReader,
  layout: Layout,
  onNote: (note: string) => void,
): AsyncGenerator<Frame> {
  const { frameSize, dataEnd } = layout;
  const bytes = new Uint8Array(new SharedArrayBuffer(frameSize));
  for (;;) {
    const count = await pipe.read(bytes);
    if (count >= dataEnd)
      yield {
        layout,
        bytes: bytes.fill(0, count),
        missing: count < frameSize ? [{ start: count, end: frameSize }] : [],
      };
    else if (count > 0)
      onNote(
        `left out the ${counted(count, 'byte')} after the last whole frame; a frame has ${grouped(frameSize)}`,
      );
    if (count < frameSize) return;
  }
}

class Spool {
  size = 0;
  private readonly chunk = new Uint8Array(CHUNK_BYTES);

  private constructor(
    private readonly path: string,
    private readonly file: FileHandle,
    private readonly pipe: PipeReader,
  ) {}

  static async create(path: string, pipe: PipeReader): Promise<Spool> {
    return new Spool(path, await open(path, 'wx'), pipe);
  }

  /** False if the pipe ended first. */
  async grow(size: number): Promise<boolean> {
    while (this.size < size) {
      const count = await this.pipe.read(this.chunk.subarray(0, Math.min(CHUNK_BYTES, size - this.size)));
      if (count === 0) return false;
      await this.file.writeFile(this.chunk.subarray(0, count)).catch((error: unknown) => {
        throw explainSystemError(error, `keep the pipe's frames in ${this.path} (TMPDIR chooses the folder)`);
      });
      this.size += count;
    }
    return true;
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
