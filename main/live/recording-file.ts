/** Where a recording's bytes go. */
import { constants, open, rm, stat } from 'node:fs/promises';
import { STDOUT } from '../../app/export/request';
import { InputError } from '../../app/input-error';
import { isDeviceLocation, isRemoteLocation } from '../../app/live/location';

export interface RecordingFile {
  /** Only a regular file has a sidecar. */
  readonly isRegular: boolean;
  append(bytes: Uint8Array): Promise<void>;
  /** Keeps the first `length` bytes, which cuts off a frame that was partly written. */
  close(length: number): Promise<void>;
}

/** Finds out now whether the file can be written, but leaves what it holds until the first frame has come. */
export async function openRecordingFile(path: string): Promise<RecordingFile> {
  if (path === STDOUT) return { isRegular: false, append: writeToStdout, close: async () => {} };
  if (isDeviceLocation(path) || isRemoteLocation(path))
    throw new InputError(`cannot record to ${path}: a recording goes to a file on this machine`);
  const existed = await stat(path).then(Boolean, () => false);
  const file = await open(path, constants.O_WRONLY | constants.O_CREAT);
  const isRegular = (await file.stat()).isFile();
  let hasBegun = false;
  return {
    isRegular,
    async append(bytes) {
      if (isRegular && !hasBegun) await file.truncate(0);
      hasBegun = true;
      await file.writeFile(bytes);
    },
    async close(length) {
      try {
        if (isRegular && hasBegun) await file.truncate(length);
      } finally {
        await file.close();
      }
      if (!existed && !hasBegun) await rm(path, { force: true });
    },
  };
}

function writeToStdout(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) =>
    process.stdout.write(bytes, (error) => (error ? reject(error) : resolve())),
  );
}
