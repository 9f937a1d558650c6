/** `npm start`: installs, builds and opens the app. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { OUT } from './paths.js';
import { buildIfStale, install } from './prepare.js';
import { stop } from './run.js';

const TEST_RUNTIME_FLAG = '--test-runtime';

install();
buildIfStale();

if (process.argv.includes(TEST_RUNTIME_FLAG)) {
  const { provideTestRuntime } = await import('./test-runtime.js');
  process.env.ELECTRON_OVERRIDE_DIST_PATH = await provideTestRuntime().catch((error) => stop(error.message));
  process.argv = process.argv.filter((argument) => argument !== TEST_RUNTIME_FLAG);
} else if (process.platform === 'linux' && process.arch === 'x64') {
  process.env.STRIDESCOPE_RUNTIME_HINT = `"npm start -- ${TEST_RUNTIME_FLAG}" uses a third party's copy from npm`;
}

// npm runs scripts in the project's folder, but the paths that the user typed are relative to theirs.
process.chdir(process.env.INIT_CWD ?? '.');
createRequire(import.meta.url)(join(OUT, 'cli.cjs'));
