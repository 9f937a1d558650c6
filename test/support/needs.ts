import { missingPackages } from '../../build/system-packages.js';

/** For `describe.skipIf`. The needs are named in build/system-packages.js. Under CI a skip fails the run. */
export function lacks(...needs: string[]): boolean {
  return missingPackages(needs).length > 0;
}
