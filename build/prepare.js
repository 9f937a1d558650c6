/** Brings a checkout up to date. It runs before anything is installed, so it uses Node alone. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_STAMP, ROOT } from './paths.js';
import { node, npm, say, stop } from './run.js';

export function install() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    stop(`Node 20.19 or later is needed, and this is ${process.version}`);
  if (isInstalled()) return;
  say('Installing dependencies');
  // Under `npm install --global GIT-URL`, npm passes that setting down to here.
  const flags = ['--global=false', '--include=dev', '--ignore-scripts', '--loglevel=error'];
  const { status } = npm(['ci', ...flags], { stdio: ['ignore', 2, 2] });
  if (status !== 0) stop('the dependencies could not be installed; see the message from npm above');
}

export function buildIfStale() {
  const built = existsSync(BUILD_STAMP) ? statSync(BUILD_STAMP).mtimeMs : 0;
  const sources = ['app', 'main', 'renderer', 'native', 'build'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(ROOT, folder, String(name))),
  );
  if ([...sources, join(ROOT, 'package-lock.json')].every((path) => statSync(path).mtimeMs <= built)) return;
  say('Building');
  if (!node('build/build.js')) stop('the build failed; see the message above');
}

/** Whether every package that the lockfile requires is there, at its version. */
function isInstalled() {
  /** @param {string} name @returns {Record<string, {version?: string, optional?: boolean}>} */
  const packagesOf = (name) =>
    existsSync(join(ROOT, name)) ? JSON.parse(readFileSync(join(ROOT, name), 'utf8')).packages : {};
  const installed = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}
