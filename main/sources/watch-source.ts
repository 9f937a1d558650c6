/** Tells when the files behind a source change, so that the window can open it again. */
import { open, readdir, stat } from 'node:fs/promises';
import type { StoredSource } from './source';

type SourceChange = 'grown' | 'rewritten' | 'shrunk' | 'vanished';

/** Enough of a file's start to tell new frames after the old from a longer capture in their place. */
const HEAD_BYTES = 4096;

interface Snapshot {
  /** A folder's is the number of its entries. */
  readonly size: number;
  readonly stamp: string;
  readonly identity: number;
  readonly head?: Buffer;
}

/**
 * Calls `listener` after each change until the returned function is called. A file that comes back is `rewritten`.
 * A folder grows and shrinks by its files. It polls, since network file systems send no events and a file that
 * is replaced by renaming loses its watcher. Remote files are not watched.
 */
export function watchSource(
  { watched = [] }: Pick<StoredSource, 'watched'>,
  listener: (change: SourceChange) => void,
  intervalMs = 500,
): () => void {
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;
  let before: (Partial<Snapshot> | undefined)[] = watched.map(({ size }) => ({ size }));
  const poll = async (): Promise<void> => {
    const now = await Promise.all(watched.map(({ path }, index) => snapshotOf(path, before[index])));
    const changes = now.map((snapshot, index) => changeBetween(before[index], snapshot));
    before = now;
    if (isStopped) return;
    timer = setTimeout(poll, intervalMs).unref();
    const gravest = (['vanished', 'shrunk', 'rewritten', 'grown'] as const).find((change) =>
      changes.includes(change),
    );
    if (gravest) listener(gravest);
  };
  if (watched.length > 0) void poll();
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}

/** At first only the size at opening is known of `before`, if that. */
function changeBetween(before?: Partial<Snapshot>, now?: Snapshot): SourceChange | undefined {
  if (!before || !now) return before ? 'vanished' : now && 'rewritten';
  if (before.size !== undefined && now.size < before.size) return 'shrunk';
  const hasGrown = before.size !== undefined && now.size > before.size;
  if (before.stamp === undefined) return hasGrown ? 'grown' : undefined;
  if (now.stamp === before.stamp) return undefined;
  const keepsStart = before.head && now.head?.subarray(0, before.head.length).equals(before.head);
  return hasGrown && now.identity === before.identity && keepsStart ? 'grown' : 'rewritten';
}

async function snapshotOf(path: string, before?: Partial<Snapshot>): Promise<Snapshot | undefined> {
  try {
    const stats = await stat(path);
    const stamp = [stats.ino, stats.size, stats.mtimeMs].join();
    if (stamp === before?.stamp) return before as Snapshot;
    if (!stats.isFile())
      return { size: (await readdir(path)).length, stamp, identity: stats.ino, head: Buffer.alloc(0) };
    return {
      size: stats.size,
      stamp,
      identity: stats.ino,
      head: await headOf(path),
    };
  } catch {
    // Whatever keeps us from the file, it is gone for now.
    return undefined;
  }
}

async function headOf(path: string): Promise<Buffer> {
  const handle = await open(path, 'r');
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}
