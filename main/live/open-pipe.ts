import { constants, openSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { STDIN_LOCATION } from '../../app/live/location';
import { explainSystemError } from '../system-error';

export function pipeName(location: string): string {
  return location === STDIN_LOCATION ? 'stdin' : location;
}

/** Stdin, or a named pipe. That is read as a socket is, so that waiting for its writer blocks no thread. */
export function openPipe(location: string): Readable {
  if (location === STDIN_LOCATION || location === '/dev/stdin') return process.stdin;
  try {
    return new Socket({ fd: openSync(location, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
  } catch (error) {
    throw explainSystemError(error, `open ${location}`);
  }
}
