/** Installed elsewhere by npm. Electron's download comes from a mirror of the test's own. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { OUT, ROOT } from '../../build/paths.js';
import { npm } from '../../build/run.js';
import { closeWindow, desktopOf, observableRuntime } from '../support/launch';
import { lacks } from '../support/needs';
import { CLIP, CLIP_LAYOUT, clipPicture, writeDump } from '../support/pictures';
import { difference } from '../support/drawing';
import { scratchFolder } from '../support/scratch';
import { poll } from '../support/user';

const scratch = scratchFolder();
const { version } = JSON.parse(readFileSync(join(ROOT, 'node_modules/electron/package.json'), 'utf8'));

function runNpm(...args: string[]) {
  const quiet = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  const { status, stderr } = npm([...args, ...quiet], { stdio: 'pipe', encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
}

function packedTarball() {
  runNpm('pack', '--ignore-scripts', '--pack-destination', scratch.folder);
  return scratch.path(readdirSync(scratch.folder).find((name) => name.endsWith('.tgz')));
}

/** A repository of the files as they are now, committed or not. */
function gitUrl() {
  const folder = scratch.path('repository');
  for (const name of readdirSync(ROOT).filter((name) => !['.git', 'node_modules', 'out'].includes(name)))
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'].flatMap((each) => [
    '-c',
    each,
  ]);
  for (const args of [['init'], ['add', '.'], ['commit', '--no-verify', '-m', 'All']])
    execFileSync('git', [...settings, ...args], { cwd: folder, stdio: 'ignore' });
  return `git+file://${folder}`;
}

/** Offers, under the name of Electron's release, a runtime that starts the one that the tests use. */
async function startMirror() {
  const name = `electron-v${version}-linux-${process.arch}.zip`;
  execFileSync('zip', ['-q', scratch.path(name), 'electron'], {
    cwd: await observableRuntime(scratch.path('runtime')),
  });
  const zip = readFileSync(scratch.path(name));
  const files = {
    [`/v${version}/${name}`]: zip,
    [`/v${version}/SHASUMS256.txt`]: `${createHash('sha256').update(zip).digest('hex')} *${name}\n`,
  };
  const mirror = createServer(({ url }, response) =>
    response.writeHead(url in files ? 200 : 404).end(files[url]),
  );
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  return mirror;
}

describe.skipIf(lacks('window', 'compiler', 'packaging'))('stridescope, installed from', () => {
  const desktop = desktopOf(scratch);
  let mirror;

  beforeAll(async () => {
    mirror = await startMirror();
    Object.assign(desktop.env, {
      ELECTRON_OVERRIDE_DIST_PATH: undefined,
      ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
      electron_use_remote_checksums: '1',
      electron_config_cache: scratch.path('electron-cache'),
    });
    writeDump(scratch, 'clip', CLIP, CLIP_LAYOUT);
  });
  afterAll(() => mirror?.close());

  describe.each([
    ['a tarball', packedTarball],
    ['a git URL', gitUrl],
  ])('%s,', (name, source) => {
    const prefix = scratch.path(name.replaceAll(' ', '-'));
    const stridescope = (args: string[], env = {}) =>
      desktop.start([join(prefix, 'bin/stridescope'), ...args], { env });
    beforeAll(() => runNpm('install', '--global', '--prefix', prefix, source()));

    it('holds what was built to run, and nothing else', () => {
      const names = (out) => readdirSync(out).filter((name) => !name.startsWith('cli-part-'));
      const installed = join(prefix, 'lib/node_modules/stridescope');
      expect(names(join(installed, 'out'))).toEqual([
        'THIRD-PARTY-LICENCES.txt',
        'bytecode',
        'cli.cjs',
        'convert-worker.cjs',
        'electron.cjs',
        'helper',
        'kernels.wasm',
        'page',
        'preload.cjs',
      ]);
      expect(names(join(installed, 'out/helper'))).toEqual(names(join(OUT, 'helper')));
      expect(existsSync(join(installed, 'node_modules/electron-builder'))).toBe(false);
    });

    it('converts', async () => {
      const output = `${prefix}.rgb`;
      const { status } = await stridescope(['convert', 'clip', '--frame', '2', '--to', 'RGB24', '-o', output])
        .ended;
      expect(status).toBe(0);
      const [wanted, made] = [clipPicture(2), readFileSync(output)];
      expect(difference({ width: 64, height: 32, rgb: made }, wanted, 1)).toBeUndefined();
    });

    it('serves the page where Electron cannot be downloaded', async () => {
      const served = stridescope(['clip'], { ELECTRON_MIRROR: `${desktop.env.ELECTRON_MIRROR}absent/` });
      await poll(() => served.printed.stdout).toMatch(/^http:.*\n/);
      expect(served.printed.stderr).toContain('the Electron runtime could not be downloaded');
      expect((await fetch(new URL('page.js', served.printed.stdout))).status).toBe(200);
      served.child.kill();
      expect((await served.ended).status).toBe(0);
    });

    it('downloads Electron, and opens the window and its helper', async () => {
      const app = stridescope(['clip']);
      const page = await desktop.page();
      await page.getByText('5 frames').waitFor();
      expect(app.processes().join('\n')).toContain(`\n${prefix}/lib/node_modules/stridescope/out/helper/`);
      await closeWindow(page);
      expect((await app.ended).status).toBe(0);
    });
  });
});
