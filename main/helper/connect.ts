/** Starts a helper on any machine, and shares one among those who only read files and list devices. */
import { InputError, messageOf } from '../../app/input-error';
import { locationOf, type Machine } from '../../app/live/location';
import { startOnBoard } from '../remote/board';
import { localHelperFile } from './builds';
import { Helper } from './client';
import { GREETING } from './framing';
import { Link } from './link';

const GREETING_SECONDS = 30;
/** Opening a dump looks for its sidecar too, and should not log in again for that. */
const LINGER_MILLISECONDS = 5000;

export async function startHelper(machine: Machine, signal?: AbortSignal): Promise<Helper> {
  return new Helper(await (machine.kind === 'local' ? startHere() : startOnBoard(machine, signal)));
}

async function startHere(): Promise<Link> {
  const program = localHelperFile();
  if (!program)
    throw new InputError(
      process.platform === 'linux'
        ? 'cameras need the native helper, which is not built; install a C compiler ("sudo apt-get install gcc") and run "npm run build"'
        : 'V4L2 cameras exist only on Linux; reach one on a board with ssh://HOST/dev/video0',
    );
  const link = await Link.start(program, []);
  const greeting = await link.nextLine(GREETING_SECONDS).catch(messageOf);
  if (greeting === GREETING) return link;
  await link.close();
  throw new InputError(
    `the helper ${program} did not start (${greeting}); delete its folder and run "npm run build"`,
  );
}

interface Shared {
  readonly helper: Promise<Helper>;
  users: number;
  linger?: NodeJS.Timeout;
}

export interface Lease {
  readonly helper: Helper;
  release(): void;
}

const shared = new Map<string, Shared>();

export async function leaseHelper(machine: Machine): Promise<Lease> {
  const key = locationOf({ machine, path: '' });
  const entry = shared.get(key) ?? { helper: startHelper(machine), users: 0 };
  const forget = (): boolean => shared.get(key) === entry && shared.delete(key);
  shared.set(key, entry);
  entry.users++;
  clearTimeout(entry.linger);
  const helper = await entry.helper.catch((error: unknown) => {
    forget();
    throw error;
  });
  if (helper.isGone) {
    forget();
    return leaseHelper(machine);
  }
  const retire = (): void => {
    forget();
    void helper.close();
  };
  const release = (): void => {
    if (--entry.users === 0) entry.linger = setTimeout(retire, LINGER_MILLISECONDS).unref();
  };
  return { helper, release };
}

export async function withHelper<T>(machine: Machine, use: (helper: Helper) => Promise<T>): Promise<T> {
  const lease = await leaseHelper(machine);
  try {
    return await use(lease.helper);
  } finally {
    lease.release();
  }
}
