import { basename, dirname, join } from 'node:path';

/** Whether this runs from a package's archive, on the Electron that came with it. */
export const IS_PACKAGED = basename(dirname(__dirname)) === 'app.asar';

/** A built file, such as a worker or the page. All bundles sit side by side, so this holds in each. */
export function builtFile(...parts: string[]): string {
  return join(__dirname, ...parts);
}

/** A program cannot be run from inside an archive, so a package keeps the helpers beside it. */
export function helperFolder(): string {
  return IS_PACKAGED ? builtFile('../../helper') : builtFile('helper');
}
