import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../../test/support/scratch';
import { sourceRequest } from '../cli/layout-flags';
import { handOver, receiveSources } from './running-window';
import { windowSocket } from './window-socket';

const scratch = scratchFolder();
const DUMP = [{ location: '/a.yuv' }];

/** Stands where the window would, and gives the list of what it was handed. */
async function runningWindow() {
  const received = [];
  const server = await receiveSources(async (sources) => (received.push(...sources), []));
  onTestFinished(() => void server?.close());
  return server && received;
}

describe.runIf(process.platform === 'linux')('handing sources to a running window', () => {
  beforeEach(() => void vi.stubEnv('STRIDESCOPE_CONFIG_DIR', scratch.path('config')));
  afterEach(() => void vi.unstubAllEnvs());

  it('finds none at first, and then only the first of two', async () => {
    expect(await handOver(DUMP)).toBe(false);
    const [first, second] = [await runningWindow(), await runningWindow()];
    expect(await handOver(DUMP)).toBe(true);
    expect([first, second]).toEqual([DUMP, undefined]);
    expect(statSync(dirname(windowSocket())).mode & 0o777).toBe(0o700);
  });

  it('carries any number of files, whatever their names', async () => {
    const received = await runningWindow();
    const names = Array.from({ length: 3000 }, (_, index) => `-é\r\n\u2028"${index}.yuv`);
    await handOver([...names, 'pattern:', 'ssh://board/a'].map((location) => ({ location })));
    const absolute = [...names.map((name) => resolve(name)), 'pattern:', 'ssh://board/a'];
    expect(received.map(({ location }) => location)).toEqual(absolute);
  });

  it.each([
    ['-', {}],
    ['/dev/fd/63', {}],
    ['a.yuv', { layout: '/dev/stdin' }],
    ['a.yuv', { via: 'adb shell -T' }],
  ])('keeps %s %j for a window of its own', async (location, flags) => {
    const received = await runningWindow();
    expect(await handOver([...DUMP, sourceRequest(location, flags)])).toBe(false);
    expect(received).toEqual([]);
  });

  it.each(['STRIDESCOPE_CONFIG_DIR', 'DISPLAY'])('does not reach a window with another %s', async (name) => {
    await runningWindow();
    vi.stubEnv(name, scratch.path('other'));
    expect(await handOver(DUMP)).toBe(false);
  });

  it("works where the settings folder's path is too long for a socket", async () => {
    vi.stubEnv('STRIDESCOPE_CONFIG_DIR', scratch.path('long'.repeat(40)));
    const received = await runningWindow();
    await handOver(DUMP);
    expect(received).toEqual(DUMP);
  });

  it('takes the place of a window that was killed', async () => {
    const listenAndDie =
      "net.createServer().listen(process.argv[1], () => process.kill(process.pid, 'SIGKILL'))";
    spawnSync(process.execPath, ['-e', listenAndDie, windowSocket()]);
    expect(statSync(windowSocket()).isSocket()).toBe(true);
    expect(await handOver(DUMP)).toBe(false);
    const received = await runningWindow();
    await handOver(DUMP);
    expect(received).toEqual(DUMP);
  });
});
