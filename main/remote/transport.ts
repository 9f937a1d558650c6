/** Starts `sh` on another machine. That one word is all that is ever on the remote command line. */
import type { Machine } from '../../app/live/location';
import { shellCommand } from '../../app/text/shell';
import { Link } from '../helper/link';
import { viaCommand } from './via';

export type RemoteMachine = Exclude<Machine, { kind: 'local' }>;

export interface Transport {
  readonly link: Link;
  /** Names the machine in messages. */
  readonly name: string;
  /** What to try if it cannot be reached. */
  readonly advice: string;
}

/** The rest is left to the user's own configuration. */
const SSH_OPTIONS = [
  'ConnectTimeout=20',
  'ServerAliveInterval=5',
  'ClearAllForwardings=yes',
  'RemoteCommand=none',
];

export async function openShell(machine: RemoteMachine): Promise<Transport> {
  if (machine.kind === 'via') {
    const command = viaCommand(machine.id);
    return {
      link: await Link.start(`${command} sh`, [], { shell: true }),
      name: `the far end of "${command}"`,
      advice: `"${command} sh" must start a shell that has our stdin and stdout, with no terminal`,
    };
  }
  const { user, host, port } = machine;
  const destination = user ? `${user}@${host}` : host;
  const portOption = port ? ['-p', String(port)] : [];
  const options = SSH_OPTIONS.flatMap((option) => ['-o', option]);
  return {
    link: await Link.start('ssh', ['-T', ...options, ...portOption, '--', destination, 'sh']),
    name: host,
    advice: `check that "${shellCommand(['ssh', ...portOption, destination])}" logs in from a terminal`,
  };
}
