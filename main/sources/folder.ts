/** A folder of numbered frames. No file stays open, since there may be many thousands. */
import { readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Container } from '../../app/containers/container';
import { netpbmHeaderAt } from '../../app/containers/netpbm';
import { Peeker } from '../../app/containers/peeker';
import { findSeries } from '../../app/hints/numbered-files';
import { InputError } from '../../app/input-error';
import type { ByteSource } from '../../app/storage/byte-source';
import { counted } from '../../app/text/numbers';
import { explainSystemError } from '../system-error';
import { openLocalFile } from './local-file';
import { isWithin, refuseBeyond, type Reach } from './reach';
import { containerOf, type StoredFiles } from './stored-files';

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Opening it as a file gives the cause.
    return false;
  }
}

export async function openFolder(folder: string, reach: Reach): Promise<StoredFiles> {
  refuseBeyond(reach, folder);
  const { paths, sizes, notes, folderEntries } = listFrames(folder, reach);
  const stored = paths.map((path, index) => briefFile(path, sizes[index], reach));
  const container = await containerOf(stored[0]);
  if (container?.framing.kind === 'records')
    throw new InputError(
      `${paths[0]} holds frames of its own, so the folder is no series; open one of its files`,
    );
  const shifts = container && !container.decoded ? await headerShifts(stored) : undefined;
  const files = container?.decoded ? decodedFiles(stored, container) : stored;
  return {
    name: basename(resolve(folder)),
    dump: { files, framing: { kind: 'file-per-frame', shifts } },
    paths,
    container,
    notes,
    folderEntries,
  };
}

function listFrames(
  folder: string,
  reach: Reach,
): {
  paths: string[];
  sizes: number[];
  notes: readonly string[];
  folderEntries: number;
} {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const files = entries.filter((entry) => !entry.isDirectory());
    const astray = new Set(
      files.filter((file) => file.isSymbolicLink() && !isWithin(reach, join(folder, file.name))),
    );
    const { names, notes } = findSeries(files.filter((file) => !astray.has(file)).map(({ name }) => name));
    const linkNotes = [...astray]
      .slice(0, 1)
      .map(
        ({ name }) =>
          `the window follows no link out of the folder, and leaves out ${counted(astray.size, 'link')} such as ${name}`,
      );
    if (names.length === 0)
      throw new InputError(
        [`the folder ${folder} holds no numbered frames, such as frame-000001.bin`, ...linkNotes].join('; '),
      );
    const paths = names.map((name) => join(folder, name));
    return {
      paths,
      sizes: paths.map((path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0),
      folderEntries: entries.length,
      notes: [...linkNotes, ...notes],
    };
  } catch (error) {
    throw explainSystemError(error, `read the folder ${folder}`);
  }
}

/** A file that is open only while it is read. */
function briefFile(path: string, size: number, reach: Reach): ByteSource {
  return {
    name: basename(path),
    size,
    async read(into, offset) {
      refuseBeyond(reach, path);
      const file = await openLocalFile(path);
      try {
        return await file.read(into, offset);
      } finally {
        await file.close();
      }
    },
    async close() {},
  };
}

/** Comments make some PGM or PPM headers longer than the first. A file of the first one's size is not read. */
async function headerShifts(files: readonly ByteSource[]): Promise<Record<number, number>> {
  const shifts: Record<number, number> = {};
  const first = await netpbmHeaderAt(new Peeker(files[0]), 0);
  for (const [index, file] of files.entries()) {
    const header = file.size === files[0].size ? undefined : await netpbmHeaderAt(new Peeker(file), 0);
    if (!first || !header) continue;
    if (header.picture !== first.picture) throw unlikeFirst(file, header.picture, files[0], first.picture);
    if (header.length !== first.length) shifts[index] = header.length - first.length;
  }
  return shifts;
}

/** Pictures that are decoded when they are read. Only the latest is kept. */
function decodedFiles(files: readonly ByteSource[], first: Container): ByteSource[] {
  const pictureOf = ({ request }: Container): string =>
    `${request.format} ${request.width}x${request.height}`;
  let latest = { index: 0, samples: first.decoded };
  return files.map((file, index) => ({
    ...file,
    size: first.decoded?.size ?? 0,
    async read(into, offset) {
      if (latest.index !== index) {
        const container = await containerOf(file);
        const picture = container?.decoded ? pictureOf(container) : 'no such picture';
        if (picture !== pictureOf(first)) throw unlikeFirst(file, picture, files[0], pictureOf(first));
        latest = { index, samples: container?.decoded };
      }
      return latest.samples?.read(into, offset) ?? 0;
    },
  }));
}

function unlikeFirst(file: ByteSource, picture: string, first: ByteSource, firstPicture: string): InputError {
  return new InputError(
    `${file.name} is ${picture}, but the series starts with ${first.name}, which is ${firstPicture}`,
  );
}
