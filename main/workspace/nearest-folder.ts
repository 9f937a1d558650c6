import { dirname } from 'node:path';
import { parsePlace } from '../../app/live/location';
import type { WorkspaceState } from '../../app/protocol/workspace-state';

/** Where the next dump is likeliest to be: beside the one on show or the last one, or else where the app was started. */
export function nearestFolder({ sources, active, recent }: WorkspaceState): string {
  const shown = sources.filter(({ id, lasting }) => id === active && lasting).map(({ location }) => location);
  const file = [...shown, ...recent].find((location) => parsePlace(location).machine.kind === 'local');
  return file === undefined ? process.cwd() : dirname(file);
}
