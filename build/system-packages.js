/** The programs that test suites need, and the Debian packages that hold them. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { machine } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';

/**
 * For each need, what must exist (a program on PATH, or an absolute path) and the package that brings it.
 * @type {Record<string, Record<string, string>>}
 */
const NEEDS = {
  ffmpeg: { ffmpeg: 'ffmpeg' },
  libraw: { dcraw_emu: 'libraw-bin' },
  compiler: {
    gcc: 'gcc',
    '/usr/include/linux/videodev2.h': 'linux-libc-dev',
    '/usr/include/stdio.h': 'libc6-dev',
  },
  boards: {
    'aarch64-linux-gnu-gcc': 'gcc-aarch64-linux-gnu',
    '/usr/aarch64-linux-gnu/lib/libc.a': 'libc6-dev-arm64-cross',
    'arm-linux-gnueabihf-gcc': 'gcc-arm-linux-gnueabihf',
    '/usr/arm-linux-gnueabihf/lib/libc.a': 'libc6-dev-armhf-cross',
    'qemu-aarch64': 'qemu-user',
  },
  // The guest's kernel is fetched through apt too, but into the cache: see test/device/kernel.ts.
  guest: {
    'qemu-system-x86_64': 'qemu-system-x86',
    '/usr/share/doc/busybox-static': 'busybox-static',
    cpio: 'cpio',
    depmod: 'kmod',
    make: 'make',
    xz: 'xz-utils',
    'v4l2-ctl': 'v4l-utils',
    dropbear: 'dropbear-bin',
    ssh: 'openssh-client',
  },
  packaging: { git: 'git', zip: 'zip' },
  kernelHeaders: { '/usr/include/linux/videodev2.h': 'linux-libc-dev' },
  gstreamer: {
    'gst-launch-1.0': 'gstreamer1.0-tools',
    [`/usr/lib/${machine()}-linux-gnu/gstreamer-1.0/libgstvideotestsrc.so`]: 'gstreamer1.0-plugins-base',
  },
  // Chromium also brings the GTK and NSS libraries that Electron needs.
  window: { Xvfb: 'xvfb', chromium: 'chromium', unzip: 'unzip' },
};

/** @param {string} program @returns {string | undefined} */
export function findProgram(program) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];
  return (isAbsolute(program) ? [program] : folders.map((folder) => join(folder, program))).find(existsSync);
}

/** @param {string[]} [needs] @returns {string[]} */
export function missingPackages(needs = Object.keys(NEEDS)) {
  const required = needs.flatMap((need) => Object.entries(NEEDS[need]));
  return [...new Set(required.filter(([program]) => !findProgram(program)).map(([, name]) => name))];
}

/** Installs what is missing when run as root on Debian. Otherwise prints the line that would. */
export function provideSystemPackages() {
  const missing = missingPackages();
  if (missing.length === 0) return;
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  if (process.getuid?.() === 0 && findProgram('apt-get')) {
    console.log(`Installing ${missing.join(', ')}`);
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    for (const args of [['update'], install])
      spawnSync('apt-get', ['-qq', ...args], { env, stdio: ['ignore', 'ignore', 'inherit'] });
  }
  if (missingPackages().length > 0)
    console.log(`Some suites will be skipped. To run them:\n  sudo apt-get ${install.join(' ')}`);
}
