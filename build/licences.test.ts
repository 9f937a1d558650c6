import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { LICENCES } from './licences.js';
import { ROOT } from './paths.js';

/** As the bundler itself finds them. */
async function packagesReachedFrom(entryPoints: string[], platform: 'node' | 'browser') {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    platform,
    outdir: 'unwritten',
    write: false,
    bundle: true,
    metafile: true,
    format: 'esm',
    external: ['electron', 'kernels.wasm'],
    loader: { '.woff2': 'file' },
  });
  const packageOf = (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [];
  return Object.keys(metafile.inputs).flatMap(packageOf);
}

it('every package that gives code or a font to a bundle has its licence shipped', async () => {
  const names = new Set([
    ...(await packagesReachedFrom(
      ['main/cli/run.ts', 'main/electron/entry.ts', 'main/convert/worker.ts'],
      'node',
    )),
    ...(await packagesReachedFrom(
      ['renderer/page.ts', 'renderer/**/*.worker.ts', 'renderer/**/*.css'],
      'browser',
    )),
  ]);
  expect([...names]).toEqual(expect.arrayContaining(['commander', 'lit-html', '@fontsource-variable/inter']));

  const notices = readFileSync(LICENCES, 'utf8').split(/\n\n-{80}\n\n/);
  const noticeOf = (name) => notices.find((notice) => notice.startsWith(`${name} `));
  for (const name of names) expect(noticeOf(name), name).toMatch(/copyright/i);
});
