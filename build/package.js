/** `npm run package [-- TARGET…]`: this system's packages, or the named electron-builder targets, in out/packages/. */
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { builderConfig } from './packaging/config.js';
import { OUT, ROOT } from './paths.js';
import { buildIfStale, install } from './prepare.js';
import { say, stop } from './run.js';

const USAGE = 'usage: npm run package -- [--test-runtime] [--output FOLDER] [TARGET…]';

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: { 'test-runtime': { type: 'boolean' }, output: { type: 'string' } },
    });
  } catch {
    return stop(USAGE);
  }
}

/** Undefined leaves electron-builder to download the official one. @param {string[]} targets @param {boolean} [wantsTestCopy] */
async function chooseRuntime(targets, wantsTestCopy) {
  const { isTestRuntime, provideTestRuntime } = await import('./test-runtime.js');
  const own = process.env.ELECTRON_OVERRIDE_DIST_PATH || undefined;
  if ((wantsTestCopy || (own && isTestRuntime(own))) && targets.join() !== 'dir')
    stop('the test copy of Electron never goes into a release; only the "dir" target may use it');
  return wantsTestCopy ? provideTestRuntime() : own;
}

/** @param {unknown} error @returns {never} */
function explain(error) {
  say(error instanceof Error ? error.message : String(error));
  return stop(
    'packaging failed. It downloads Electron and its own tools; docs/installing.md says how to do without',
  );
}

const { values: flags, positionals: targets } = readArguments();
install();
const runtime = await chooseRuntime(targets, flags['test-runtime']).catch(explain);
buildIfStale();

const { build, Platform } = await import('electron-builder');
const output = flags.output ? resolve(process.env.INIT_CWD ?? '.', flags.output) : join(OUT, 'packages');
await build({
  projectDir: ROOT,
  targets: Platform.current().createTarget(targets),
  config: builderConfig({ output, runtime }),
  publish: 'never',
}).catch(explain);
say(`The packages are in ${output}`);
