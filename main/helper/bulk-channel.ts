import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { explainSystemError } from '../system-error';

const READ_BYTES = 2 ** 20;
const LONGEST_BASE = 70;

/**
 * A pair of sockets to carry a child's stdout. Node's own pipes allocate a new buffer for every 64 KiB, which in
 * Electron costs more than drawing the frame does; this reads into one buffer, which `receive` must not keep.
 */
export async function bulkChannel(receive: (chunk: Buffer) => void): Promise<{ near: Socket; far: Socket }> {
  // The folder is private, so no other user can connect first.
  const folder = await privateFolder();
  const path = process.platform === 'win32' ? `\\\\.\\pipe\\${basename(folder)}` : join(folder, 's');
  const server = createServer({ pauseOnConnect: true });
  try {
    await once(server.listen(path), 'listening');
    const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
    const callback = (length: number): boolean => {
      receive(buffer.subarray(0, length));
      return true;
    };
    const near = connect({ path, onread: { buffer, callback } });
    const [[far]] = await Promise.all([once(server, 'connection'), once(near, 'connect')]);
    return { near, far };
  } finally {
    server.close();
    await rm(folder, { recursive: true, force: true });
  }
}

/** A socket's path may have about a hundred bytes, and a full or read-only disk must not stop a camera. */
async function privateFolder(): Promise<string> {
  let failure: unknown;
  for (const base of [tmpdir(), '/tmp', '/dev/shm'].filter(
    (path) => Buffer.byteLength(path) <= LONGEST_BASE,
  )) {
    const folder = await mkdtemp(join(base, 'stridescope-link-')).catch((error) => void (failure = error));
    if (folder) return folder;
  }
  throw explainSystemError(failure, `make a folder in ${tmpdir()}`);
}
