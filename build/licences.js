/** Gathers the licences of all that is bundled into out/, since no node_modules ships to carry them. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { OUT, ROOT } from './paths.js';

export const LICENCES = join(OUT, 'THIRD-PARTY-LICENCES.txt');

const BUNDLED_LAYERS = ['app', 'main', 'renderer'];
/** The package named by an import, or by a style sheet's url(). */
const PACKAGE_REFERENCE = /(?:\bfrom |\bimport |\bimport\(|\burl\()'((?:@[\w.-]+\/)?[\w-][\w.-]*)['/]/g;
/** Electron brings its own licences, and Lit uses the shim only on a server. */
const NOT_BUNDLED = /^(electron$|@lit-labs\/ssr-dom-shim$|@types\/)/;
/** Parts of its library are compiled into the kernels, though nothing imports it. */
const KERNEL_COMPILER = 'assemblyscript';

const C_LIBRARY = `The C library

The helpers named linux-* are linked statically with the C library of the compilers that built them. On Debian and
its relatives that is the GNU C Library, copyright the Free Software Foundation and others, under the GNU Lesser
General Public License 2.1 or later (/usr/share/common-licenses/LGPL-2.1; source: "apt-get source glibc").
The helper's whole source, stridescope-helper.c, lies beside them, to be linked with any other.`;

export function writeLicences() {
  const folders = [...withDependencies(importedPackages()), folderOf(KERNEL_COMPILER, ROOT)].sort();
  writeFileSync(LICENCES, `${[...folders.map(notice), C_LIBRARY].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}

function importedPackages() {
  const { devDependencies } = manifestIn(ROOT);
  return BUNDLED_LAYERS.flatMap((layer) =>
    readdirSync(join(ROOT, layer), { recursive: true, encoding: 'utf8' })
      .filter((name) => /(?<!\.test)\.(ts|css)$/.test(name))
      .flatMap((name) => [...readFileSync(join(ROOT, layer, name), 'utf8').matchAll(PACKAGE_REFERENCE)])
      .map(([, name]) => name)
      .filter((name) => name in devDependencies),
  );
}

/** The folders of these packages, and of all that they need. @param {string[]} names */
function withDependencies(names) {
  /** @param {string[]} wanted @param {string} user */
  const foldersOf = (wanted, user) =>
    wanted.filter((name) => !NOT_BUNDLED.test(name)).map((name) => folderOf(name, user));
  const found = new Set(foldersOf(names, ROOT));
  for (const folder of found)
    for (const needed of foldersOf(Object.keys(manifestIn(folder).dependencies ?? {}), folder))
      found.add(needed);
  return found;
}

/** @param {string} folder */
function notice(folder) {
  const { name, version, license } = manifestIn(folder);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship`);
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** As Node would find it from the folder `user`. @param {string} name @param {string} user @returns {string} */
function folderOf(name, user) {
  const folder = join(user, 'node_modules', name);
  return existsSync(folder) || user === ROOT ? folder : folderOf(name, dirname(user));
}

/** @param {string} folder */
function manifestIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}
