/** `npm test`: installs what it needs, then runs lint, the type check and every suite. Arguments go to Vitest. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { OUT, ROOT } from './paths.js';
import { install } from './prepare.js';
import { node } from './run.js';
import { missingPackages, provideSystemPackages } from './system-packages.js';

const REPORT = join(OUT, 'test-report.json');

/** @type {[name: string, script: string, args: string[]][]} */
const CHECKS = [
  ['ESLint', 'node_modules/eslint/bin/eslint.js', ['.']],
  ['Prettier', 'node_modules/prettier/bin/prettier.cjs', ['--check', '.']],
  ['type check', 'node_modules/typescript/bin/tsc', ['--build']],
];

/** Starts them all, and gives the names of those that failed. */
async function runChecks() {
  console.log(`Running ${CHECKS.map(([name]) => name).join(', ')}`);
  const outcomes = CHECKS.map(async ([name, script, args]) => {
    const [status] = await once(
      spawn(process.execPath, [script, ...args], { cwd: ROOT, stdio: 'inherit' }),
      'exit',
    );
    return status === 0 ? [] : [name];
  });
  return (await Promise.all(outcomes)).flat();
}

function runSuites() {
  rmSync(REPORT, { force: true });
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${REPORT}`];
  const succeeded = node('node_modules/vitest/vitest.mjs', ['run', ...reporters, ...process.argv.slice(2)]);
  const report = existsSync(REPORT) ? JSON.parse(readFileSync(REPORT, 'utf8')) : {};
  const { numTotalTests: total = 0, numPassedTests: passed = 0, numFailedTests: failed = 0 } = report;
  // A suite can fail outside any test, as when its file does not load.
  return { passed, failed: succeeded ? failed : Math.max(1, failed), skipped: total - passed - failed };
}

/** Once for all suites: where the download is blocked, each attempt can take two minutes to fail. */
async function chooseRuntime() {
  if (missingPackages(['window']).length > 0) return;
  const { provideRuntime } = await import('./test-runtime.js');
  await provideRuntime().then(
    (folder) => (process.env.ELECTRON_OVERRIDE_DIST_PATH = folder),
    (error) => console.log(`There is no Electron to test with: ${error.message}`),
  );
}

install();
// The checks use the processor while the downloads wait for the network.
const checking = runChecks();
provideSystemPackages();
await chooseRuntime();
const isBuilt = node('build/build.js');
const failedChecks = [...(await checking), ...(isBuilt ? [] : ['build'])];
const { passed, failed, skipped } = runSuites();

for (const name of failedChecks) console.log(`Failed: ${name}`);
const skipsFail = Boolean(process.env.CI);
if (skipped > 0 && skipsFail) console.log(`${skipped} tests were skipped, which counts as failing under CI`);
const failures = failed + failedChecks.length + (skipsFail ? skipped : 0);
console.log(`${passed} passed, ${failures} failed${skipped > 0 && !skipsFail ? `, ${skipped} skipped` : ''}`);
process.exitCode = failures > 0 ? 1 : 0;
