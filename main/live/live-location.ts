import { statSync } from 'node:fs';
import { isDeviceLocation, isRemoteLocation, STDIN_LOCATION } from '../../app/live/location';

const V4L2_MAJOR = 81;

/** Whether a SOURCE is live, and of which kind. A local one is looked at, so it may have any name. */
export function liveKindOf(location: string): 'device' | 'pipe' | undefined {
  if (location === STDIN_LOCATION) return 'pipe';
  if (isDeviceLocation(location)) return 'device';
  if (isRemoteLocation(location)) return undefined;
  try {
    const stats = statSync(location);
    if (stats.isFIFO() || stats.isSocket()) return 'pipe';
    const isV4l2 =
      process.platform === 'linux' && stats.isCharacterDevice() && ((stats.rdev >> 8) & 0xfff) === V4L2_MAJOR;
    return isV4l2 ? 'device' : undefined;
  } catch {
    return undefined;
  }
}
