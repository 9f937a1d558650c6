/** Layouts in files of their own: sidecars, and what --layout names. */
import { createReadStream, existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { LayoutHint } from '../../app/hints/hint';
import { MAX_LAYOUT_TEXT_BYTES, parseLayoutText, refuseLongLayoutText } from '../../app/hints/layout-text';
import { InputError } from '../../app/input-error';
import { isRemoteLocation } from '../../app/live/location';
import { readRange } from '../../app/storage/byte-source';
import { explainSystemError } from '../system-error';
import { DESCRIPTOR_PATH } from './absolute-paths';
import { openFile } from './open-file';

/** A pipe can be read only once, but a source may be opened again. */
const pipedTexts = new Map<string, Uint8Array>();

/** A folder's sidecar lies beside the folder, however its path ends. */
export function sidecarPath(location: string): string {
  const endsInName = isRemoteLocation(location) || !/(^|[\\/])\.{0,2}$/.test(location);
  return `${endsInName ? location : resolve(location)}.layout.json`;
}

export async function readLayoutFile(path: string, framesLength?: number): Promise<LayoutHint> {
  return parseLayoutText(await readLayoutBytes(path), path, framesLength);
}

export async function readLayoutBytes(path: string): Promise<Uint8Array> {
  if (DESCRIPTOR_PATH.test(path)) return pipedTexts.get(path) ?? readPiped(path);
  const file = await openFile(path);
  try {
    refuseLongLayoutText(path, file.size);
    return await readRange(file, 0, file.size);
  } finally {
    await file.close();
  }
}

async function readPiped(path: string): Promise<Uint8Array> {
  try {
    // One byte over the limit is enough to be refused.
    const bytes = Buffer.concat(await createReadStream(path, { end: MAX_LAYOUT_TEXT_BYTES }).toArray());
    pipedTexts.set(path, bytes);
    return bytes;
  } catch (error) {
    throw explainSystemError(error, `read ${path}`);
  }
}

export async function hasSidecar(location: string): Promise<boolean> {
  if (!isRemoteLocation(location)) return existsSync(sidecarPath(location));
  try {
    await (await openFile(sidecarPath(location))).close();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
