import { parsePlace } from '../../app/live/location';
import type { ByteSource } from '../../app/storage/byte-source';
import { localHelperFile } from '../helper/builds';
import { openLocalFile } from './local-file';
import { refuseBeyond, type Reach } from './reach';

let prefersHelper = false;

/**
 * From now on local files are read by the helper, where it is built, so that a dead mount cannot hang this
 * process. The window calls this. Batch work does not, and saves a copy of every byte.
 */
export function openFilesThroughHelper(): void {
  prefersHelper = true;
}

/** The bytes of the file at a location: a path, or an address on another machine. */
export async function openFile(location: string, reach?: Reach): Promise<ByteSource> {
  const place = parsePlace(location);
  const throughHelper = place.machine.kind !== 'local' || (prefersHelper && localHelperFile() !== undefined);
  const vet = (): void => (place.machine.kind === 'local' ? refuseBeyond(reach, location) : undefined);
  vet();
  if (!throughHelper) return openLocalFile(location);
  const { openHelperFile } = await import('../helper/file');
  return openHelperFile(place, vet);
}
