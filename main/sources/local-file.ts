import { open, stat, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../app/input-error';
import type { ByteSource } from '../../app/storage/byte-source';
import { explainSystemError } from '../system-error';

/** Opens a regular file, read-only. */
export async function openLocalFile(path: string): Promise<ByteSource> {
  try {
    // Looked at first, since opening a named pipe would wait for a writer.
    const stats = await stat(path);
    if (!stats.isFile())
      throw new InputError(
        `cannot open ${path}: it is ${stats.isDirectory() ? 'a folder' : 'not a regular file'}`,
      );
    const handle = await open(path, 'r');
    return {
      name: basename(path),
      size: stats.size,
      read: (into, offset) => readFully(handle, path, into, offset),
      close: () => handle.close(),
    };
  } catch (error) {
    throw explainSystemError(error, `open ${path}`);
  }
}

async function readFully(
  handle: FileHandle,
  path: string,
  into: Uint8Array,
  offset: number,
): Promise<number> {
  let filled = 0;
  try {
    while (filled < into.length) {
      const { bytesRead } = await handle.read(into, filled, into.length - filled, offset + filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
  } catch (error) {
    throw explainSystemError(error, `read ${path} at byte ${offset + filled}`);
  }
  return filled;
}
