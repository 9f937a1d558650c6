/** The files of one export. They are written under hidden names, and take their own only when all are whole. */
import { constants, type BigIntStats } from 'node:fs';
import { access, open, readlink, realpath, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { STDOUT } from '../../app/export/request';
import { InputError } from '../../app/input-error';
import { errorCode, explainSystemError } from '../system-error';
import { createDraft, publishDraft, removeDrafts } from './drafts';
import { InputFiles } from './input-files';

const OWNER_WRITES = 0o200;

export class OutputFiles {
  private readonly drafts: { draft: string; target: string }[] = [];
  private current?: { name: string; handle?: FileHandle };

  private constructor(private readonly inputs: InputFiles) {}

  /** No output will replace one of `paths`, or a file on stdin, under whatever name. */
  static async sparing(paths: readonly string[]): Promise<OutputFiles> {
    return new OutputFiles(await InputFiles.of(paths));
  }

  /** Ends the file before, and begins another. */
  async begin(name: string): Promise<void> {
    await this.endFile();
    const existing = await this.inputs.vet(name);
    this.current = { name };
    if (name === STDOUT) return;
    if (name.endsWith(sep)) throw new InputError(`cannot write ${name}: it names a folder, not a file`);
    // A pipe or a device is written as it is, since renaming would put a file in its place.
    const isSpecial = existing && !existing.isFile();
    this.current.handle = await explaining(
      name,
      isSpecial ? open(name, 'w') : this.openDraft(name, existing),
    );
  }

  async write(bytes: Uint8Array): Promise<void> {
    const { name = STDOUT, handle } = this.current ?? {};
    // The command line itself ends on a failure of stdout.
    if (!handle) return new Promise((done) => process.stdout.write(bytes, () => done()));
    for (let at = 0; at < bytes.length;) at += (await explaining(name, handle.write(bytes, at))).bytesWritten;
  }

  async commit(): Promise<void> {
    await this.endFile();
    for (const { draft, target } of this.drafts) {
      try {
        publishDraft(draft, target);
      } catch (error) {
        throw explainSystemError(error, `write ${target}`);
      }
    }
  }

  /** Removes whatever was not committed. */
  async discard(): Promise<void> {
    await this.endFile().catch(() => {});
    removeDrafts(this.drafts.splice(0).map(({ draft }) => draft));
  }

  private async openDraft(name: string, existing: BigIntStats | undefined): Promise<FileHandle> {
    const target = await linkTarget(name);
    if (existing) await access(target, constants.W_OK);
    const draft = createDraft(target, existing ? OWNER_WRITES | (Number(existing.mode) & 0o777) : 0o666);
    this.drafts.push({ draft, target });
    return open(draft, constants.O_WRONLY | constants.O_NOFOLLOW);
  }

  private async endFile(): Promise<void> {
    const { name = STDOUT, handle } = this.current ?? {};
    this.current = undefined;
    if (handle) await explaining(name, handle.close());
  }
}

/** The file that a name leads to, whether or not it exists yet. */
async function linkTarget(name: string): Promise<string> {
  try {
    return await realpath(name);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    const folder = await realpath(dirname(name));
    const link = await readlink(name).catch(() => undefined);
    return link === undefined ? join(folder, basename(name)) : linkTarget(resolve(folder, link));
  }
}

function explaining<T>(name: string, action: Promise<T>): Promise<T> {
  return action.catch((error: unknown) => Promise.reject(explainSystemError(error, `write ${name}`)));
}
