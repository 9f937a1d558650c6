/** Compiles the C helper into out/helper/: for this machine, and statically for each board that a compiler is here for. */
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { OUT, ROOT } from './paths.js';
import { findProgram } from './system-packages.js';

const SOURCES = join(ROOT, 'native/helper');
export const HELPERS = join(OUT, 'helper');
/** The whole program as one file, which is also what a board is sent to compile for itself. */
export const HELPER_SOURCE = join(HELPERS, 'stridescope-helper.c');
export const C_FLAGS = ['-std=c11', '-Wall', '-Wextra', '-Werror'];

const BOARD_COMPILERS = {
  'linux-x64': 'x86_64-linux-gnu-gcc',
  'linux-arm64': 'aarch64-linux-gnu-gcc',
  'linux-armhf': 'arm-linux-gnueabihf-gcc',
};

export async function buildHelper() {
  const source = joinedSource();
  if (!existsSync(HELPER_SOURCE) || readFileSync(HELPER_SOURCE, 'utf8') !== source) {
    rmSync(HELPERS, { recursive: true, force: true });
    mkdirSync(HELPERS, { recursive: true });
    writeFileSync(HELPER_SOURCE, source);
  }
  const boards = Object.entries(BOARD_COMPILERS).map(([name, compiler]) =>
    findProgram(compiler) ? compile(name, compiler, ['-static']) : undefined,
  );
  await Promise.all([compileForThisMachine(), ...boards]);
}

async function compileForThisMachine() {
  if (process.platform !== 'linux') return;
  const compiler = [process.env.CC, 'cc', 'gcc', 'clang'].find((name) => name && findProgram(name));
  if (compiler) await compile('native', compiler, []);
  else if (!existsSync(join(HELPERS, 'native')))
    console.log(
      'No C compiler was found. Files will open, but cameras need one: install gcc and build again.',
    );
}

/** A failure is reported and no more, since all but cameras works without the helper.
 * @param {string} name @param {string} compiler @param {string[]} flags */
async function compile(name, compiler, flags) {
  const target = join(HELPERS, name);
  if (existsSync(target)) return;
  const partial = `${target}.${process.pid}`;
  try {
    await promisify(execFile)(compiler, [...C_FLAGS, '-O2', '-s', ...flags, '-o', partial, HELPER_SOURCE]);
    renameSync(partial, target);
  } catch (error) {
    console.log(`The ${name} helper was not built. ${error instanceof Error ? error.message : error}`);
  }
}

function joinedSource() {
  const files = [
    'helper.h',
    ...readdirSync(SOURCES)
      .filter((name) => name.endsWith('.c'))
      .sort(),
  ];
  /** @param {string} name */
  const text = (name) => readFileSync(join(SOURCES, name), 'utf8').replace('#include "helper.h"', '');
  return files.map((name) => `#line 1 "${name}"\n${text(name)}`).join('');
}
