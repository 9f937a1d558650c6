import { build } from 'esbuild';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { OUT, ROOT } from './paths.js';

/** Everything that the loopback server may hand out, in one flat folder. */
export async function bundlePage() {
  rmSync(join(OUT, 'page'), { recursive: true, force: true });
  await build({
    absWorkingDir: ROOT,
    entryPoints: {
      index: 'renderer/index.html',
      icon: 'build/icon.svg',
      page: 'renderer/page.ts',
      theme: 'renderer/theme/theme.css',
      'receiver.worker': 'renderer/frames/receiver.worker.ts',
      'scopes.worker': 'renderer/scopes/scopes.worker.ts',
      'diagnosis.worker': 'renderer/diagnosis/diagnosis.worker.ts',
      'compare.worker': 'renderer/compare/compare.worker.ts',
      'painter.worker': 'renderer/painting/painter.worker.ts',
    },
    outdir: join(OUT, 'page'),
    bundle: true,
    format: 'esm',
    target: 'chrome130',
    loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file', '.wasm': 'file' },
    assetNames: '[name]',
    minifyWhitespace: true,
    alias: { 'kernels.wasm': join(OUT, 'kernels.wasm') },
    logLevel: 'warning',
  });
}
