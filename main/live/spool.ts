/** A command reads frames in any order, so it is given a live source as a temporary file. */
import { accessSync, constants, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { clearingUpOnStop } from '../interruption';
import { explainSystemError } from '../system-error';

/** How much of a live source a command will look at. With none of these, all of a pipe or one frame of a device. */
export interface Need {
  /** The first so many. */
  readonly frames?: number;
  /** The frames that hold the first so many. */
  readonly bytes?: number;
  /** The command can take the frames after those one by one, as they come. */
  readonly thenStreams?: boolean;
  /** The command would count all of a pipe's frames, but can do without if the pipe goes on and on. */
  readonly onlyCounts?: boolean;
}

/** The file is unlinked once `fill` returns, and so lasts exactly as long as `fill` left it open. */
export async function withSpool<T>(name: string, fill: (path: string) => Promise<T>): Promise<T> {
  const folder = makeFolder();
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    return await clearingUpOnStop(remove, () => fill(join(folder, name)));
  } finally {
    if (process.platform === 'win32') process.once('exit', remove);
    else remove();
  }
}

function makeFolder(): string {
  const parent = diskFolder();
  try {
    return mkdtempSync(join(parent, 'stridescope-'));
  } catch (error) {
    throw explainSystemError(error, `make a temporary file in ${parent} (TMPDIR chooses the folder)`);
  }
}

/** /tmp is often kept in memory, and /var/tmp is not. */
function diskFolder(): string {
  if (process.env.TMPDIR) return tmpdir();
  try {
    accessSync('/var/tmp', constants.W_OK);
    return '/var/tmp';
  } catch {
    return tmpdir();
  }
}
