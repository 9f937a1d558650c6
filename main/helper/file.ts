import { posix } from 'node:path';
import { InputError } from '../../app/input-error';
import { placeName, type Place } from '../../app/live/location';
import type { ByteSource } from '../../app/storage/byte-source';
import { errorCode, explainSystemError } from '../system-error';
import { HelperGone } from './client';
import { leaseHelper, type Lease } from './connect';

const CHUNK_BYTES = 2 ** 20;
/** Enough to keep a link with some latency full. */
const CHUNKS_IN_FLIGHT = 4;

interface OpenFile extends Lease {
  readonly handle: number;
  readonly size: number;
}

/** Opens a regular file on any machine. If the helper dies, the next read starts another, unless `vetAgain` throws. */
export async function openHelperFile(place: Place, vetAgain: () => void): Promise<ByteSource> {
  let file = await open(place);
  let reopening: Promise<OpenFile> | undefined;
  let isClosed = false;
  const reopen = async (): Promise<OpenFile> => {
    vetAgain();
    return (file = await open(place));
  };
  const working = async (): Promise<OpenFile> =>
    file.helper.isGone ? (reopening ??= reopen().finally(() => (reopening = undefined))) : file;

  const read = async (into: Uint8Array, offset: number, mayRetry = true): Promise<number> => {
    try {
      if (isClosed) throw new Error('it has been closed');
      return await readChunks(await working(), into, offset);
    } catch (error) {
      if (error instanceof HelperGone && mayRetry) return read(into, offset, false);
      throw explainSystemError(error, `read ${placeName(place)} at byte ${offset}`);
    }
  };
  const close = async (): Promise<void> => {
    if (isClosed) return;
    isClosed = true;
    await reopening?.catch(() => {});
    await file.helper.request('close', file.handle).catch(() => {});
    file.release();
  };
  const { size } = file;
  return { name: posix.basename(place.path), size, read: (into, offset) => read(into, offset), close };
}

async function open(place: Place): Promise<OpenFile> {
  const name = placeName(place);
  if (place.path === '' && place.machine.kind !== 'local')
    throw new InputError(`${name} names no file or device; add its path, as in ssh://board/dev/video0`);
  const lease = await leaseHelper(place.machine);
  try {
    return { ...lease, ...(await lease.helper.request('open-file', place.path)) };
  } catch (error) {
    lease.release();
    if (errorCode(error) === 'ESPIPE') throw new InputError(`cannot open ${name}: it is not a regular file`);
    throw explainSystemError(error, `open ${name}`);
  }
}

async function readChunks({ helper, handle }: OpenFile, into: Uint8Array, offset: number): Promise<number> {
  let [next, end] = [0, into.length];
  const lane = async (): Promise<void> => {
    while (next < end) {
      const part = into.subarray(next, next + CHUNK_BYTES);
      const start = next;
      next += part.length;
      const words = [handle, offset + start, part.length];
      const count = await helper.exchange('read-file', words, (_, payload) => payload.length, part);
      if (count < part.length) end = Math.min(end, start + count);
    }
  };
  // Every lane must have stopped before the caller has its buffer back.
  const outcomes = await Promise.allSettled(Array.from({ length: CHUNKS_IN_FLIGHT }, lane));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  return end;
}
