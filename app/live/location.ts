/** Where a device or file is: on this machine, or on another that ssh or a --via command reaches. */
import { InputError } from '../input-error';

export const STDIN_LOCATION = '-';

export type Machine =
  | { readonly kind: 'local' }
  | { readonly kind: 'ssh'; readonly user?: string; readonly host: string; readonly port?: number }
  /** The command itself is known only to the process whose command line gave it. */
  | { readonly kind: 'via'; readonly id: number };

export interface Place {
  readonly machine: Machine;
  /** Empty where only a machine was named. */
  readonly path: string;
}

const SSH_AUTHORITY =
  /^(?:(?<user>\w[\w.@+-]*)@)?(?:(?<name>\w[\w.-]*)|\[(?<address>[\da-f:.]+(?:%[\w.-]+)?)\])(?::(?<port>\d{0,5}))?$/i;

export function isRemoteLocation(location: string): boolean {
  return /^(ssh|via):\/\//i.test(location);
}

/** A path is taken as written, with no percent-decoding. "/~/" begins one in the home folder. */
export function parsePlace(location: string): Place {
  const match = /^(ssh|via):\/\/([^/]*)(.*)$/is.exec(location);
  if (!match) return { machine: { kind: 'local' }, path: location };
  const [, scheme, authority, fullPath] = match;
  const path = fullPath.replace(/^\/~\//, './');
  if (scheme.toLowerCase() === 'via') return { machine: { kind: 'via', id: Number(authority) }, path };

  const parts = SSH_AUTHORITY.exec(authority)?.groups;
  if (!parts)
    throw new InputError(`"${authority}" is not [user@]host[:port], as in ssh://root@board/dev/video0`);
  const port = parts.port ? Number(parts.port) : undefined;
  if (port !== undefined && (port < 1 || port > 65535))
    throw new InputError(`port ${port} is outside 1 to 65535`);
  return { machine: { kind: 'ssh', user: parts.user, host: parts.name ?? parts.address, port }, path };
}

/** The inverse of `parsePlace`. */
export function locationOf({ machine, path }: Place): string {
  if (machine.kind === 'local') return path;
  const rest = path === '' || path.startsWith('/') ? path : `/~/${path.replace(/^\.\//, '')}`;
  if (machine.kind === 'via') return `via://${machine.id}${rest}`;
  const { user, host, port } = machine;
  return `ssh://${user ? `${user}@` : ''}${host.includes(':') ? `[${host}]` : host}${port ? `:${port}` : ''}${rest}`;
}

/** How messages name a place. */
export function placeName(place: Place): string {
  return place.machine.kind === 'via' ? place.path || 'the --via command' : locationOf(place);
}

/** By its name alone: /dev/video0, udev's links under /dev/v4l/, and the likes of /dev/video-front and /dev/camera0. */
export function isDeviceLocation(location: string): boolean {
  return /^\/dev\/((video|cam)[^/]*|v4l-subdev\d+|v4l\/by-[a-z]+\/[^/]+)$/.test(parsePlace(location).path);
}
