import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OUT, ROOT } from './paths.js';

/** Each becomes one CommonJS file in out/, which also loads from inside an asar archive. */
const ENTRY_POINTS = {
  cli: 'main/cli/entry.ts',
  'convert-worker': 'main/convert/worker.ts',
  electron: 'main/electron/entry.ts',
  preload: 'main/electron/preload.ts',
};

export async function bundleNode() {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  await build({
    absWorkingDir: ROOT,
    entryPoints: ENTRY_POINTS,
    outdir: OUT,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['electron'],
    define: { STRIDESCOPE_VERSION: JSON.stringify(version) },
    logLevel: 'warning',
  });
}
