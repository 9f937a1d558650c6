import { constants, openSync } from 'node:fs';
import { isatty } from 'node:tty';
import { InputError } from '../../app/input-error';
import { STDIN_LOCATION } from '../../app/live/location';
import { explainSystemError } from '../system-error';

export const STDIN_DESCRIPTOR = 0;

export function pipeName(location: string): string {
  return location === STDIN_LOCATION ? 'stdin' : location;
}

/** Stdin, or a named pipe. That is opened so that waiting for its writer blocks no thread. */
export function pipeDescriptor(location: string): number {
  if (location === STDIN_LOCATION || location === '/dev/stdin') {
    if (isatty(STDIN_DESCRIPTOR))
      throw new InputError('stdin is a terminal; pipe frames into it, or name a file');
    return STDIN_DESCRIPTOR;
  }
  try {
    return openSync(location, constants.O_RDONLY | constants.O_NONBLOCK);
  } catch (error) {
    throw explainSystemError(error, `open ${location}`);
  }
}
