import { build, transform } from 'esbuild';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OUT, ROOT } from './paths.js';

/** Each becomes one CommonJS file in out/, which also loads from inside an asar archive. */
const ENTRY_POINTS = {
  'convert-worker': 'main/convert/worker.ts',
  electron: 'main/electron/entry.ts',
  preload: 'main/electron/preload.ts',
};

/** How the name of each of the command line's parts begins. They sit beside it, as `builtFile` expects. */
const PART_PREFIX = 'cli-part-';

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** @satisfies {import('esbuild').BuildOptions} */
const OPTIONS = {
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
  await Promise.all([build({ ...OPTIONS, entryPoints: ENTRY_POINTS }), bundleCommandLine()]);
}

/**
 * Splits at each `import()`, so that a command loads only what it uses. esbuild splits only ES modules, so each
 * part is then rewritten as CommonJS, which Node also loads sooner.
 */
async function bundleCommandLine() {
  const { outputFiles } = await build({
    ...OPTIONS,
    entryPoints: { cli: 'main/cli/entry.ts' },
    format: 'esm',
    splitting: true,
    chunkNames: `${PART_PREFIX}[hash]`,
    write: false,
  });
  for (const name of readdirSync(OUT)) if (name.startsWith(PART_PREFIX)) rmSync(join(OUT, name));
  for (const { path, text } of outputFiles) {
    const { code } = await transform(withPlainImports(text), {
      banner: "'use strict';",
      format: 'cjs',
      target: OPTIONS.target,
      supported: { 'dynamic-import': false },
    });
    writeFileSync(path, code, { mode: code.startsWith('#!') ? 0o755 : 0o644 });
  }
}

/**
 * Takes what a part imports from another once, as it loads. esbuild would call a getter at every use, which makes
 * loops over samples four times as slow. So no module may export a variable that it assigns to later.
 * @param {string} code
 */
function withPlainImports(code) {
  return code.replace(
    /^import (\{[^}]*\}) from ("\.\/.*");$/gm,
    (_, names, part) => `const ${names.replaceAll(' as ', ': ')} = require(${part});`,
  );
}
