import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { shellCommand } from '../../app/text/shell';
import { provideRuntime } from '../../build/test-runtime.js';
import { CLI } from '../support/cli';
import { lacks } from '../support/needs';
import { CLIP } from '../support/pictures';
import { scratchFolder } from '../support/scratch';
import { poll } from '../support/user';
import { QUIET, startDisplay } from '../support/window';

const scratch = scratchFolder();

/** The real runtime, behind a script that adds the switch with which a test can look at its page. */
async function observableRuntime() {
  const real = shellCommand([
    join(await provideRuntime(), 'electron'),
    ...QUIET,
    '--remote-debugging-port=0',
  ]);
  mkdirSync(scratch.path('runtime'));
  chmodSync(scratch.write('runtime/electron', `#!/bin/sh\nexec ${real} "$@"\n`), 0o755);
  return scratch.path('runtime');
}

describe.skipIf(lacks('window'))('stridescope FILE', () => {
  it('opens the window on a relative path, and ends when the window is closed', async () => {
    scratch.write('my clip', CLIP);
    const { DISPLAY, stop } = await startDisplay();
    const child = spawn(process.execPath, [CLI, 'my clip', '--format', 'NV12', '--size', '64x32'], {
      cwd: scratch.folder,
      env: {
        ...process.env,
        DISPLAY,
        WAYLAND_DISPLAY: '',
        STRIDESCOPE_CONFIG_DIR: scratch.path('config'),
        ELECTRON_OVERRIDE_DIST_PATH: await observableRuntime(),
      },
    });
    onTestFinished(() => void (child.kill(), stop()));
    const [exited, printed] = [once(child, 'exit'), child.stdout.toArray()];

    const record = scratch.path('config/chromium/DevToolsActivePort');
    const port = () => (existsSync(record) ? parseInt(readFileSync(record, 'utf8')) : 0);
    await poll(port).toBeGreaterThan(0);
    const [context] = (await chromium.connectOverCDP(`http://127.0.0.1:${port()}`)).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await page.getByText('7 frames').waitFor();
    expect(await page.title()).toBe('my clip – Stridescope');

    await page.evaluate(() => void setTimeout(() => window.close()));
    expect((await exited)[0]).toBe(0);
    expect(await printed).toEqual([]);
  });
});
