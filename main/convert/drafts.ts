/** Hidden files that are still being written. Nothing here waits, so the process can remove them as it ends. */
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const drafts = new Set<string>();

/** Makes an empty draft beside `target`. */
export function createDraft(target: string, mode: number): string {
  // 'wx' refuses a name that is taken, so this needs no secure randomness, which is slow to load.
  const draft = join(dirname(target), `.stridescope-${Math.random().toString(16).slice(2, 14)}.part`);
  writeFileSync(draft, '', { flag: 'wx', mode });
  drafts.add(draft);
  return draft;
}

export function publishDraft(draft: string, target: string): void {
  renameSync(draft, target);
  drafts.delete(draft);
}

/** Those that were published are left alone. */
export function removeDrafts(which: Iterable<string> = drafts): void {
  for (const draft of which) {
    try {
      if (drafts.delete(draft)) rmSync(draft, { force: true });
    } catch {
      // Its disk has gone, which is no reason to keep the others.
    }
  }
}

// A window that is closed does not wait for its export.
process.on('exit', () => removeDrafts());
