/** The files of one export. They are written under hidden names, and take their own only when all are whole. */
import { constants, fstatSync, type BigIntStats } from 'node:fs';
import { access, open, readlink, realpath, stat, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { STDOUT } from '../../app/export/request';
import { InputError } from '../../app/input-error';
import { errorCode, explainSystemError } from '../system-error';
import { createDraft, publishDraft, removeDrafts } from './drafts';

const STDIN_DESCRIPTOR = 0;
const STDOUT_DESCRIPTOR = 1;
const OWNER_WRITES = 0o200;

export function isNumbered(output: string): boolean {
  return basename(output).includes('#');
}

/** A # in a folder's name is only a #. */
export function numberedName(output: string, frame: number): string {
  const start = output.lastIndexOf(basename(output));
  return (
    output.slice(0, start) +
    output.slice(start).replace(/#+/g, ({ length }) => String(frame).padStart(length, '0'))
  );
}

/** For a writer that keeps no draft, such as a recording. */
export async function refuseInputs(name: string, inputs: readonly string[]): Promise<void> {
  const existing = await statIfThere(name);
  for (const input of existing ? inputs : [])
    if (identityOf(await statIfThere(input)) === identityOf(existing))
      throw new InputError(`cannot write ${name}: it is the input ${input}`);
}

export class OutputFiles {
  private readonly drafts: { draft: string; target: string }[] = [];
  private current?: { name: string; handle?: FileHandle };

  private constructor(private readonly inputs: ReadonlyMap<string, string>) {}

  /** No output will replace one of `paths`, or a file on stdin, under whatever name. */
  static async sparing(paths: readonly string[]): Promise<OutputFiles> {
    const inputs = new Map<string, string>();
    for (const path of paths) inputs.set(identityOf(await statIfThere(path)), path);
    inputs.set(identityOf(statDescriptor(STDIN_DESCRIPTOR)), 'on stdin');
    inputs.delete(identityOf(undefined));
    return new OutputFiles(inputs);
  }

  /** Ends the file before, and begins another. */
  async begin(name: string): Promise<void> {
    await this.endFile();
    const existing = name === STDOUT ? statDescriptor(STDOUT_DESCRIPTOR) : await statIfThere(name);
    const input = this.inputs.get(identityOf(existing));
    if (input)
      throw new InputError(`cannot write ${name === STDOUT ? 'to stdout' : name}: it is the input ${input}`);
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

function identityOf(stats: BigIntStats | undefined): string {
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : 'no file';
}

function statIfThere(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

function statDescriptor(descriptor: number): BigIntStats | undefined {
  try {
    return fstatSync(descriptor, { bigint: true });
  } catch {
    return undefined;
  }
}

function explaining<T>(name: string, action: Promise<T>): Promise<T> {
  return action.catch((error: unknown) => Promise.reject(explainSystemError(error, `write ${name}`)));
}
