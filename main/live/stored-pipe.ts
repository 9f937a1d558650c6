/** A pipe for a command: its start as a dump, and the rest frame by frame. */
import { basename } from 'node:path';
import type { Layout } from '../../app/layout/layout';
import { isComplete, isOpaque } from '../../app/layout/opaque';
import { resolveLayout } from '../../app/layout/resolve';
import type { Frame } from '../../app/storage/frame';
import { counted, grouped } from '../../app/text/numbers';
import { describedLayout, openSource } from '../sources/open-source';
import type { SourceRequest, StoredSource } from '../sources/source';
import { fillSpool } from './fill-spool';
import { pipeName } from './open-pipe';
import { PipeReader } from './pipe-reader';
import { PipeSpool } from './pipe-spool';
import { withSpool, type Need } from './spool';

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
      const streamed = await fillSpool(spool, spooled, need).finally(() => spool.close());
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
