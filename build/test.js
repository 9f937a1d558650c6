/** `npm test`: installs what it needs, then runs lint, the type check and every suite. Arguments go to Vitest. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { OUT } from './paths.js';
import { install } from './prepare.js';
import { node } from './run.js';
import { missingPackages, provideSystemPackages } from './system-packages.js';

const REPORT = join(OUT, 'test-report.json');

/** @type {[name: string, script: string, args: string[]][]} */
const CHECKS = [
  ['build', 'build/build.js', []],
  ['ESLint', 'node_modules/eslint/bin/eslint.js', ['.']],
  ['Prettier', 'node_modules/prettier/bin/prettier.cjs', ['--check', '.']],
  ['type check', 'node_modules/typescript/bin/tsc', ['--build']],
];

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
provideSystemPackages();
await chooseRuntime();
const failedChecks = CHECKS.filter(([name, script, args]) => {
  console.log(`Running ${name}`);
  return !node(script, args);
});
const { passed, failed, skipped } = runSuites();

for (const [name] of failedChecks) console.log(`Failed: ${name}`);
const skipsFail = Boolean(process.env.CI);
if (skipped > 0 && skipsFail) console.log(`${skipped} tests were skipped, which counts as failing under CI`);
const failures = failed + failedChecks.length + (skipsFail ? skipped : 0);
console.log(`${passed} passed, ${failures} failed${skipped > 0 && !skipsFail ? `, ${skipped} skipped` : ''}`);
process.exitCode = failures > 0 ? 1 : 0;
