/** What electron-builder makes. docs/installing.md describes the results. */
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../paths.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
/** Where electron-builder's deb puts the app. */
const INSTALLED = `/opt/${manifest.productName}`;
/** What the npm package holds, but a package keeps outside its archive. */
const BESIDE_ARCHIVE = { 'out/helper': 'helper', 'out/THIRD-PARTY-LICENCES.txt': 'THIRD-PARTY-LICENCES.txt' };
/** Electron has another V8, which could not use it. */
const NODES_BYTECODE = 'out/bytecode';

const RAW_ENDINGS = ['yuv', 'nv12', 'nv21', 'i420', 'yuyv', 'uyvy'];

/** The libraries that Electron is linked to. GTK brings the rest. */
const DEB_DEPENDS = ['libgtk-3-0', 'libnss3', 'libgbm1', 'libudev1', 'libasound2t64 | libasound2'];

/** @type {import('electron-builder').Configuration['electronFuses']} */
const FUSES = {
  // The packaged command line runs on Electron's own Node.
  runAsNode: true,
  enableNodeOptionsEnvironmentVariable: false,
  enableNodeCliInspectArguments: false,
  grantFileProtocolExtraPrivileges: false,
  onlyLoadAppFromAsar: true,
  enableEmbeddedAsarIntegrityValidation: true,
  resetAdHocDarwinSignature: true,
};

/**
 * @param {{ output: string, runtime?: string }} folders `runtime` is an unpacked Electron, to use instead of a download.
 * @returns {import('electron-builder').Configuration}
 */
export function builderConfig({ output, runtime }) {
  return {
    appId: 'stridescope',
    directories: { output },
    electronDist: runtime,
    electronFuses: FUSES,
    electronLanguages: ['en-US', 'en-GB'],
    icon: 'build/icon.svg',
    publish: null,
    // A deb must name a home page. Until the project has one, that is the manual which it installs.
    extraMetadata: { homepage: manifest.homepage ?? `file://${INSTALLED}/resources/README.md` },
    files: manifest.files.filter(
      (/** @type {string} */ path) =>
        path.startsWith('out/') && !(path in BESIDE_ARCHIVE) && path !== NODES_BYTECODE,
    ),
    extraResources: [
      ...Object.entries(BESIDE_ARCHIVE).map(([from, to]) => ({ from, to })),
      ...['LICENSE', 'README.md', 'docs'],
    ],
    // Everything is bundled, so there are no node_modules to rebuild or collect.
    beforeBuild: async () => false,
    afterExtract: removeRuntimesOwnApp,
    fileAssociations: [
      ...RAW_ENDINGS.map((ending) => association(ending)),
      association('y4m', 'video/x-yuv4mpeg', 'YUV4MPEG2 video'),
    ],
    linux: {
      target: ['deb', 'AppImage', 'tar.gz'],
      // The plain name is the command line's.
      executableName: 'stridescope-window',
      extraFiles: [{ from: 'build/packaging/stridescope-linux.sh', to: 'stridescope' }],
      syncDesktopName: true,
      category: 'Development;Debugger',
      synopsis: 'Inspector for raw camera frames',
      // Elsewhere this would take the ending away from photographers' tools.
      fileAssociations: [association('raw', 'image/x-raw-frames')],
    },
    deb: {
      maintainer: maintainer(),
      packageCategory: 'devel',
      depends: DEB_DEPENDS,
      recommends: ['openssh-client'],
      executableArgs: ['%F'],
      fpm: [`${join(ROOT, 'build/packaging/stridescope-deb.sh')}=/usr/bin/stridescope`],
    },
    // By default its desktop entry turns the sandbox off.
    appImage: { executableArgs: [] },
    mac: {
      target: ['dmg'],
      category: 'public.app-category.developer-tools',
      extraResources: [{ from: 'build/packaging/stridescope-mac.sh', to: 'bin/stridescope' }],
    },
    win: {
      target: ['nsis'],
      extraResources: [{ from: 'build/packaging/stridescope.cmd', to: 'bin/stridescope.cmd' }],
    },
    // File associations need an install for all users.
    nsis: { oneClick: false, perMachine: true },
  };
}

/** @param {string} ext */
function association(ext, mimeType = `image/x-raw-${ext}`, name = `${ext.toUpperCase()} frames`) {
  return { ext, mimeType, name, description: name, role: 'Viewer' };
}

/** Whoever builds a deb answers for it. Debian's variables come first, then git's settings, then the login. */
function maintainer() {
  /** @param {string} key */
  const fromGit = (key) => spawnSync('git', ['config', key], { cwd: ROOT, encoding: 'utf8' }).stdout?.trim();
  const name = process.env.DEBFULLNAME || fromGit('user.name') || userInfo().username;
  const address = process.env.DEBEMAIL || fromGit('user.email') || `${userInfo().username}@${hostname()}`;
  return `${name} <${address}>`;
}

/** electron-builder clears these out of its own download only. @param {import('electron-builder').AfterPackContext} context */
function removeRuntimesOwnApp({ appOutDir }) {
  for (const name of ['app', 'default_app.asar', 'app-update.yml'])
    rmSync(join(appOutDir, 'resources', name), { recursive: true, force: true });
}
