/** Electron's security checklist, in the real window. All that must be refused is aimed at a server of the test's own. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { IPC } from '../../app/protocol/desktop';
import { OUT } from '../../build/paths.js';
import { provideRuntime } from '../../build/test-runtime.js';
import { desktopOf } from '../support/launch';
import { launchAttached } from '../support/attach';
import { lacks } from '../support/needs';
import { CLIP, CLIP_LAYOUT, writeDump } from '../support/pictures';
import { scratchFolder } from '../support/scratch';
import { poll } from '../support/user';

const scratch = scratchFolder();
const IS_ROOT = process.getuid?.() === 0;

describe.skipIf(lacks('window'))("the window's security", () => {
  const desktop = desktopOf(scratch);
  const stranger = createServer((_, response) => response.end('a stranger'));
  let [connections, elsewhere] = [0, ''];
  let electron, page, home;
  /** Those that the tests make on purpose, from the main process. */
  const attempts = [];

  beforeAll(async () => {
    stranger.on('connection', () => connections++);
    await once(stranger.listen(0, '127.0.0.1'), 'listening');
    elsewhere = `http://127.0.0.1:${stranger.address().port}/`;
    electron = await launchAttached({
      executablePath: join(await provideRuntime(), 'electron'),
      chromiumSandbox: !IS_ROOT,
      // None of the switches with which other suites quieten Chromium.
      args: [
        ...(IS_ROOT ? ['--no-sandbox'] : []),
        `--log-net-log=${scratch.path('net-log.json')}`,
        join(OUT, 'electron.cjs'),
        writeDump(scratch, 'clip', CLIP, CLIP_LAYOUT),
      ],
      env: { ...desktop.env, all_proxy: elsewhere, no_proxy: '<-loopback>' },
    });
    page = await electron.firstWindow();
    await page.getByText('5 frames').waitFor();
    home = page.url();
  });
  afterAll(() => electron?.close().finally(() => stranger.close()));

  it('sandboxes and isolates the page', async () => {
    const preferences = await electron.evaluate(({ webContents }) =>
      webContents.getAllWebContents().map((contents) => contents.getLastWebPreferences()),
    );
    expect(preferences).toMatchObject([
      {
        sandbox: true,
        contextIsolation: true,
        webSecurity: true,
        nodeIntegration: false,
        nodeIntegrationInSubFrames: false,
        allowRunningInsecureContent: false,
        experimentalFeatures: false,
        webviewTag: false,
      },
    ]);
    expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(window.desktop)])).toEqual([
      'undefined',
      'undefined',
      ['onAction', 'openDropped'],
    ]);
    expect(await page.workers()[0].evaluate(() => typeof require)).toBe('undefined');
  });

  it('has a policy that stops inline code and every way of reaching another server', async () => {
    await page.evaluate((url) => {
      const add = (tag, properties) =>
        document.body.append(Object.assign(document.createElement(tag), properties));
      window.refused = new Set();
      addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) =>
        window.refused.add(`${effectiveDirective} ${blockedURI.replace(/:.*/, '')}`),
      );
      add('script', { textContent: 'window.ran = true' });
      setTimeout('window.ran = true');
      add('style', { textContent: 'body { color: red }' });
      for (const tag of ['script', 'img', 'iframe', 'audio']) add(tag, { src: url });
      add('base', { href: url });
      fetch(url).catch(() => {});
      new WebSocket(url.replace('http', 'ws'));
    }, elsewhere);
    await poll(() => page.evaluate(() => [...window.refused].sort())).toEqual([
      'base-uri http',
      'connect-src http',
      'connect-src ws',
      'frame-src http',
      'img-src http',
      'media-src http',
      'script-src eval',
      'script-src-elem http',
      'script-src-elem inline',
      'style-src-elem inline',
    ]);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });

  it('denies every permission but to copy', async () => {
    const names = ['camera', 'microphone', 'geolocation', 'notifications', 'midi', 'clipboard-read'];
    const states = await page.evaluate(
      (names) => Promise.all(names.map(async (name) => (await navigator.permissions.query({ name })).state)),
      [...names, 'clipboard-write'],
    );
    expect(states).toEqual([...names.map(() => 'denied'), 'granted']);
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
  });

  it("takes IPC from its own page, and not from another window's, even at the same address", async () => {
    const [refused, taken] = [scratch.write('refused', CLIP), scratch.write('taken', CLIP)];
    await electron.evaluate(
      async ({ BrowserWindow, ipcMain }, [url, channel, path]) => {
        const webPreferences = { nodeIntegration: true, contextIsolation: false, sandbox: false };
        const other = new BrowserWindow({ show: false, webPreferences });
        await other.loadURL(url);
        const heard = new Promise((resolve) => ipcMain.once(channel, resolve));
        const send = `require('electron').ipcRenderer.send(...${JSON.stringify([channel, [path]])})`;
        await Promise.all([heard, other.webContents.executeJavaScript(send)]);
        other.destroy();
      },
      [new URL('/', home).href, IPC.dropped, refused],
    );
    await page.evaluate((path) => window.desktop.openDropped([new File([], path)]), refused);
    const devtools = await page.context().newCDPSession(page);
    const data = { items: [], files: [taken], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await devtools.send('Input.dispatchDragEvent', { type, x: 500, y: 200, data });
    await page.locator('ss-source-list').getByText('taken').waitFor();
    expect(await page.locator('ss-source-list').getByText('refused').count()).toBe(0);
  });

  it('opens no window, saves no download and goes to no other page', async () => {
    expect(await page.evaluate((url) => window.open(url), elsewhere)).toBeNull();
    const prevented = await electron.evaluate(async ({ BrowserWindow }, url) => {
      const [{ webContents }] = BrowserWindow.getAllWindows();
      const isPrevented = (emitter, name, script) =>
        new Promise((resolve) => {
          emitter.once(name, (event) => resolve(event.defaultPrevented));
          webContents.executeJavaScript(script, true);
        });
      const download =
        "Object.assign(document.createElement('a'), { href: 'icon.svg', download: 'a' }).click()";
      return [
        await isPrevented(webContents.session, 'will-download', download),
        await isPrevented(webContents, 'will-frame-navigate', `location.href = '${url}'`),
      ];
    }, elsewhere);
    expect(prevented).toEqual([true, true]);
    expect(electron.windows().map((window) => window.url())).toEqual([home]);
  });

  it('lets Chromium look up no name', async () => {
    attempts.push(elsewhere.replace('127.0.0.1', 'localhost'));
    const outcome = await electron.evaluate(
      ({ net }, url) => net.fetch(url).then(() => 'fetched', String),
      attempts[0],
    );
    expect(outcome).toContain('ERR_NAME_NOT_RESOLVED');
  });

  it('has asked nothing of anyone but its own server, from start to end', async () => {
    await electron.close();
    const { events } = JSON.parse(readFileSync(scratch.path('net-log.json'), 'utf8'));
    const urls = events.flatMap(({ params }) => (params?.method && params.url ? [params.url] : []));
    const origins = urls.filter((url) => !attempts.includes(url)).map((url) => new URL(url).origin);
    expect([...new Set(origins)]).toEqual([new URL(home).origin]);
    expect(connections).toBe(0);
  });
});
