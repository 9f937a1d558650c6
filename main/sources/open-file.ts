import type { ByteSource } from '../../app/storage/byte-source';
import { openLocalFile } from './local-file';

/** The bytes of the file at a location. */
export function openFile(location: string): Promise<ByteSource> {
  return openLocalFile(location);
}
