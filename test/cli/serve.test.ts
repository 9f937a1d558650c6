import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { ROUTES, TOKEN_HEADER } from '../../app/protocol/routes';
import { CLI, stridescope } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { startServe } from '../support/window';

const scratch = scratchFolder();
const DUMP = [scratch.write('dump', 'abcdefgh'), '--format', 'GREY', '--size', '4x2'];
const UNOPENED = scratch.write('unopened', 'not for the page');
const SETTINGS = { STRIDESCOPE_CONFIG_DIR: scratch.path('config') };
const ADDRESS = /^http:\/\/127\.0\.0\.1:\d+\/#token=[\w-]{32}$/;
const BYTES = `${ROUTES.bytes}?source=0&file=0&offset=2&length=100`;

describe('stridescope serve', () => {
  let served, port: string, token: string;
  beforeAll(async () => {
    served = await startServe(DUMP, SETTINGS);
    [port, token] = [new URL(served.url).port, served.url.split('=')[1]];
  });
  afterAll(() => served.stop());

  /** Always to the server that this suite started. Only the headers vary. */
  async function ask(path: string, headers: object = { [TOKEN_HEADER]: token }, body?: string) {
    const sent = request({
      host: '127.0.0.1',
      port,
      path,
      headers,
      method: body ? 'POST' : 'GET',
      agent: false,
    });
    const [response] = await once(sent.end(body), 'response');
    return { status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() };
  }
  const command = (name: string, args: object) =>
    ask(ROUTES.command, undefined, JSON.stringify({ name, args }));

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
    for (const path of [UNOPENED, '/../cli.cjs', '/..%2fcli.cjs']) expect((await ask(path)).status).toBe(404);
    expect((await ask(BYTES.replace('source=0', 'source=1'))).status).toBe(422);
    expect((await ask(BYTES.replace('file=0', 'file=1'))).status).toBe(422);
    expect((await command('openRecent', { location: UNOPENED })).status).toBe(422);
    expect((await ask(`${ROUTES.upload}?name=../unopened`, undefined, 'x')).status).toBe(400);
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
