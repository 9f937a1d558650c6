import { caveatNotes, formatNameNotes } from '../../app/formats/names';
import { InputError } from '../../app/input-error';
import type { LayoutRequest } from '../../app/layout/layout';
import { layoutIfPossible, resolveLayout } from '../../app/layout/resolve';
import { isRemoteLocation } from '../../app/live/location';
import { PATTERN_LOCATION, patternRequest, patternSource } from '../../app/pattern/generator';
import { closeDump, type Dump } from '../../app/storage/dump';
import { describeMisfits } from '../../app/storage/misfits';
import { aligned, decideLayout, statedLayout } from './decide-layout';
import { isFolder, openFolder } from './folder';
import type { LayoutSpec, SourceRequest, StoredSource } from './source';
import { openFiles, type StoredFiles } from './stored-files';

/** The one way in to stored frames, for the command line and the window alike. */
export async function openSource(request: SourceRequest): Promise<StoredSource> {
  const { location, planeFiles = [], reach } = request;
  const nameNotes = formatNotes(request.layout ?? {});
  if (location === PATTERN_LOCATION) return openPattern(request);
  const inFolder = isFolder(location);
  if (inFolder && planeFiles.length > 0)
    throw new InputError(`${location} is a folder, and plane files go only with a file`);
  const files = await (inFolder ? openFolder(location, reach) : openFiles([location, ...planeFiles], reach));
  try {
    const decision = await decideLayout(request, files);
    const { layout } = decision;
    const notes = [...nameNotes, ...files.notes, ...decision.notes, ...layoutNotes(files.dump, layout)];
    return {
      name: files.name,
      dump: files.dump,
      paths: [...files.paths, ...decision.paths].filter((path) => !isRemoteLocation(path)),
      layout,
      origin: decision.origin,
      clues: decision.clues,
      notes: [...new Set(notes)],
      suggestions: decision.suggestions,
      watched: watchedPaths(location, files),
    };
  } catch (error) {
    await closeDump(files.dump);
    throw error;
  }
}

/** What flags, --layout and --align say, where there is no file to ask: a pipe, a device, or no source at all. */
export async function describedLayout(
  spec: LayoutSpec,
): Promise<Pick<StoredSource, 'layout' | 'origin' | 'notes' | 'suggestions'>> {
  const nameNotes = formatNotes(spec.layout ?? {});
  const stated = await statedLayout(spec);
  return { ...stated, layout: aligned(stated.layout, spec), notes: [...nameNotes, ...stated.notes] };
}

export function formatNotes({ format }: LayoutRequest): string[] {
  return format === undefined ? [] : formatNameNotes(format);
}

function layoutNotes(dump: Dump, request: LayoutRequest): string[] {
  const layout = layoutIfPossible(request);
  return layout ? [...caveatNotes(layout.format), ...describeMisfits(dump, layout)] : [];
}

/** A folder changes when files come and go, and its last file may still be growing. */
function watchedPaths(
  location: string,
  { dump, paths, container, folderEntries }: StoredFiles,
): StoredSource['watched'] {
  const files = paths.map((path, index) => ({
    path,
    size: container?.decoded ? undefined : dump.files[index].size,
  }));
  const watched =
    folderEntries === undefined ? files : [{ path: location, size: folderEntries }, ...files.slice(-1)];
  return watched.filter(({ path }) => !isRemoteLocation(path));
}

async function openPattern(spec: LayoutSpec): Promise<StoredSource> {
  const described = await describedLayout({ ...spec, align: undefined });
  const layout = aligned(patternRequest(described.layout), spec);
  const file = patternSource(resolveLayout(layout));
  const dump: Dump = { files: [file], framing: { kind: 'contiguous' } };
  return { ...described, name: file.name, dump, paths: [], layout, origin: 'generator' };
}
