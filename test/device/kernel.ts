/** Debian's kernel and its V4L2 test drivers, fetched through apt once and kept in the cache. */
import { execFile } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { CACHE } from '../../build/paths.js';
import { findProgram } from '../../build/system-packages.js';

/** Raise the number when what goes into the folder changes. */
const FOLDER = join(CACHE, 'guest-kernel-1');
const BOOT_MODULES = ['virtio_pci', 'virtio_net', '9pnet_virtio', '9p', 'videobuf2-dma-contig', 'vivid'];

async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  const options = { cwd, maxBuffer: 2 ** 26, env: { ...process.env, LC_ALL: 'C' } };
  return (await promisify(execFile)(findProgram(program) ?? program, args, options)).stdout;
}

/** A folder that holds `vmlinuz`, and `modules/` numbered in the order in which they load. */
export async function guestKernel(): Promise<string> {
  if (existsSync(FOLDER)) return FOLDER;
  mkdirSync(CACHE, { recursive: true });
  const work = mkdtempSync(`${FOLDER}-`);
  try {
    await assemble(work);
    if (!existsSync(FOLDER)) renameSync(join(work, 'result'), FOLDER);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return FOLDER;
}

async function assemble(work: string) {
  const [image] = await dependencies('linux-image-amd64', /^linux-image-/);
  const release = image.replace('linux-image-', '');
  const [, vimc] = await Promise.all([unpack(work, 'image', [image]), buildVimc(work, release)]);
  const base = join(work, existsSync(join(work, 'image/lib')) ? 'image' : 'image/usr');
  await run(work, 'depmod', '-b', base, release);
  const plan = await run(work, 'modprobe', '-d', base, '-S', release, '-a', '-D', ...BOOT_MODULES);
  const modules = new Set([...plan.matchAll(/^insmod (\S+)/gm)].map(([, file]) => file));

  mkdirSync(join(work, 'result/modules'), { recursive: true });
  [...modules, vimc].forEach((file, order) =>
    copyFileSync(file, join(work, 'result/modules', `${10 + order}-${basename(file)}`)),
  );
  copyFileSync(join(work, `image/boot/vmlinuz-${release}`), join(work, 'result/vmlinuz'));
}

/** vimc has a media pipeline and subdevices, which vivid lacks. Debian ships only its source. */
async function buildVimc(work: string, release: string): Promise<string> {
  const headers = `linux-headers-${release}`;
  const support = await dependencies(headers, /^linux-(headers|kbuild)-/);
  const source = `linux-source-${/^\d+\.\d+/.exec(release)[0]}`;
  await unpack(work, 'build', [headers, ...support, source]);
  const sources = join(work, 'build/usr/src');
  const driver = `${source}/drivers/media/test-drivers/vimc`;
  await run(sources, 'tar', '-xf', `${source}.tar.xz`, '--occurrence', driver);

  // The packaged Makefile names the place where it would have been installed.
  const common = join(
    sources,
    support.find((name) => name.includes('-common')),
  );
  writeFileSync(join(sources, headers, 'Makefile'), `include ${common}/Makefile\n`);
  const settings = [`M=${join(sources, driver)}`, 'CONFIG_VIDEO_VIMC=m', 'CONFIG_DEBUG_INFO_BTF_MODULES='];
  await run(sources, 'make', '-j2', '-C', headers, ...settings, 'modules');
  return join(sources, driver, 'vimc.ko');
}

async function dependencies(name: string, wanted: RegExp): Promise<string[]> {
  const listing = await run('/', 'apt-cache', 'depends', name);
  const found = [...listing.matchAll(/Depends: (\S+)/g)]
    .map(([, each]) => each)
    .filter((each) => wanted.test(each));
  if (found.length === 0) throw new Error(`apt does not know ${name}; run apt-get update`);
  return found;
}

async function unpack(work: string, name: string, packages: string[]) {
  const downloads = join(work, `${name}-packages`);
  mkdirSync(downloads);
  await run(downloads, 'apt-get', '-qq', 'download', ...packages);
  for (const file of readdirSync(downloads)) await run(downloads, 'dpkg-deb', '-x', file, join(work, name));
}
