import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { ROUTES, TOKEN_HEADER } from '../../app/protocol/routes';
import type { WorkspaceState } from '../../app/protocol/workspace-state';
import { CLI } from './cli';

/** Runs `stridescope serve` until `stop`. */
export async function startServe(args: string[], env = {}) {
  const child = spawn(process.execPath, [CLI, 'serve', ...args], {
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'pipe'],
  });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const exited = once(child, 'exit');
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    exited.then(() => Promise.reject(new Error(stderr))),
  ]);
  return { child, url: String(line).trim(), stop: async () => (child.kill(), (await exited)[0]) };
}

/** Runs `stridescope serve`, and talks to it as the page does. Every request goes to that server and no other. */
export async function servedApp(args: string[], env: object) {
  const served = await startServe(args, env);
  const [port, token] = [new URL(served.url).port, served.url.split('=')[1]];

  async function open(path: string, headers: object = { [TOKEN_HEADER]: token }, body?: string) {
    const sent = request({
      host: '127.0.0.1',
      port,
      path,
      headers,
      method: body ? 'POST' : 'GET',
      agent: false,
    });
    const [response] = await once(sent.end(body), 'response');
    sent.on('error', () => {});
    return response;
  }
  async function ask(...args: Parameters<typeof open>) {
    const response = await open(...args);
    return { status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() };
  }
  async function state(): Promise<WorkspaceState> {
    let text = '';
    for await (const chunk of await open(ROUTES.events)) if ((text += chunk).includes('\n')) break;
    return JSON.parse(text.split('\n')[0]).state;
  }
  return {
    ...served,
    ...{ port, token, open, ask, state },
    command: (name: string, args: object) => ask(ROUTES.command, undefined, JSON.stringify({ name, args })),
    read: (source: number, file = 0) =>
      ask(`${ROUTES.bytes}?source=${source}&file=${file}&offset=0&length=100`),
  };
}
