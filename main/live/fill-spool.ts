/** Reads as much of a pipe as a command needs, and no more, since a camera's pipe never ends. */
import { InputError } from '../../app/input-error';
import type { Layout } from '../../app/layout/layout';
import { isOpaque } from '../../app/layout/opaque';
import { layoutIfPossible } from '../../app/layout/resolve';
import { closeDump, type Dump } from '../../app/storage/dump';
import { countFrames, frameExtents } from '../../app/storage/storage';
import { openSource } from '../sources/open-source';
import type { SourceRequest } from '../sources/source';
import type { PipeSpool } from './pipe-spool';
import type { Need } from './spool';

/** Enough to hold a container's first line. */
const OPENING_BYTES = 64;
/** With no layout stated and no header, detection is given this much. */
const DETECTION_BYTES = 64 * 2 ** 20;
/** No header is longer. */
const HEADER_BYTES = 16 * 1024;
/** Frames are counted in no more than this, and no PNG may be larger. */
const PATIENCE_BYTES = 2 ** 30;

/** What the bytes so far make. */
interface Seen {
  readonly dump: Dump;
  readonly layout: Layout;
}

/** `request` names the spool's file. Returns a layout if the rest of the pipe is to be streamed through it. */
export async function fillSpool(
  spool: PipeSpool,
  request: SourceRequest,
  need: Need,
): Promise<Layout | undefined> {
  if (request.planeFiles?.length) return growToEnd(spool, need);
  for (let size = 1; ;) {
    const seen = await growToLayout(spool, request, size, need.bytes);
    if (!seen) return undefined;
    const frames = framesNeeded(need, seen.layout);
    if (frames === undefined) return growToEnd(spool, need);
    const isBare = seen.dump.framing.kind === 'contiguous';
    if (need.thenStreams && !isBare) return growToEnd(spool, need);
    size = isBare ? bareSize(seen.layout, frames, spool.size) : leastContainerSize(seen, frames, spool.size);
    if (size <= spool.size) return need.thenStreams ? seen.layout : undefined;
  }
}

async function growToEnd(spool: PipeSpool, { onlyCounts }: Need): Promise<undefined> {
  await spool.grow(onlyCounts ? Math.min(PATIENCE_BYTES + 1, spool.room) : Infinity);
}

/** Undefined for all of them. */
function framesNeeded({ frames, bytes }: Need, { skip, frameSize }: Layout): number | undefined {
  return frames ?? (bytes === undefined ? undefined : Math.max(1, Math.ceil((bytes - skip) / frameSize)));
}

/** A frame that has been begun is completed, so that the rest of the pipe starts with a frame. */
function bareSize({ skip, frameSize }: Layout, frames: number, stored: number): number {
  return skip + Math.max(frames, Math.ceil((stored - skip) / frameSize)) * frameSize;
}

/** A container's own headers come on top, so this is asked again until it holds the frames. */
function leastContainerSize({ dump, layout }: Seen, frames: number, stored: number): number {
  const samplesEnd = layout.skip + frames * layout.frameSize;
  if (stored < samplesEnd) return samplesEnd;
  const { whole } = countFrames(dump, layout);
  if (whole >= frames) return stored;
  const present = whole < frames - 1 ? [] : frameExtents(dump, layout, frames - 1);
  return stored + Math.max(1, layout.frameSize - present.reduce((sum, { length }) => sum + length, 0));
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

/** Nothing unless they make a layout with frames. */
async function inspect(request: SourceRequest): Promise<Seen | InputError | undefined> {
  try {
    const source = await openSource(request);
    await closeDump(source.dump);
    const layout = layoutIfPossible(source.layout);
    return layout && !isOpaque(source.layout) ? { dump: source.dump, layout } : undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
