import { memorySource } from '../../app/storage/byte-source';
import type { Dump } from '../../app/storage/dump';
import type { Storage } from '../../app/storage/storage';
import { Server } from '../server/requests';

/** Frames that a worker reads for itself: an open source's files, or a copy of a live buffer. Plain data. */
export type Subject =
  | { readonly token: string; readonly source: number; readonly storage: Storage }
  | { readonly bytes: Uint8Array };

export function dumpOf(subject: Subject): Dump {
  if ('bytes' in subject)
    return { files: [memorySource('the buffer', subject.bytes)], framing: { kind: 'contiguous' } };
  const { token, source, storage } = subject;
  const server = new Server(token);
  return {
    files: storage.files.map((file, index) => server.byteSource(source, index, file)),
    framing: storage.framing,
  };
}
