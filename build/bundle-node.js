import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OUT, ROOT } from './paths.js';

/** Each becomes one CommonJS file in out/, which also loads from inside an asar archive. */
const ENTRY_POINTS = {
  'convert-worker': 'main/convert/worker.ts',
  electron: 'main/electron/entry.ts',
  preload: 'main/electron/preload.ts',
};

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** @satisfies {import('esbuild').BuildOptions} */
export const NODE_OPTIONS = {
  absWorkingDir: ROOT,
  outdir: OUT,
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['electron'],
  define: { STRIDESCOPE_VERSION: JSON.stringify(version) },
  logLevel: 'warning',
};

export async function bundleNode() {
  await build({ ...NODE_OPTIONS, entryPoints: ENTRY_POINTS });
}
