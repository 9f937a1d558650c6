/** Gathers all that is stated about a source's layout, the most trusted first. */
import type { LayoutHint } from '../../app/hints/hint';
import { InputError } from '../../app/input-error';
import type { LayoutOrigin } from '../../app/layout/origin';
import { framesLength, type Storage } from '../../app/storage/storage';
import { hasSidecar, readLayoutFile, sidecarPath } from './layout-file';
import type { LayoutSpec } from './source';
import type { StoredFiles } from './stored-files';

export interface Witness extends LayoutHint {
  readonly origin: LayoutOrigin;
  /** For notes. */
  readonly label: string;
  /** Its own file, if it has one. */
  readonly path?: string;
  /** Why it could not be read. That stops only a user who gave no layout of their own. */
  readonly fault?: string;
}

export const SILENT: LayoutHint = { request: {}, suggestions: {}, notes: [] };

/** The flags, and --layout. */
export async function usersWitnesses(
  { layout = {}, layoutFile: path }: LayoutSpec,
  storage?: Storage,
): Promise<Witness[]> {
  const flags: Witness = { ...SILENT, request: layout, origin: 'flags', label: 'the flags' };
  if (path === undefined) return [flags];
  const length = storage && framesLength(storage) - (layout.skip ?? 0);
  return [flags, { ...(await readLayoutFile(path, length)), origin: 'layout-file', label: path, path }];
}

/** The sidecar, and the header. */
export async function sourcesWitnesses(
  location: string,
  { container, dump, paths }: StoredFiles,
): Promise<Witness[]> {
  const witnesses: Witness[] = [];
  // A folder's own sidecar, or else that of its first frame.
  for (const beside of new Set([location, paths[0]]))
    if (witnesses.length === 0 && (await hasSidecar(beside)))
      witnesses.push(await sidecarWitness(beside, dump));
  if (!container) return witnesses;
  const { name } = dump.files[0];
  const fault = container.fault && `cannot read a layout from ${name}: ${container.fault}`;
  return [...witnesses, { ...container, origin: 'container', label: `the header of ${name}`, fault }];
}

async function sidecarWitness(location: string, storage: Storage): Promise<Witness> {
  const path = sidecarPath(location);
  const identity = { origin: 'sidecar', label: path, path } as const;
  try {
    return { ...(await readLayoutFile(path, framesLength(storage))), ...identity };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...SILENT, ...identity, fault: error.message };
  }
}
