import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

const READ_BYTES = 2 ** 20;
/** A socket's whole path may have about a hundred bytes, and a longer one would be cut short. */
const LONGEST_BASE = 70;

/**
 * A pair of sockets to carry a child's stdout. Node's own pipes allocate a new buffer for every 64 KiB, which in
 * Electron costs more than drawing the frame does; this reads into one buffer, which `receive` must not keep.
 */
export async function bulkChannel(receive: (chunk: Buffer) => void): Promise<{ near: Socket; far: Socket }> {
  if (Buffer.byteLength(tmpdir()) > LONGEST_BASE) throw new Error(`${tmpdir()} is too long for a socket`);
  // The folder is private, so no other user can connect first.
  const folder = await mkdtemp(join(tmpdir(), 'stridescope-link-'));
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
