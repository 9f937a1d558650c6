/** Builds the command line in parts, so that a command loads only what it uses. main/cli/parts.ts loads them. */
import { build, transform } from 'esbuild';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { NODE_OPTIONS } from './bundle-node.js';
import { OUT } from './paths.js';

/** The parts sit beside the command, as `builtFile` expects. */
const PART_PREFIX = 'cli-part-';
const FIRST_PREFIX = `${PART_PREFIX}run-`;
const BYTECODE = join(OUT, 'bytecode');

export async function bundleCommandLine() {
  const parts = await splitIntoParts();
  for (const name of readdirSync(OUT)) if (name.startsWith(PART_PREFIX)) rmSync(join(OUT, name));
  for (const { name, code } of parts) writeFileSync(join(OUT, name), code);
  writeBytecode(parts);
  const first = parts.find(({ name }) => name.startsWith(FIRST_PREFIX));
  await build({
    ...NODE_OPTIONS,
    entryPoints: { cli: 'main/cli/entry.ts' },
    define: { FIRST_PART: JSON.stringify(`./${first?.name}`) },
  });
}

/** A part begins at each `import()`. Its name holds a hash of its text, so that no other's bytecode can pass for its own. */
async function splitIntoParts() {
  const { outputFiles } = await build({
    ...NODE_OPTIONS,
    entryPoints: ['main/cli/run.ts'],
    format: 'esm',
    splitting: true,
    entryNames: `${FIRST_PREFIX}[hash]`,
    chunkNames: `${PART_PREFIX}[hash]`,
    write: false,
  });
  return Promise.all(
    outputFiles.map(async ({ path, text }) => ({ name: basename(path), code: await asFunction(text) })),
  );
}

/** esbuild splits only ES modules, which load later than CommonJS and not from an asar archive. @param {string} text */
async function asFunction(text) {
  const { code } = await transform(withPlainLinks(text), {
    format: 'cjs',
    target: NODE_OPTIONS.target,
    supported: { 'dynamic-import': false },
  });
  return `(function (module, require, __dirname) {\n'use strict';\n${code}})\n`;
}

/**
 * Copies what a part imports from another once, as it loads. esbuild would call a getter at every use, which makes
 * loops over samples four times as slow. So no module may export a variable that it assigns to later.
 * @param {string} code
 */
function withPlainLinks(code) {
  return code
    .replace(
      /^import (\{[^}]*\}) from ("\.\/.*");$/gm,
      (_, names, part) => `const ${names.replaceAll(' as ', ': ')} = require(${part});`,
    )
    .replace(
      /^export \{([^}]*)\};$/m,
      (_, names) => `module.exports = { __esModule: true, ${names.replace(/(\S+) as (\w+)/g, '$2: $1')} };`,
    );
}

/** @param {{ name: string, code: string }[]} parts */
function writeBytecode(parts) {
  const folder = join(BYTECODE, `${process.arch}-${process.versions.v8}`);
  rmSync(BYTECODE, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { name, code } of parts) {
    // V8 would put off each function until its first call. The flag must be back before it is noted in the bytecode.
    setFlagsFromString('--no-lazy');
    const script = new Script(code, { filename: name });
    setFlagsFromString('--lazy');
    writeFileSync(join(folder, name.replace(/cjs$/, 'bin')), script.createCachedData());
  }
}
