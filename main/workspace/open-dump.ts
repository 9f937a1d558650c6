import { InputError, messageOf } from '../../app/input-error';
import type { LayoutRequest } from '../../app/layout/layout';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import type { ByteSource } from '../../app/storage/byte-source';
import { closeDump, type Dump } from '../../app/storage/dump';
import { openSource } from '../sources/open-source';
import type { SourceRequest, StoredSource } from '../sources/source';
import { watchSource } from '../sources/watch-source';

export type FrameRange = { readonly first: number; readonly last: number };
type Identity = Pick<
  SourceInfo,
  'id' | 'lasting' | 'revision' | 'layoutRevision' | 'layout' | 'origin' | 'clues'
>;

/** A stored source that is open in the window. It follows its files as they grow or are rewritten. */
export class OpenDump {
  info: SourceInfo;
  private stopWatching = (): void => {};
  private isClosed = false;
  /** Work that still reads from files which a reload has since replaced. */
  private readonly readers = new Set<Promise<unknown>>();

  constructor(
    private stored: StoredSource,
    private readonly request: SourceRequest,
    identity: Identity,
    private readonly onChange: () => void,
  ) {
    const { location, planeFiles = [] } = request;
    this.info = { ...identity, ...factsOf(stored), location, planeFiles };
    this.watch();
  }

  get paths(): readonly string[] {
    return this.stored.paths;
  }

  /** For one request: after a reload, ask again. */
  file(index: number): ByteSource {
    const file = this.stored.dump.files.at(index);
    if (!file) throw new InputError(`${this.info.name} has no file ${index}`);
    return {
      ...this.info.storage.files[index],
      read: (into, offset) => this.whileOpen(() => file.read(into, offset)),
      close: async () => {},
    };
  }

  /** The files stay open until `use` is done, even if the source is reloaded or closed meanwhile. */
  private async whileOpen<T>(use: (stored: StoredSource) => Promise<T>): Promise<T> {
    const work = use(this.stored);
    this.readers.add(work);
    return work.finally(() => this.readers.delete(work));
  }

  withFrames<T>(frames: FrameRange, use: (dump: Dump, frames: FrameRange) => Promise<T>): Promise<T> {
    return this.whileOpen(({ dump }) => use(dump, frames));
  }

  setLayout(layout: LayoutRequest, origin: SourceInfo['origin']): void {
    this.info = { ...this.info, layout, origin, clues: undefined };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.stopWatching();
    await this.retire(this.stored);
  }

  private watch(): void {
    this.stopWatching();
    this.stopWatching = watchSource(this.stored, () => void this.reload());
  }

  /** The layout stays as the user has it, unless a new header or sidecar is what gave it. */
  private async reload(): Promise<void> {
    try {
      const fresh = await openSource({ ...this.request, guess: false });
      if (this.isClosed) return await closeDump(fresh.dump);
      const { origin, layout, revision, layoutRevision } = this.info;
      const isRestated =
        origin === fresh.origin &&
        origin !== 'none' &&
        JSON.stringify(layout) !== JSON.stringify(fresh.layout);
      const restated = isRestated ? { layout: fresh.layout, layoutRevision: layoutRevision + 1 } : {};
      void this.retire(this.stored);
      this.stored = fresh;
      const notes = origin === fresh.origin ? fresh.notes : this.info.notes;
      this.info = {
        ...this.info,
        storage: factsOf(fresh).storage,
        notes,
        ...restated,
        revision: revision + 1,
        trouble: undefined,
      };
      this.watch();
    } catch (error) {
      this.info = { ...this.info, trouble: messageOf(error) };
    }
    this.onChange();
  }

  private async retire({ dump }: StoredSource): Promise<void> {
    await Promise.allSettled(this.readers);
    await closeDump(dump).catch(() => {});
  }
}

function factsOf({
  name,
  dump,
  notes,
  suggestions = {},
}: StoredSource): Pick<SourceInfo, 'name' | 'storage' | 'notes' | 'suggestions'> {
  const files = dump.files.map(({ name, size }) => ({ name, size }));
  return { name, storage: { files, framing: dump.framing }, notes, suggestions };
}
