/** Finds the Electron executable, without ever hanging on its download. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { note } from '../cli/terminal';
import { builtFile, IS_PACKAGED } from '../installation';

const DOWNLOAD_SECONDS = 120;
const EXECUTABLES: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe',
};

export type Runtime = { readonly executable: string } | { readonly unavailable: string };

export function findRuntime(): Runtime {
  const { DISPLAY, WAYLAND_DISPLAY, ELECTRON_OVERRIDE_DIST_PATH } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY)
    return { unavailable: 'there is no display' };
  if (IS_PACKAGED) return { executable: process.execPath };
  if (!ELECTRON_OVERRIDE_DIST_PATH) return officialRuntime();
  const executable = join(ELECTRON_OVERRIDE_DIST_PATH, EXECUTABLES[process.platform] ?? 'electron');
  return existsSync(executable) ? { executable } : { unavailable: `there is no Electron at ${executable}` };
}

function officialRuntime(): Runtime {
  const folder = electronPackage();
  if (!folder) return { unavailable: 'the electron package is not installed' };
  if (!downloaded(folder)) {
    note('fetching the Electron runtime');
    spawnSync(process.execPath, [join(folder, 'install.js')], {
      stdio: 'ignore',
      timeout: DOWNLOAD_SECONDS * 1000,
    });
  }
  const executable = downloaded(folder);
  if (executable) return { executable };
  const { STRIDESCOPE_RUNTIME_HINT: hint } = process.env;
  return { unavailable: `the Electron runtime could not be downloaded${hint ? ` (${hint})` : ''}` };
}

/** Only the folder is looked up: importing the package would start its download. */
function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(builtFile('cli.cjs')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

function downloaded(folder: string): string | undefined {
  const record = join(folder, 'path.txt');
  const executable = existsSync(record)
    ? join(folder, 'dist', readFileSync(record, 'utf8').trim())
    : undefined;
  return executable && existsSync(executable) ? executable : undefined;
}
