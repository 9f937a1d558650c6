import { formatNameNotes } from '../../app/formats/names';
import type { LayoutRequest } from '../../app/layout/layout';
import { resolveLayout } from '../../app/layout/resolve';
import { PATTERN_LOCATION, patternRequest, patternSource } from '../../app/pattern/generator';
import type { ByteSource } from '../../app/storage/byte-source';
import type { Dump } from '../../app/storage/dump';
import { openFile } from './open-file';
import type { SourceRequest, StoredSource } from './source';

/** The one way in to stored frames, for the command line and the window alike. */
export async function openSource({
  location,
  planeFiles = [],
  layout = {},
}: SourceRequest): Promise<StoredSource> {
  const notes = formatNotes(layout);
  if (location === PATTERN_LOCATION) return openPattern(layout, notes);
  const paths = [location, ...planeFiles];
  const files = await openAll(paths);
  const dump: Dump = { files, framing: { kind: files.length > 1 ? 'file-per-plane' : 'contiguous' } };
  const origin = layout.format === undefined ? 'none' : 'flags';
  return { kind: 'stored', name: files[0].name, dump, paths, layout, origin, notes };
}

export function formatNotes({ format }: LayoutRequest): string[] {
  return format === undefined ? [] : formatNameNotes(format);
}

function openPattern(asked: LayoutRequest, notes: string[]): StoredSource {
  const layout = patternRequest(asked);
  const file = patternSource(resolveLayout(layout));
  const dump: Dump = { files: [file], framing: { kind: 'contiguous' } };
  return { kind: 'stored', name: file.name, dump, paths: [], layout, origin: 'generator', notes };
}

async function openAll(paths: readonly string[]): Promise<ByteSource[]> {
  const files: ByteSource[] = [];
  try {
    for (const path of paths) files.push(await openFile(path));
    return files;
  } catch (error) {
    await Promise.all(files.map((file) => file.close()));
    throw error;
  }
}
