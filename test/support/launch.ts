/** Starts the app as a shell or a desktop would, with no test driver in between. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, vi } from 'vitest';
import { shellCommand } from '../../app/text/shell';
import { provideRuntime } from '../../build/test-runtime.js';
import { attachTo } from './attach';
import { QUIET, startDisplay } from './window';

/** Chromium's switches with which a test can look at the window. */
export const OBSERVABLE = [...QUIET, '--remote-debugging-port=0'];

/** Makes `folder` a runtime that is the real one, started with those switches. */
export async function observableRuntime(folder: string) {
  const real = shellCommand([join(await provideRuntime(), 'electron'), ...OBSERVABLE]);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'electron'), `#!/bin/sh\nexec ${real} "$@"\n`, { mode: 0o755 });
  return folder;
}

/** A display and a settings folder for the calling suite. What `start` starts ends with the suite. */
export function desktopOf(scratch) {
  const env = { ...process.env, WAYLAND_DISPLAY: '', STRIDESCOPE_CONFIG_DIR: scratch.path('config') };
  const portRecord = scratch.path('config/chromium/DevToolsActivePort');
  const started = [];
  let display;
  beforeAll(async () => {
    display = await startDisplay();
    env.DISPLAY = display.DISPLAY;
  });
  afterAll(async () => {
    await Promise.all(started.map(({ child, ended }) => (child.kill(), ended)));
    display?.stop();
  });

  function start([program, ...args]: string[], options = {}) {
    rmSync(portRecord, { force: true });
    const child = spawn(program, args, {
      cwd: scratch.folder,
      detached: true,
      ...options,
      env: { ...env, ...options.env },
    });
    const printed = { stdout: '', stderr: '' };
    for (const name in printed) child[name].on('data', (text) => (printed[name] += text));
    const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
    started.push({ child, ended });
    return { child, printed, ended, processes: () => processesOfSession(child.pid) };
  }

  /** The page of the window that was started last. */
  async function page() {
    const port = () => (existsSync(portRecord) ? parseInt(readFileSync(portRecord, 'utf8')) : 0);
    await vi.waitUntil(port, { timeout: 30_000 });
    const [context] = (await attachTo(port())).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await page.locator('ss-source-list').waitFor();
    return page;
  }

  return { env, start, page };
}

export function closeWindow(page) {
  return page.evaluate(() => void setTimeout(() => window.close()));
}

/** Each living process's command line. A session, unlike a family, keeps its orphans. */
function processesOfSession(leader: number): string[] {
  return readdirSync('/proc').flatMap((pid) => {
    try {
      const [state, , , session] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
      if (Number(session) !== leader || state === 'Z') return [];
      return [readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ').trim()];
    } catch {
      return [];
    }
  });
}
