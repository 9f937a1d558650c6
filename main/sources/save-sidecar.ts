import { existsSync, lstatSync } from 'node:fs';
import { RECODING_KEYS } from '../../app/formats/recode';
import { InputError, messageOf } from '../../app/input-error';
import { isRemoteLocation } from '../../app/live/location';
import { layoutToJson, SIDECAR_VERSION } from '../../app/layout/json';
import type { Layout } from '../../app/layout/layout';
import { decodeText } from '../../app/text/decode';
import { OutputFiles } from '../convert/output-files';
import { readLayoutBytes, sidecarPath } from './layout-file';

/**
 * Saves a layout beside the file or folder at `location`, whole or not at all, and returns the sidecar's path.
 * An existing sidecar's other fields, such as a recording's, are kept. `further` adds fields, such as suggestions.
 */
export async function saveSidecar(location: string, layout: Layout, further: object = {}): Promise<string> {
  const path = sidecarPath(location);
  if (isRemoteLocation(location)) throw new InputError(`cannot save ${path}: remote files are only read`);
  // The user chose no place for it, so a link may not choose one either.
  if (lstatSync(path, { throwIfNoEntry: false })?.isFile() === false)
    throw new InputError(
      `cannot save ${path}: it is a link, or otherwise not a regular file; remove it first`,
    );
  const own = { version: SIDECAR_VERSION, ...layoutToJson(layout) };
  const unset = Object.fromEntries(RECODING_KEYS.map((key) => [key, undefined]));
  // The layout's fields come first for whoever reads the file, and last so that they win.
  const fields = { ...own, ...(await existingFields(path)), ...further, ...unset, ...own };
  await writeWhole(path, `${JSON.stringify(fields, null, 2)}\n`);
  return path;
}

/** A sidecar that cannot be read may hold what cannot be made again, so it is not replaced. */
async function existingFields(path: string): Promise<Record<string, unknown>> {
  if (!existsSync(path)) return {};
  const text = decodeText(await readLayoutBytes(path));
  const { sidecarFields } = await import('../../app/hints/sidecar');
  try {
    return text.trim() === '' ? {} : sidecarFields(text);
  } catch (error) {
    throw new InputError(`${path} was left as it is, since ${messageOf(error)}`, { cause: error });
  }
}

async function writeWhole(path: string, text: string): Promise<void> {
  const output = await OutputFiles.sparing([]);
  try {
    await output.begin(path);
    await output.write(Buffer.from(text));
    await output.commit();
  } finally {
    await output.discard();
  }
}
