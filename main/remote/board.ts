/**
 * Gets the helper running on a board that has only a shell: a copy left from last time, else a static build
 * that is uploaded, else one compiled there, else one that the user installed.
 *
 * The shell reads our lines from the same stdin that the helper will. Each line is answered before more is
 * sent, so the shell cannot read ahead into bytes that are not meant for it.
 */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { InputError, messageOf } from '../../app/input-error';
import { helperFile, type HelperBuild } from '../helper/builds';
import { GREETING } from '../helper/framing';
import type { Link } from '../helper/link';
import { openShell, type RemoteMachine, type Transport } from './transport';

/** Long enough to type a password, or for a small board to compile. */
const STEP_SECONDS = 180;

/** By `uname -m`. ARMv6 is left out, since the armhf build needs ARMv7. */
const BUILDS: Partial<Record<string, HelperBuild>> = {
  x86_64: 'linux-x64',
  aarch64: 'linux-arm64',
  arm64: 'linux-arm64',
  armv7l: 'linux-armhf',
  armv8l: 'linux-armhf',
};

/** A board's home is often read-only, and its /tmp sometimes forbids running programs. */
const FOLDERS =
  '"${XDG_CACHE_HOME:-$HOME/.cache}/stridescope" "${TMPDIR:-/tmp}/stridescope-$(id -u)" "/dev/shm/stridescope-$(id -u)"';

export async function startOnBoard(machine: RemoteMachine, signal?: AbortSignal): Promise<Link> {
  const transport = await openShell(machine);
  const { link, name, advice } = transport;
  const abort = (): void => link.kill('it was cancelled');
  signal?.addEventListener('abort', abort);
  try {
    link.send(`echo; echo "stridescope-board $(uname -s) $(uname -m)"\n`);
    const answer = await link.nextLine(STEP_SECONDS).catch((error: unknown) => {
      throw new InputError(`cannot reach ${name}: ${messageOf(error).replace(/\.$/, '')}; ${advice}`);
    });
    // A --via command may itself be the helper.
    if (answer !== GREETING) await launch(transport, answer);
    return link;
  } catch (error) {
    await link.close();
    throw error instanceof InputError
      ? error
      : new InputError(`cannot start the helper on ${name}: ${messageOf(error)}`);
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

async function launch({ link, name }: Transport, identity: string): Promise<void> {
  const [, system, processor] = /^stridescope-board (\w+) ([\w-]+)$/.exec(identity) ?? [];
  if (system !== 'Linux')
    throw new Error(`it needs Linux and a clean pipe, but was told ${JSON.stringify(identity)}`);
  const source = helperFile('stridescope-helper.c');
  if (!source) throw new Error('its source is not here; run "npm run build"');

  const obstacle = await install(link, processor, await readFile(source));
  if (obstacle && !(await succeeds(link, 'helper=$(command -v stridescope-helper)')))
    throw new InputError(
      `cannot put the helper on ${name}: ${obstacle}. Compile ${source} with the board's toolchain ` +
        `("$CC -O2 -static stridescope-helper.c -o stridescope-helper") and copy the result to a folder on the board's PATH`,
    );
  link.send('exec "$helper"\n');
  const greeting = await link.nextLine(STEP_SECONDS);
  if (greeting !== GREETING) throw new Error(`it said "${greeting}", and this version needs "${GREETING}"`);
}

/** Leaves a working helper at $helper, or returns what stood in the way. */
async function install(link: Link, processor: string, source: Buffer): Promise<string | undefined> {
  const version = createHash('sha256').update(source).digest('hex').slice(0, 12);
  if (!(await succeeds(link, chooseFolder(`helper-${version}-${processor}`))))
    return 'it has no folder in which a program can be written and run';
  if (await succeeds(link, '[ -x "$helper" ] && "$helper"')) return undefined;

  const adopt = 'chmod 700 "$new" && "$new" && mv -f "$new" "$helper" || { rm -f "$new"; false; }';
  const build = BUILDS[processor] && helperFile(BUILDS[processor]);
  if (build) {
    await upload(link, await readFile(build), '"$new"');
    if (await succeeds(link, adopt)) return undefined;
  }
  const lack = build
    ? `the static build does not run on its ${processor}`
    : `no static build for ${processor} is here`;
  if (!(await succeeds(link, 'cc=$(command -v cc || command -v gcc || command -v clang)')))
    return `${lack}, and the board has no C compiler`;
  await upload(link, source, '"$new.c"');
  if (await succeeds(link, `"$cc" -std=c11 -O2 -o "$new" "$new.c"; rm -f "$new.c"; ${adopt}`))
    return undefined;
  return `${lack}, and compiling there failed (${link.lastWords})`;
}

/** Sets $helper and $new. The folder must be the user's own, since /tmp is shared. */
function chooseFolder(file: string): string {
  const isOurs = '(umask 077; mkdir -p "$folder") && [ -O "$folder" ] && [ ! -L "$folder" ]';
  const runsPrograms =
    '(echo : >"$new" && chmod 700 "$new" && "$new"; status=$?; rm -f "$new"; exit $status)';
  return (
    `for folder in ${FOLDERS}; do helper="$folder/${file}"; new="$helper.$$"; ` +
    `{ ${isOurs} && { [ -x "$helper" ] || ${runsPrograms}; }; } 2>/dev/null && break; helper=; done; [ -n "$helper" ]`
  );
}

async function succeeds(link: Link, script: string): Promise<boolean> {
  link.send(`{ ${script}; } </dev/null >/dev/null; echo "stridescope-status $?"\n`);
  return (await link.nextLine(STEP_SECONDS)) === 'stridescope-status 0';
}

/** If the copy fails the shell exits, or it would take the rest of the bytes for commands. */
async function upload(link: Link, bytes: Buffer, target: string): Promise<void> {
  const copy = (await succeeds(link, 'head -c 1'))
    ? `head -c ${bytes.length}`
    : `dd bs=1 count=${bytes.length}`;
  link.send(
    `echo stridescope-ready; ${copy} >${target} || { rm -f ${target}; exit 1; }; echo stridescope-copied\n`,
  );
  await link.nextLine(STEP_SECONDS);
  link.send(bytes);
  await link.nextLine(STEP_SECONDS);
}
