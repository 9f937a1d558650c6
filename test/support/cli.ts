import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { OUT } from '../../build/paths.js';

export const CLI = join(OUT, 'cli.cjs');

/** Runs the built command line. A string is split at spaces; pass an array for words that hold any. */
export function stridescope(words: string | string[], options = {}) {
  const args = typeof words === 'string' ? words.split(' ').filter(Boolean) : words;
  const run = spawnSync(process.execPath, [CLI, ...args], {
    maxBuffer: 2 ** 28,
    timeout: 50_000,
    ...options,
  });
  return {
    status: run.status,
    bytes: run.stdout,
    stdout: run.stdout.toString(),
    stderr: run.stderr.toString(),
  };
}

export function stridescopeJson(words: string | string[], options = {}) {
  const run = stridescope(typeof words === 'string' ? `${words} --json` : [...words, '--json'], options);
  if (run.status === 2) throw new Error(run.stderr);
  return JSON.parse(run.stdout);
}
