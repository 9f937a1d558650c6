/**
 * A board to test against: Debian's kernel under QEMU, with dropbear on a port of 127.0.0.1 and no other network.
 * It sees this machine's files read-only, and one shared folder writable.
 */
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { shellWord } from '../../app/text/shell';
import { findProgram } from '../../build/system-packages.js';
import { guestKernel } from './kernel';

/** What `bootGuest` needs, for `lacks`. */
export const GUEST_NEEDS = ['compiler', 'guest'];

export const SINGLE_PLANAR = '/dev/video0';
export const MULTI_PLANAR = '/dev/video1';
/** vivid's output and metadata nodes, which are no cameras. */
export const OTHER_NODES = ['/dev/video8', '/dev/video9'];
export const LOAD_VIVID =
  'insmod /run/modules/*vivid.ko* n_devs=2 multiplanar=1,2 node_types=0x20101,0x1 vid_cap_nr=0,1 vid_out_nr=8 meta_cap_nr=9';
export const LOAD_VIMC = 'insmod /run/modules/*vimc.ko*';

const HOST_ALIAS = 'test-board';
const BOOT_SECONDS = 200;

export interface Guest {
  /** "ssh://root@test-board". Add a path, such as SINGLE_PLANAR. */
  readonly location: string;
  /** Lay this over a program's environment, and its `ssh` reaches the guest. */
  readonly env: { PATH: string };
  /** Has the same path here and in the guest. */
  readonly shared: string;
  /** Runs a shell command as root, and gives its stdout. Rejects, with `code` and `stderr`, if it fails. */
  run(command: string): Promise<string>;
  stop(): Promise<void>;
}

export async function bootGuest(): Promise<Guest> {
  const kernel = await guestKernel();
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'stridescope-guest-')));
  const shared = join(folder, 'shared');
  mkdirSync(shared);
  const port = await freePort();
  const ssh = setUpSsh(folder, port);
  const qemu = startQemu(kernel, buildInitrd(kernel, folder, shared), shared, port);
  const kill = () => qemu.kill('SIGKILL');
  process.once('exit', kill);
  let consoleText = '';
  for (const output of [qemu.stdout, qemu.stderr]) output.on('data', (text) => (consoleText += text));
  const exited = once(qemu, 'exit');

  // One login serves `run`, and ends with the guest. The program under test logs in for itself.
  const master = join(folder, 'master');
  const run = (command: string) =>
    new Promise<string>((resolve, reject) =>
      execFile(ssh, ['-S', master, HOST_ALIAS, command], { maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
        error ? reject(Object.assign(error, { stderr })) : resolve(stdout),
      ).stdin.end(),
    );
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };

  for (const began = performance.now(); !existsSync(join(shared, 'ready')); await delay(100))
    if (qemu.exitCode !== null || performance.now() - began > 1000 * BOOT_SECONDS) {
      await stop();
      throw new Error(`the guest did not come up:\n${consoleText.slice(-3000)}`);
    }
  const login = spawn(ssh, ['-M', '-N', '-S', master, HOST_ALIAS], { stdio: 'ignore' });
  void exited.then(() => login.kill());
  await run('true');
  const env = { PATH: `${join(folder, 'bin')}${delimiter}${process.env.PATH}` };
  return { location: `ssh://root@${HOST_ALIAS}`, env, shared, run, stop };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** ssh finds its configuration by the password file and not by $HOME, so a script on PATH names ours. */
function setUpSsh(folder: string, port: number): string {
  const path = (name: string) => join(folder, name);
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', path('key')]);
  const made = execFileSync(findProgram('dropbearkey'), ['-t', 'ed25519', '-f', path('host-key')], {
    stdio: 'pipe',
  });
  writeFileSync(path('known-hosts'), `[127.0.0.1]:${port} ${/^ssh-ed25519 \S+/m.exec(String(made))[0]}\n`);
  const settings = [
    // Every name leads to the guest, so the manual's examples run as they are printed.
    'Host *',
    'HostName 127.0.0.1',
    `Port ${port}`,
    'User root',
    `IdentityFile "${path('key')}"`,
    'IdentitiesOnly yes',
    'IdentityAgent none',
    `UserKnownHostsFile "${path('known-hosts')}"`,
    'BatchMode yes',
  ];
  writeFileSync(path('ssh-config'), `${settings.join('\n')}\n`);
  mkdirSync(path('bin'));
  const script = `#!/bin/sh\nexec ${shellWord(findProgram('ssh'))} -F ${shellWord(path('ssh-config'))} "$@"\n`;
  writeFileSync(path('bin/ssh'), script, { mode: 0o755 });
  return path('bin/ssh');
}

function buildInitrd(kernel: string, folder: string, shared: string): string {
  const root = join(folder, 'initrd');
  cpSync(join(kernel, 'modules'), join(root, 'modules'), { recursive: true });
  cpSync(findProgram('busybox'), join(root, 'bin/busybox'), { dereference: true });
  cpSync(join(folder, 'key.pub'), join(root, 'authorized_keys'));
  cpSync(join(folder, 'host-key'), join(root, 'host-key'));
  const settings = `shared=${shellWord(shared)}\ndropbear=${shellWord(findProgram('dropbear'))}\nload_vivid=${shellWord(LOAD_VIVID)}\n`;
  writeFileSync(join(root, 'settings'), settings);
  writeFileSync(join(root, 'init'), readFileSync(join(import.meta.dirname, 'init.sh')), { mode: 0o755 });
  execFileSync('sh', ['-c', 'find . | cpio -o -H newc -R 0:0 --quiet >../initrd.cpio'], { cwd: root });
  return join(folder, 'initrd.cpio');
}

function startQemu(kernel: string, initrd: string, shared: string, port: number) {
  // prettier-ignore
  const args = [
    '-m', '1536', '-smp', '2', '-cpu', 'max', '-nographic', '-no-reboot',
    '-kernel', join(kernel, 'vmlinuz'), '-initrd', initrd,
    '-append', 'console=ttyS0 quiet panic=-1 mitigations=off cryptomgr.notests',
    '-nic', `user,model=virtio-net-pci,restrict=on,hostfwd=tcp:127.0.0.1:${port}-:22`,
    '-virtfs', 'local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap',
    '-virtfs', `local,path=${shared},mount_tag=shared,security_model=none`,
  ];
  return spawn('qemu-system-x86_64', args, { stdio: ['ignore', 'pipe', 'pipe'] });
}
