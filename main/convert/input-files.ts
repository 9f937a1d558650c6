/** Knows the files that are being read under any name or link, so that no output replaces one. */
import { fstatSync, type BigIntStats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { STDOUT } from '../../app/export/request';
import { InputError } from '../../app/input-error';

const STDIN_DESCRIPTOR = 0;
const STDOUT_DESCRIPTOR = 1;

export class InputFiles {
  private readonly names = new Map<string, string>();

  /** A file on stdin counts too. */
  static async of(paths: readonly string[]): Promise<InputFiles> {
    const inputs = new InputFiles();
    for (const path of paths) inputs.add(await statIfThere(path), path);
    inputs.add(statDescriptor(STDIN_DESCRIPTOR), 'on stdin');
    return inputs;
  }

  /** Throws if `output` is one of them. Otherwise gives what is there now, if anything. */
  async vet(output: string): Promise<BigIntStats | undefined> {
    const existing = output === STDOUT ? statDescriptor(STDOUT_DESCRIPTOR) : await statIfThere(output);
    const input = existing && this.names.get(identityOf(existing));
    if (input)
      throw new InputError(
        `cannot write ${output === STDOUT ? 'to stdout' : output}: it is the input ${input}`,
      );
    return existing;
  }

  /** Writing to a pipe or a device replaces nothing. */
  private add(stats: BigIntStats | undefined, name: string): void {
    if (stats?.isFile()) this.names.set(identityOf(stats), name);
  }
}

/** For a writer that keeps no draft, such as a recording. */
export async function refuseInputs(output: string, paths: readonly string[]): Promise<void> {
  await (await InputFiles.of(paths)).vet(output);
}

function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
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
