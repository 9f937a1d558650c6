/** Compiles native/kernels/ to out/kernels.wasm, unless that is newer than all it is made from. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { OUT, ROOT } from './paths.js';

const SOURCES = join(ROOT, 'native/kernels');
const TARGET = join(OUT, 'kernels.wasm');

export async function buildKernels() {
  const inputs = [fileURLToPath(import.meta.url), ...readdirSync(SOURCES).map((name) => join(SOURCES, name))];
  const built = statSync(TARGET, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (inputs.every((input) => statSync(input).mtimeMs < built)) return;

  const { default: asc } = await import('assemblyscript/asc');
  const options = '-O3 --enable simd --runtime stub --noAssert --use abort='.split(' ');
  const { error, stderr } = await asc.main([
    'index.ts',
    '--baseDir',
    SOURCES,
    '--outFile',
    TARGET,
    ...options,
  ]);
  if (error) throw new Error(`the kernels did not compile:\n${stderr.toString()}`);
}
