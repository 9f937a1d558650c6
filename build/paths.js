import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../..');
export const OUT = join(ROOT, 'out');
/** Written when a build has finished. */
export const BUILD_STAMP = join(OUT, 'built');

/** For large downloads that outlive a checkout. */
export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'stridescope');
