/** The example commands of the README and docs/, and a way to run them as a reader would. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { shellCommand } from '../../../app/text/shell';
import { ROOT } from '../../../build/paths.js';
import { CLI } from '../cli';

export const STRIDESCOPE = shellCommand([process.execPath, CLI]);

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];

export const textOf = (page: string) => readFileSync(join(ROOT, page), 'utf8');

interface Example {
  page: string;
  command: string;
  /** The lines that a `console` block shows it printing. */
  shown: string[];
}

function examplesOn(page: string): Example[] {
  return [...textOf(page).matchAll(/^```(sh|console)\n(.*?)^```/gms)].flatMap(([, kind, body]) =>
    body
      .split(kind === 'sh' ? '\n' : /^\$ /m)
      .filter(Boolean)
      .map((part) => {
        const [command, ...shown] = part.trimEnd().split('\n');
        return { page, command: command.replace(/ +# .*/, ''), shown };
      }),
  );
}

/** Those that run the product. The others install it or its tools. */
export const EXAMPLES = PAGES.flatMap(examplesOn).filter(({ command }) =>
  /(^|\| )stridescope( |$)|^npm start/.test(command),
);

export const needsCamera = ({ command }: Example) => /\/dev\/video|ssh:\/\/|v4l2-ctl| devices/.test(command);

/** Makes each shell command a program of that name, and gives a PATH that finds them first. */
export function pathWith(folder: string, programs: Record<string, string>): string {
  mkdirSync(folder, { recursive: true });
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return `${folder}${delimiter}${process.env.PATH}`;
}

/**
 * Runs an example in a shell. There is no display, so one that would open the window serves it, and is stopped once
 * it has given its address. A port that it names may be taken here, so any free one is used.
 */
export async function runExample({ command }: Example, cwd: string, env: object) {
  const line = command.replace(/^npm start( --)?/, 'stridescope').replace(/--port \d+/, '--port 0');
  const child = spawn('bash', ['-c', line], {
    cwd,
    env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', STRIDESCOPE_CONFIG_DIR: cwd, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let [stdout, stderr] = ['', ''];
  child.stderr.on('data', (text) => (stderr += text));
  child.stdout.on('data', (text) => (stdout += text).startsWith('http://127.0.0.1:') && child.kill());
  const [status] = await once(child, 'close');
  return { status, stdout, stderr };
}
