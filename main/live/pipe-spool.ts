import { open, statfs, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '../../app/input-error';
import { counted } from '../../app/text/numbers';
import { explainSystemError } from '../system-error';
import type { PipeReader } from './pipe-reader';

const CHUNK_BYTES = 2 ** 20;

/** The start of a pipe, in a file. An endless pipe may take half of the disk's free room, and no more. */
export class PipeSpool {
  size = 0;
  hasEnded = false;
  private readonly chunk = new Uint8Array(CHUNK_BYTES);

  private constructor(
    private readonly path: string,
    private readonly file: FileHandle,
    private readonly pipe: PipeReader,
    readonly room: number,
  ) {}

  static async create(path: string, pipe: PipeReader): Promise<PipeSpool> {
    try {
      const { bavail, bsize, blocks } = await statfs(dirname(path));
      // Some file systems report no size at all.
      const room = blocks === 0 ? Infinity : (bavail * bsize) / 2;
      return new PipeSpool(path, await open(path, 'wx'), pipe, room);
    } catch (error) {
      throw explainSystemError(error, keeping(path));
    }
  }

  /** False if the pipe ended first. */
  async grow(size: number): Promise<boolean> {
    while (this.size < size && !this.hasEnded) {
      const count = await this.pipe.read(this.chunk.subarray(0, Math.min(CHUNK_BYTES, size - this.size)));
      this.hasEnded = count === 0;
      if (this.size + count > this.room)
        throw new InputError(
          `cannot ${keeping(this.path)}: it goes on past ${counted(this.room, 'byte')}, half of the free room; ` +
            'choose fewer frames, or save the pipe to a file',
        );
      await this.file.writeFile(this.chunk.subarray(0, count)).catch((error: unknown) => {
        throw explainSystemError(error, keeping(this.path));
      });
      this.size += count;
    }
    return this.size >= size;
  }

  close(): Promise<void> {
    return this.file.close();
  }
}

function keeping(path: string): string {
  return `keep the pipe's frames in ${path} (TMPDIR chooses the folder)`;
}
