/** Where a running window listens: one socket for each settings folder, machine and display. */
import { createHash } from 'node:crypto';
import { mkdirSync, openSync } from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { settingsFolder } from '../settings/settings';

const LONGEST_SOCKET_PATH = 100;

/** Undefined where there can be none, as with read-only settings. Every launch then has a window of its own. */
export function windowSocket(): string | undefined {
  const folder = resolve(settingsFolder(), 'windows');
  if (process.platform === 'win32') return `\\\\.\\pipe\\stridescope-${digest(folder)}`;
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  const name = digest(`${hostname()} ${DISPLAY || WAYLAND_DISPLAY}`);
  try {
    // The folder is private, so no other user can connect.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (Buffer.byteLength(join(folder, name)) <= LONGEST_SOCKET_PATH) return join(folder, name);
    return process.platform === 'linux' ? `/proc/self/fd/${openSync(folder, 'r')}/${name}` : undefined;
  } catch {
    return undefined;
  }
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}
