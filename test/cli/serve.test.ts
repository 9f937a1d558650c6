import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ROUTES, STREAM_HEADER, TOKEN_HEADER } from '../../app/protocol/routes';
import { CLI, stridescope } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { servedApp } from '../support/served';

const scratch = scratchFolder();
const DUMP = [scratch.write('dump', 'abcdefgh'), '--format', 'GREY', '--size', '4x2'];
const UNOPENED = scratch.write('unopened', 'not for the page');
const SETTINGS = { STRIDESCOPE_CONFIG_DIR: scratch.path('config') };
const ADDRESS = /^http:\/\/127\.0\.0\.1:\d+\/#token=[\w-]{32}$/;
const BYTES = `${ROUTES.bytes}?source=0&file=0&offset=2&length=100`;

describe('stridescope serve', () => {
  let served, port: string, token: string, ask, command;
  beforeAll(async () => {
    served = await servedApp(DUMP, SETTINGS);
    ({ port, token, ask, command } = served);
  });
  afterAll(() => served.stop());

  it('prints its address, and serves the page and the open file there', async () => {
    expect(served.url).toMatch(ADDRESS);
    expect((await ask('/', {})).text).toContain('<title>Stridescope</title>');
    expect(await ask(BYTES)).toEqual({ status: 200, text: 'cdefgh' });
  });

  it.each(Object.values(ROUTES))('refuses %s without the token, or with a wrong one', async (route) => {
    for (const headers of [{}, { [TOKEN_HEADER]: 'x'.repeat(32) }])
      for (const body of [undefined, '{}']) expect((await ask(route, headers, body)).status).toBe(401);
  });

  it.each([
    { host: 'elsewhere.example' },
    { host: '127.0.0.1.example' },
    { origin: 'http://elsewhere.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
  ])('refuses %j, even with the token', async (headers) => {
    for (const path of ['/', BYTES])
      expect((await ask(path, { [TOKEN_HEADER]: token, ...headers })).status).toBe(403);
  });

  it('answers under another local port, as behind ssh -L', async () => {
    const headers = { [TOKEN_HEADER]: token, host: 'localhost:8123', origin: 'http://localhost:8123' };
    expect((await ask(BYTES, headers)).status).toBe(200);
  });

  it('reaches nothing that was not opened', async () => {
    const climbs = [
      '/../',
      '/..%2f',
      '/%2e%2e/',
      '/%252e%252e%252f',
      '/..\\',
      '/..%5c',
      '//../',
      '/%c0%ae%c0%ae/',
    ];
    const paths = [
      UNOPENED,
      `/${UNOPENED}`,
      `/api/..${UNOPENED}`,
      '/index.html%00',
      '/index.html/../../cli.cjs',
    ];
    for (const path of [...paths, ...climbs.map((climb) => `${climb}cli.cjs`)])
      expect((await ask(path)).status, path).toBe(404);
    for (const file of ['-1', '0.5', 'length', encodeURIComponent(UNOPENED)])
      expect((await ask(BYTES.replace('file=0', `file=${file}`))).status).toBe(400);
    expect((await ask(`${ROUTES.download}?id=0`)).status).toBe(404);
    for (const name of ['openCamera', 'openRemote'])
      expect((await command(name, { location: UNOPENED })).status).toBe(422);
    expect((await ask(BYTES.replace('source=0', 'source=1'))).status).toBe(422);
    expect((await ask(BYTES.replace('file=0', 'file=1'))).status).toBe(422);
    expect((await command('openRecent', { location: UNOPENED })).status).toBe(422);
  });

  it('writes nowhere that the page names', async () => {
    for (const name of ['../unopened', '..%2Funopened', '..%5Cunopened', '..', 'a%00', '', UNOPENED])
      expect((await ask(`${ROUTES.upload}?name=${name}`, undefined, 'x')).status, name).toBe(400);
    const layout = { format: 'GREY', width: 4, height: 2 };
    const choice = { type: 'raw', frames: { first: 0, last: 0 }, output: UNOPENED };
    const { text } = await command('exportFrames', {
      source: 0,
      layout,
      display: {},
      choice,
      output: UNOPENED,
    });
    expect((await ask(`${ROUTES.download}?id=${JSON.parse(text).download}`)).text).toBe('abcdefgh');
    expect(readFileSync(UNOPENED, 'utf8')).toBe('not for the page');
    expect(readdirSync(scratch.folder).sort()).toEqual(['config', 'dump', 'unopened']);
  });

  it('bounds what is sent to it, and what is asked of it', async () => {
    const key = { [TOKEN_HEADER]: token };
    expect((await command('savePreset', { name: 'x'.repeat(66_000), layout: {} })).status).toBe(413);
    expect((await ask('/', { padding: 'x'.repeat(20_000) })).status).toBe(431);
    for (const length of [{ 'content-length': 2 ** 32 + 1 }, { 'transfer-encoding': 'chunked' }])
      expect((await ask(`${ROUTES.upload}?name=a`, { ...key, ...length }, 'x')).status).toBe(413);
    expect((await ask(BYTES.replace('length=100', `length=${2 ** 25 + 1}`))).status).toBe(400);
    const frames = await served.open(ROUTES.frames);
    const ranges = [{ file: 0, offset: 0, length: 2 ** 31 }];
    const { text } = await command('sendRanges', {
      source: 0,
      stream: Number(frames.headers[STREAM_HEADER]),
      ranges,
    });
    frames.destroy();
    expect(text).toContain('more than a frame may hold');
  });

  it("removes a browser's copy when it is closed", async () => {
    await ask(`${ROUTES.upload}?name=copy`, undefined, 'abcd');
    const { id, location } = (await served.state()).sources.at(-1);
    expect(readFileSync(location, 'utf8')).toBe('abcd');
    await command('close', { source: id });
    expect(existsSync(location)).toBe(false);
  });

  it('refuses messages that are not well formed', async () => {
    expect((await ask(ROUTES.command, undefined, '{')).status).toBe(400);
    expect((await command('unknown', {})).status).toBe(400);
    expect((await command('activate', { source: -1 })).status).toBe(400);
  });

  it('says that a port is taken', () => {
    const run = stridescope(['serve', '--port', port], { env: { ...process.env, ...SETTINGS } });
    expect([run.status, run.stdout]).toEqual([2, '']);
    expect(run.stderr).toMatch(new RegExp(`^stridescope: .*${port}.*\n$`));
  });

  it('stops cleanly, even while a page listens', async () => {
    await fetch(`http://127.0.0.1:${port}${ROUTES.events}`, { headers: { [TOKEN_HEADER]: token } });
    expect(await served.stop()).toBe(0);
  });
});

describe('stridescope, where no window can open', () => {
  it.runIf(process.platform === 'linux').each([
    ['there is no display', { DISPLAY: '', WAYLAND_DISPLAY: '' }],
    ['there is no Electron at', { DISPLAY: 'unused', ELECTRON_OVERRIDE_DIST_PATH: scratch.path('absent') }],
  ])('says in a line that %s, and serves the page', async (reason, env) => {
    const child = spawn(process.execPath, [CLI, ...DUMP], { env: { ...process.env, ...SETTINGS, ...env } });
    onTestFinished(() => void child.kill());
    const errors = child.stderr.toArray();
    const url = String((await once(child.stdout, 'data'))[0]).trim();
    expect(url).toMatch(ADDRESS);
    expect((await fetch(url)).status).toBe(200);
    child.kill('SIGINT');
    expect((await once(child, 'exit'))[0]).toBe(0);
    expect((await errors).join('')).toMatch(new RegExp(`^stridescope: ${reason}.*browser.*\n$`));
  });

  it('refuses an impossible layout before anything opens', () => {
    const run = stridescope([...DUMP, '--stride', '3']);
    expect([run.status, run.stdout]).toEqual([2, '']);
    expect(run.stderr).toContain('3 is less than the 4 bytes of a row');
  });
});
