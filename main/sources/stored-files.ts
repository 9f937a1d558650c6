/** Opens the files behind a source, and finds how they hold their frames. */
import type { Container } from '../../app/containers/container';
import { openContainer } from '../../app/containers/open-container';
import type { ByteSource } from '../../app/storage/byte-source';
import type { Dump } from '../../app/storage/dump';
import { openFile } from './open-file';
import { isPng, openPng } from './png';
import type { Reach } from './reach';

export interface StoredFiles {
  readonly name: string;
  readonly dump: Dump;
  readonly paths: readonly string[];
  readonly container?: Container;
  /** How many entries a folder had, frames or not. */
  readonly folderEntries?: number;
  readonly notes: readonly string[];
}

/** One file, or one for each plane. */
export async function openFiles(paths: readonly string[], reach: Reach): Promise<StoredFiles> {
  const files: ByteSource[] = [];
  try {
    for (const path of paths) files.push(await openFile(path, reach));
    const [{ name }] = files;
    if (files.length > 1)
      return { name, dump: { files, framing: { kind: 'file-per-plane' } }, paths, notes: [] };
    const container = await containerOf(files[0]);
    if (container?.decoded) await files[0].close();
    const dump: Dump = {
      files: [container?.decoded ?? files[0]],
      framing: container?.framing ?? { kind: 'contiguous' },
    };
    return { name, dump, paths, container, notes: [] };
  } catch (error) {
    await Promise.all(files.map((file) => file.close()));
    throw error;
  }
}

export async function containerOf(file: ByteSource): Promise<Container | undefined> {
  return (await isPng(file)) ? openPng(file) : openContainer(file);
}
