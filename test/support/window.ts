/** Starts the real app and drives it: in Electron, or served to the system's Chromium. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Browser, type ElectronApplication } from 'playwright-core';
import { OUT } from '../../build/paths.js';
import { findProgram } from '../../build/system-packages.js';
import { provideRuntime } from '../../build/test-runtime.js';
import { launchAttached } from './attach';
import { startServe } from './served';

export const RUNTIMES = ['electron', 'chromium'] as const;

export const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--force-color-profile=srgb',
];
const IS_ROOT = process.getuid?.() === 0;

interface Options {
  size?: [number, number];
  /** Device pixels for each CSS pixel. */
  scale?: number;
  /** The settings folder; by default a new one. */
  config?: string;
  env?: Record<string, string>;
}

/** A display of its own, so that tests never put windows on the user's. */
export async function startDisplay() {
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '3000x1900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(xvfb.stdout, 'data');
  return { DISPLAY: `:${String(number).trim()}`, stop: () => xvfb.kill() };
}

export async function openApp(runtime: (typeof RUNTIMES)[number], args: string[], options: Options = {}) {
  const config = options.config ?? mkdtempSync(join(tmpdir(), 'stridescope-config-'));
  const env = { STRIDESCOPE_CONFIG_DIR: config, ...options.env };
  const [width, height] = options.size ?? [1280, 720];
  const app = await (runtime === 'electron' ? inElectron : inChromium)(
    args,
    env,
    { width, height },
    options.scale ?? 1,
  );
  const errors: string[] = [];
  app.page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  app.page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()),
  );
  app.page.setDefaultTimeout(20_000);
  await undoneOnFailure(app.page.locator('ss-source-list').waitFor(), app.close);
  return {
    ...app,
    /** Fails if the page threw anything while it ran. */
    async close() {
      await app.close();
      if (!options.config) rmSync(config, { recursive: true, force: true });
      if (errors.length > 0) throw new Error(`the page failed: ${errors.join('\n')}`);
    },
  };
}

/** Runs a script as Electron's main process. */
async function launchElectron(script: string, args: string[], env: object, scale = 1) {
  const executablePath = join(await provideRuntime(), 'electron');
  return launchAttached({
    executablePath,
    chromiumSandbox: !IS_ROOT,
    args: [
      ...(IS_ROOT ? ['--no-sandbox'] : []),
      ...QUIET,
      `--force-device-scale-factor=${scale}`,
      script,
      '--',
      ...args,
    ],
    env: { ...process.env, ...env, WAYLAND_DISPLAY: '' },
  });
}

/** Nobody else can close what a failed start leaves behind. */
function undoneOnFailure<T>(step: Promise<T>, undo: () => unknown): Promise<T> {
  return step.catch(async (error) => {
    await Promise.allSettled([undo()]);
    throw error;
  });
}

async function inElectron(args, env, size, scale) {
  const { DISPLAY, stop } = await startDisplay();
  const launch = launchElectron(join(OUT, 'electron.cjs'), args, { ...env, DISPLAY }, scale);
  const electron = await undoneOnFailure(launch, stop);
  const close = () => electron.close().finally(stop);
  const page = await undoneOnFailure(sizedWindow(electron, size), close);
  const clipboard = () => electron.evaluate(({ clipboard }) => clipboard.readText());
  return { page, electron, clipboard, close };
}

async function sizedWindow(electron: ElectronApplication, { width, height }) {
  const page = await electron.firstWindow();
  await page.waitForURL(/^http:/);
  await electron.evaluate(
    ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
    [width, height],
  );
  await page.waitForFunction((width) => innerWidth === width, width);
  return page;
}

async function inChromium(args, env, viewport, deviceScaleFactor) {
  const served = await startServe(args, env);
  const launch = chromium.launch({ executablePath: findProgram('chromium'), args: QUIET });
  const browser = await undoneOnFailure(launch, served.stop);
  const close = () => browser.close().finally(served.stop);
  const page = await undoneOnFailure(pageAt(browser, served.url, { viewport, deviceScaleFactor }), close);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  return { page, electron: undefined, clipboard, close };
}

async function pageAt(browser: Browser, url: string, screen: object) {
  const context = await browser.newContext({ ...screen, permissions: ['clipboard-read', 'clipboard-write'] });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}
