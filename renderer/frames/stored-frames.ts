import type { Layout } from '../../app/layout/layout';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import { rangesBetween } from '../../app/storage/frame';
import { frameExtents, type Extent } from '../../app/storage/storage';
import { server } from '../server/connection';
import { receiver } from './receiver';
import type { ShownFrame } from './shown-frame';
import { Slot } from './slots';

/** The share of a frame that is read before and after it while paused. */
const MARGIN = 1 / 8;
const MAX_MARGIN_BYTES = 4 * 2 ** 20;

/** A stretch of one file that is in a slot already. */
interface Held {
  readonly revision: number;
  readonly file: number;
  readonly offset: number;
  readonly length: number;
  readonly slot: Slot;
}

/** Fetches the frames of a stored source. While paused it reads a margin, so a new stride needs no new bytes. */
export class StoredFrames {
  private held?: Held;

  /** The caller holds the frame's slot. */
  async load(info: SourceInfo, layout: Layout, index: number, paused: boolean): Promise<ShownFrame> {
    const extents = frameExtents(info.storage, layout, index);
    const [extent] = extents;
    const isOneRun = extents.length === 1 && extent.frameOffset === 0 && extent.length === layout.frameSize;
    if (!paused || !isOneRun) return this.fetchExtents(info, layout, index, extents);

    const held = this.holding(info, extent) ?? (await this.fetchAround(info, extent));
    const start = extent.fileOffset - held.offset;
    const missing = rangesBetween([{ start: 0, end: Math.max(0, held.length - start) }], layout.frameSize);
    const bytes = new Uint8Array(held.slot.buffer, start, layout.frameSize);
    return { layout, index, storedAs: index, bytes, missing, slot: held.slot.retain() };
  }

  release(): void {
    this.held?.slot.release();
    this.held = undefined;
  }

  private holding({ revision }: SourceInfo, { file, fileOffset, length }: Extent): Held | undefined {
    const { held } = this;
    if (held?.revision !== revision || held.file !== file) return undefined;
    return fileOffset >= held.offset && fileOffset + length <= held.offset + held.length ? held : undefined;
  }

  private async fetchAround(info: SourceInfo, { file, fileOffset, length }: Extent): Promise<Held> {
    const margin = Math.min(Math.ceil(length * MARGIN), MAX_MARGIN_BYTES);
    const offset = Math.max(0, fileOffset - margin);
    const wanted = fileOffset + length + margin - offset;
    const { slot, lengths } = await receive(
      info,
      [{ file, fileOffset: offset, frameOffset: 0, length: wanted }],
      wanted,
    );
    this.release();
    this.held = { revision: info.revision, file, offset, length: lengths[0], slot };
    return this.held;
  }

  private async fetchExtents(
    info: SourceInfo,
    layout: Layout,
    index: number,
    extents: Extent[],
  ): Promise<ShownFrame> {
    this.release();
    const { slot, lengths } = await receive(info, extents, layout.frameSize);
    const present = extents.map(({ frameOffset }, at) => ({
      start: frameOffset,
      end: frameOffset + lengths[at],
    }));
    const bytes = new Uint8Array(slot.buffer, 0, layout.frameSize);
    return { layout, index, storedAs: index, bytes, missing: rangesBetween(present, layout.frameSize), slot };
  }
}

async function receive(
  info: SourceInfo,
  extents: Extent[],
  total: number,
): Promise<{ slot: Slot; lengths: number[] }> {
  const slot = Slot.take(total);
  const ranges = extents.map(({ file, fileOffset, frameOffset, length }) => ({
    file,
    offset: fileOffset,
    length,
    at: frameOffset,
  }));
  const into = new Uint8Array(slot.buffer, 0, total);
  return { slot, lengths: await receiver.call({ token: server.token, source: info.id, ranges, into }) };
}
