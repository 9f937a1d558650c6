import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { MAX_UPLOAD_BYTES } from '../../app/protocol/routes';
import { explainSystemError } from '../system-error';
import { beginStream, HttpError } from './http';

/** A browser knows no paths, so what it opens and what it saves pass through a private temporary folder. */
export class Transfers {
  private folder?: string;
  private readonly offered = new Map<number, string>();
  private nextId = 0;

  /** Returns the copy's path. It keeps the file's name, which may carry a layout. */
  async receive(request: IncomingMessage, name: string): Promise<string> {
    const length = Number(request.headers['content-length']);
    if (!(length <= MAX_UPLOAD_BYTES))
      throw new HttpError(
        413,
        'a browser can hand over at most 4 GiB; name a larger file on the command line',
      );
    if (/^\.{0,2}$|[/\\\0]/.test(name)) throw new HttpError(400, 'that is not a file name');
    const own = await this.newFolder();
    try {
      await pipeline(request, createWriteStream(join(own, name)));
      return join(own, name);
    } catch (error) {
      await rm(own, { recursive: true, force: true });
      throw explainSystemError(error, `copy ${name} to ${tmpdir()}`);
    }
  }

  /** Makes a file in a folder from `newFolder` fetchable, once. */
  offer(path: string): number {
    this.offered.set(this.nextId, path);
    return this.nextId++;
  }

  async send(id: number, response: ServerResponse): Promise<void> {
    const path = this.offered.get(id);
    if (!path) throw new HttpError(404, 'there is no such download');
    this.offered.delete(id);
    beginStream(response);
    await pipeline(createReadStream(path), response).finally(() => rm(dirname(path), { recursive: true }));
  }

  /** An empty folder that lasts until the server closes. */
  newFolder(): Promise<string> {
    this.folder ??= mkdtempSync(join(tmpdir(), 'stridescope-'));
    return mkdtemp(join(this.folder, 'file-'));
  }

  removeAll(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}
