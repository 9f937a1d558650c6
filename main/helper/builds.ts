import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { helperFolder } from '../installation';

/** What build/helper.js makes. */
export type HelperBuild = 'native' | 'linux-x64' | 'linux-arm64' | 'linux-armhf' | 'stridescope-helper.c';

/** Its path, if it was built. */
export function helperFile(build: HelperBuild): string | undefined {
  const path = join(process.env.STRIDESCOPE_HELPERS || helperFolder(), build);
  return existsSync(path) ? path : undefined;
}

/** The helper for this machine. A static build comes first, since it outlives a move to another C library. */
export function localHelperFile(): string | undefined {
  if (process.platform !== 'linux') return undefined;
  const builds: Partial<Record<string, HelperBuild>> = { x64: 'linux-x64', arm64: 'linux-arm64' };
  const build = builds[process.arch];
  return (build && helperFile(build)) ?? helperFile('native');
}
