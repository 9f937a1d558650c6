import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './paths.js';

/**
 * Runs npm: the one that started this script, where there is one.
 * @param {string[]} args @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function npm(args, options = {}) {
  const script = process.env.npm_execpath;
  const [program, ...prefix] = script?.endsWith('npm-cli.js') ? [process.execPath, script] : ['npm'];
  return spawnSync(program, [...prefix, ...args], { cwd: ROOT, stdio: 'inherit', ...options });
}

/**
 * Runs a script of the project or of an installed package, and tells whether it succeeded.
 * @param {string} script @param {string[]} [args]
 */
export function node(script, args = []) {
  return (
    spawnSync(process.execPath, [join(ROOT, script), ...args], { cwd: ROOT, stdio: 'inherit' }).status === 0
  );
}

/** @param {string} message @returns {never} */
export function stop(message) {
  say(`stridescope: ${message}`);
  process.exit(2);
}

/** Progress goes to stderr, which leaves stdout to the app. @param {string} line */
export function say(line) {
  process.stderr.write(`${line}\n`);
}
