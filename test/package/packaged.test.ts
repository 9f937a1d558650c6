/** `npm run package -- dir`, run from outside the checkout as its users would. */
import fuses from '@electron/fuses';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { OUT, ROOT } from '../../build/paths.js';
import { provideRuntime } from '../../build/test-runtime.js';
import { stridescope } from '../support/cli';
import { difference, drawn, recordDrawing } from '../support/drawing';
import { closeWindow, desktopOf, OBSERVABLE } from '../support/launch';
import { lacks } from '../support/needs';
import { CLIP, CLIP_LAYOUT, clipPicture, writeDump } from '../support/pictures';
import { scratchFolder } from '../support/scratch';
import { poll } from '../support/user';

const scratch = scratchFolder();
const APP = scratch.path(`packages/linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked`);
const WINDOW = join(APP, 'stridescope-window');
/** As the deb puts it on PATH. */
const COMMAND = scratch.path('my bin/stridescope');

function runPackage(args: string[], env = {}) {
  const script = join(ROOT, 'build/package.js');
  return spawnSync(process.execPath, [script, '--output', scratch.path('packages'), ...args], {
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
}

describe.skipIf(lacks('window', 'compiler'))('the packaged app', () => {
  const desktop = desktopOf(scratch);

  beforeAll(async () => {
    const { status, stdout, stderr } = runPackage(['dir'], {
      ELECTRON_OVERRIDE_DIST_PATH: await provideRuntime(),
    });
    if (status !== 0) throw new Error(stdout + stderr);
    mkdirSync(scratch.path('my bin'));
    symlinkSync(join(APP, 'stridescope'), COMMAND);
    // The script's two tools are all that is on PATH, so there is no other Node to fall back on.
    for (const tool of ['dirname', 'readlink'])
      symlinkSync(`/usr/bin/${tool}`, scratch.path(`my bin/${tool}`));
    Object.assign(desktop.env, { PATH: scratch.path('my bin'), ELECTRON_OVERRIDE_DIST_PATH: undefined });
    writeDump(scratch, 'my clip', CLIP, CLIP_LAYOUT);
    writeDump(scratch, 'other', CLIP.subarray(4640), CLIP_LAYOUT);
  });

  it('holds the built files, the helpers, the manual and the licences, and nothing else', () => {
    const resources = (folder = '') => readdirSync(join(APP, 'resources', folder));
    expect(resources()).toEqual([
      'LICENSE',
      'README.md',
      'THIRD-PARTY-LICENCES.txt',
      'app.asar',
      'docs',
      'helper',
    ]);
    expect(resources('helper')).toEqual(readdirSync(join(OUT, 'helper')));
    for (const name of resources('helper').filter((name) => !name.endsWith('.c')))
      expect(statSync(join(APP, 'resources/helper', name)).mode & 0o111).toBe(0o111);

    // An archive begins with the length of its index, and then that index as JSON.
    const archive = readFileSync(join(APP, 'resources/app.asar'));
    const { files } = JSON.parse(archive.toString('utf8', 16, 16 + archive.readUInt32LE(12)));
    expect(Object.keys(files).sort()).toEqual(['out', 'package.json']);
    const bundles = readdirSync(OUT).filter((name) => name.endsWith('.cjs'));
    expect(Object.keys(files.out.files).sort()).toEqual([...bundles, 'kernels.wasm', 'page'].sort());
  });

  it('has its fuses hardened', async () => {
    const wire = await fuses.getCurrentFuseWire(WINDOW);
    const isOn = (name) => String.fromCharCode(wire[fuses.FuseV1Options[name]]) === '1';
    const wanted = {
      RunAsNode: true,
      EnableNodeOptionsEnvironmentVariable: false,
      EnableNodeCliInspectArguments: false,
      GrantFileProtocolExtraPrivileges: false,
      OnlyLoadAppFromAsar: true,
      EnableEmbeddedAsarIntegrityValidation: true,
    };
    expect(Object.fromEntries(Object.keys(wanted).map((name) => [name, isOn(name)]))).toEqual(wanted);
  });

  it.each([
    '--version',
    'formats NV12',
    'layout other',
    'probe other --at 3,4',
    'convert other --to RGB24 -o -',
    'convert pattern: --size 1920x1080 --frames 0-4 --to GREY -o -',
    'detect other',
    'check other',
    'stats other',
    'compare other other --b-range full',
    'devices',
    'capture absent --count 1 -o never',
  ])("gives for `%s` on Electron's Node what the checkout gives", (line) => {
    const options = { cwd: scratch.folder, env: desktop.env, maxBuffer: 2 ** 28 };
    const { status, stdout, stderr } = spawnSync(COMMAND, line.split(' '), options);
    const wanted = stridescope(line, options);
    const withoutProgress = (text) =>
      String(text)
        .replace(/.*%\)\n/g, '')
        .trim();
    expect([status, withoutProgress(stderr)]).toEqual([wanted.status, withoutProgress(wanted.stderr)]);
    expect(stdout.equals(wanted.bytes)).toBe(true);
    expect(status === 2).toBe(line.startsWith('capture'));
  });

  it('serves its page', async () => {
    const served = desktop.start([COMMAND, 'serve', 'other']);
    await poll(() => served.printed.stdout).toMatch(/^http:.*\n/);
    expect(await (await fetch(served.printed.stdout)).text()).toContain('<title>Stridescope</title>');
    served.child.kill();
    expect((await served.ended).status).toBe(0);
  });

  it('opens a dump as the desktop asks, through its own helper, and then one from the command line', async () => {
    const sandbox = process.getuid() === 0 ? ['--no-sandbox'] : [];
    const app = desktop.start([WINDOW, ...sandbox, ...OBSERVABLE, pathToFileURL(scratch.path('other')).href]);
    const page = await desktop.page();
    await page.getByText('4 frames').waitFor();
    expect(app.processes().join('\n')).toContain(`\n${APP}/resources/helper/`);

    await recordDrawing(page);
    expect((await desktop.start([COMMAND, 'my clip']).ended).status).toBe(0);
    await page.getByText('5 frames').waitFor();
    for (const key of ['1', 'f', '0']) await page.keyboard.press(key);
    await poll(async () => difference(await drawn(page), clipPicture(), 1)).toBeUndefined();

    await closeWindow(page);
    expect((await app.ended).status).toBe(0);
    await poll(app.processes).toEqual([]);
  });

  it('opens its window from the command line, and hands it what the desktop opens next', async () => {
    const app = desktop.start([COMMAND, 'my clip']);
    await poll(() => app.processes().join()).toContain('--type=renderer');
    const sandbox = process.getuid() === 0 ? ['--no-sandbox'] : [];
    const next = scratch.write('next.yuv', CLIP);
    expect((await desktop.start([WINDOW, ...sandbox, next]).ended).status).toBe(0);
    const { files } = JSON.parse(readFileSync(scratch.path('config/settings.json'), 'utf8'));
    expect(files.slice(0, 2).map(({ location }) => location)).toEqual([next, scratch.path('my clip')]);

    app.child.kill('SIGINT');
    expect(await app.ended).toEqual({ status: 0, stdout: '', stderr: '' });
    await poll(app.processes).toEqual([]);
  });

  it.each([[[]], [['deb']], [['dir', 'tar.gz']]])(
    'refuses to put the test copy of Electron in %j',
    (targets) => {
      const { status, stderr } = runPackage(['--test-runtime', ...targets]);
      expect([status, stderr]).toEqual([2, expect.stringContaining('never goes into a release')]);
    },
  );
});
