import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { CLI } from '../support/cli';
import { closeWindow, desktopOf, observableRuntime } from '../support/launch';
import { lacks } from '../support/needs';
import { CLIP } from '../support/pictures';
import { scratchFolder } from '../support/scratch';
import { poll, User } from '../support/user';

const scratch = scratchFolder();
const NV12 = ['--format', 'NV12', '--size', '64x32'];

describe.skipIf(lacks('window'))('stridescope FILE', () => {
  const desktop = desktopOf(scratch);
  const stridescope = (args: string[], options = {}) =>
    desktop.start([process.execPath, CLI, ...args], options);
  let first;
  let page;

  beforeAll(async () => {
    desktop.env.ELECTRON_OVERRIDE_DIST_PATH = await observableRuntime(scratch.path('runtime'));
    scratch.write('my clip', CLIP);
    first = stridescope(['my clip', ...NV12]);
    page = await desktop.page();
  });

  it('opens the window on a relative path', async () => {
    await page.getByText('7 frames').waitFor();
    expect(await page.title()).toBe('my clip – Stridescope');
  });

  it("hands a second file to that window, with its flags and from the caller's folder", async () => {
    mkdirSync(scratch.path('elsewhere'));
    scratch.write('elsewhere/y', CLIP.subarray(0, 3 * 2560));
    scratch.write('elsewhere/uv', CLIP.subarray(0, 3 * 1280));
    scratch.write('elsewhere/layout', JSON.stringify({ format: 'NV12M', width: 64, height: 32 }));
    const args = ['y', '--plane', 'uv', '--layout', 'layout', '--stride', '80'];
    expect(await stridescope(args, { cwd: scratch.path('elsewhere') }).ended).toEqual({
      status: 0,
      stdout: '',
      stderr: 'stridescope: shown in the window that is already open\n',
    });
    await page.getByText('3 frames').waitFor();
  });

  it('opens nothing more when nothing is named', async () => {
    expect((await stridescope([]).ended).status).toBe(0);
    expect(await page.title()).toMatch(/^y\b/);
  });

  it('tells the second caller what the window could not open', async () => {
    const { status, stderr } = await stridescope(['/dev/video99', '--layout', 'absent']).ended;
    expect(status).toBe(2);
    expect(stderr).toContain(`${scratch.path('absent')}: there is no such file`);
  });

  it('gives stdin a window of its own, which goes when its launcher is killed', async () => {
    const piped = stridescope(['-', ...NV12]);
    piped.child.stdin.write(CLIP);
    const own = await desktop.page();
    await poll(() => own.title()).toBe('stdin – Stridescope');
    expect(await page.title()).toMatch(/^y\b/);
    expect(piped.processes().join()).toContain('--type=renderer');
    piped.child.kill('SIGKILL');
    await poll(piped.processes).toEqual([]);
  });

  it('ends when the window is closed, and leaves nothing behind', async () => {
    expect(first.processes().join()).toContain('--type=renderer');
    expect(readdirSync(scratch.path('config/windows'))).toHaveLength(1);
    await closeWindow(page);
    expect(await first.ended).toEqual({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(/left over|^$/),
    });
    await poll(first.processes).toEqual([]);
    expect(readdirSync(scratch.path('config/windows'))).toEqual([]);
  });

  it("on Ctrl-C finishes a recording, and remembers the window's size, its panes and the theme", async () => {
    execFileSync('mkfifo', [scratch.path('pipe')]);
    const pipe = createWriteStream(scratch.path('pipe'));
    const options = { config: scratch.path('config'), size: [1100, 640] };
    const before = await new User().open('electron', [scratch.path('pipe'), ...NV12], options);
    await before.answerDialogs([scratch.path('recording')]);
    await before.click('Record');
    await before.page.getByText('Stop, 0 frames').waitFor();
    pipe.write(CLIP.subarray(0, 3072));
    await before.page.getByText('Stop, 1 frame').waitFor();
    await before.page.getByLabel('Sources pane size').press('ArrowRight');
    await before.clickMenu('toggleHex');
    const saved = before.page.waitForResponse((response) =>
      /"light"/.test(response.request().postData() ?? ''),
    );
    await before.press('Control+Shift+L');
    await saved;
    const closed = before.app.electron.waitForEvent('close');
    before.app.electron.process().kill('SIGINT');
    await closed;
    await before.app.close();
    pipe.destroy();
    expect(readFileSync(scratch.path('recording.layout.json'), 'utf8')).toContain('"complete": true');

    stridescope([]);
    const after = await desktop.page();
    await poll(() => after.evaluate(() => [innerWidth, innerHeight])).toEqual([1100, 640]);
    await poll(() => after.locator('html').getAttribute('data-theme')).toBe('light');
    expect(await after.getByLabel('Sources pane size').getAttribute('aria-valuenow')).toBe('192');
    expect(await after.locator('ss-hex-pane').isVisible()).toBe(false);
  });
});
