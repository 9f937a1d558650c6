/** Keeps the window to what the user opened, wherever links lead now or later. The command line needs no such limit. */
import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../app/input-error';

/** The real paths of the files and folders that the user named, at the time. Absent, anything may be read. */
export type Reach = readonly string[] | undefined;

export function reachOf(locations: readonly string[]): Reach {
  return locations.flatMap((location) => destinationOf(location) ?? []);
}

/** A name that leads nowhere is let through, so that opening it gives the cause. */
export function isWithin(reach: Reach, path: string): boolean {
  const destination = reach && destinationOf(path);
  return !destination || reach.includes(destination) || reach.includes(dirname(destination));
}

export function refuseBeyond(reach: Reach, path: string): void {
  if (!isWithin(reach, path))
    throw new InputError(`${path} now leads to ${destinationOf(path)}, which was not opened`);
}

function destinationOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
