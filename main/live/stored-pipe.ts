/** Reads as much of a pipe as a command needs, and no more, since a camera's pipe never ends. */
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
import { pipeName, PipeReader } from './open-pipe';
import { PipeSpool } from './pipe-spool';
import { withSpool, type Need } from './spool';

/** Enough to hold a container's first line. */
const OPENING_BYTES = 64;
/** With no layout stated and no header, detection is given this much. */
const DETECTION_BYTES = 64 * 2 ** 20;
/** No header is longer. */
const HEADER_BYTES = 16 * 1024;
/** Frames are counted in no more than this, and no PNG may be larger. */
const PATIENCE_BYTES = 2 ** 30;

export interface StoredPipe {
  readonly source: StoredSource;
  /** The frames after those of the source, for a command that streams. */
  readonly rest?: AsyncIterator<Frame>;
  /** The pipe went on after the frames that were counted. */
  readonly isUncounted: boolean;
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
      const spool = await PipeSpool.create(path, pipe);
      const streamed = await fill(spool, spooled, need).finally(() => spool.close());
      const source = await openSource(spooled);
      const paths = source.paths.filter((each) => each !== path);
      const rest = streamed && laterFrames(pipe, streamed, onNote);
      if (!rest) pipe.close();
      const isUncounted = need.onlyCounts === true && !spool.hasEnded;
      return { source: { ...source, paths, watched: [] }, rest, isUncounted, close: () => pipe.close() };
    });
  } catch (error) {
    pipe.close();
    throw error;
  }
}

/** Returns a layout if the rest of the pipe is to be streamed through it. */
async function fill(spool: PipeSpool, request: SourceRequest, need: Need): Promise<Layout | undefined> {
  const all = need.onlyCounts ? Math.min(PATIENCE_BYTES + 1, spool.room) : Infinity;
  if (request.planeFiles?.length) return void (await spool.grow(all));
  for (let size = 1; ;) {
    const seen = await growToLayout(spool, request, size, need.bytes);
    if (!seen) return undefined;
    if ((need.frames ?? need.bytes) === undefined) return void (await spool.grow(all));
    const { dump, layout } = seen;
    const isPlain = dump.framing.kind === 'contiguous';
    const frames =
      need.frames ?? Math.max(1, Math.ceil(((need.bytes ?? 0) - layout.skip) / layout.frameSize));
    const storedFrames = Math.ceil((spool.size - layout.skip) / layout.frameSize);
    const plainEnd = layout.skip + Math.max(frames, isPlain ? storedFrames : 0) * layout.frameSize;
    if (need.thenStreams && !isPlain) size = Infinity;
    else if (spool.size < plainEnd) size = plainEnd;
    else if (isPlain) return need.thenStreams ? layout : undefined;
    else if (countFrames(dump, layout).whole >= frames) return undefined;
    else size = spool.size + leastLacking(seen, frames);
  }
}

/** How many more bytes a container needs, at least, to hold these frames. Its own headers come on top. */
function leastLacking({ dump, layout }: Seen, frames: number): number {
  const present = countFrames(dump, layout).whole < frames - 1 ? [] : frameExtents(dump, layout, frames - 1);
  return Math.max(1, layout.frameSize - present.reduce((sum, { length }) => sum + length, 0));
}

interface Seen {
  readonly dump: StoredSource['dump'];
  readonly layout: Layout;
}

/** Reads `size` bytes, and then more until they make a layout. Nothing if the pipe ends first, or more would not help. */
async function growToLayout(
  spool: PipeSpool,
  request: SourceRequest,
  size: number,
  neededBytes = 0,
): Promise<Seen | undefined> {
  let earlier: string | undefined;
  for (; await spool.grow(size); size = nextSize(size)) {
    const seen = await inspect({ ...request, guess: size >= DETECTION_BYTES });
    if (seen instanceof InputError) {
      // More bytes may complete a header or a PNG, but do not mend a fault that they left unchanged.
      if (seen.message === earlier || size > PATIENCE_BYTES) return undefined;
      earlier = size >= HEADER_BYTES ? seen.message : undefined;
    } else if (seen && seen.dump.files[0].size === spool.size) return seen;
    // A picture that is decoded has no length known beforehand, and in plain text its last number may be cut.
    else if (seen && countFrames(seen.dump, seen.layout).whole > 0)
      return void (await spool.grow(size + OPENING_BYTES));
    else if (!seen && size >= Math.max(DETECTION_BYTES, neededBytes)) return undefined;
  }
  return undefined;
}

function nextSize(size: number): number {
  return Math.max(OPENING_BYTES, size < DETECTION_BYTES ? Math.min(DETECTION_BYTES, 4 * size) : 2 * size);
}

/** What the bytes so far make, if that is a layout with frames. */
async function inspect(request: SourceRequest): Promise<Seen | InputError | undefined> {
  try {
    const source = await openSource(request);
    await closeDump(source.dump);
    const layout = tryLayout(source.layout);
    return layout instanceof LayoutError || isOpaque(source.layout)
      ? undefined
      : { dump: source.dump, layout };
  } catch (error) {
    if (error instanceof InputError) return error;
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
