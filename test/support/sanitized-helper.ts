import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { C_FLAGS, HELPER_SOURCE } from '../../build/helper.js';

/** Builds the helper with AddressSanitizer and UBSan, in a folder fit for STRIDESCOPE_HELPERS. */
export function buildSanitizedHelper(parent: string) {
  const folder = join(parent, 'sanitized');
  mkdirSync(folder);
  // The environment does not reach a board, so the options are compiled in.
  const options = JSON.stringify(`log_path="${join(folder, 'report')}":exitcode=99`);
  const hooks = ['asan', 'ubsan'].map(
    (tool) => `const char *__${tool}_default_options(void) { return ${options}; }\n`,
  );
  const source = join(folder, 'stridescope-helper.c');
  writeFileSync(source, readFileSync(HELPER_SOURCE, 'utf8') + hooks.join(''));
  const program = join(folder, process.arch === 'x64' ? 'linux-x64' : 'native');
  const sanitizers = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all'];
  execFileSync('gcc', [...C_FLAGS, '-g', ...sanitizers, '-o', program, source]);
  const reports = () =>
    readdirSync(folder)
      .filter((name) => name.startsWith('report'))
      .map((name) => readFileSync(join(folder, name), 'utf8'));
  return { folder, program, reports };
}
