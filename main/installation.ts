import { join } from 'node:path';

/** A built file, such as a worker or the page. All bundles sit side by side, so this holds in each. */
export function builtFile(...parts: string[]): string {
  return join(__dirname, ...parts);
}
