import { InputError, messageOf } from '../app/input-error';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of that path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be too large',
  EIO: 'the disk reported an input/output error',
  EMFILE: 'too many files are open',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  EADDRINUSE: 'it is already in use',
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** Turns a failed system call into a sentence, such as "cannot open a.yuv: permission is denied". */
export function explainSystemError(error: unknown, action: string): Error {
  if (error instanceof InputError) return error;
  const cause = CAUSES[errorCode(error) ?? ''] ?? messageOf(error);
  return new InputError(`cannot ${action}: ${cause}`, { cause: error });
}
