import { resolve } from 'node:path';
import { isRemoteLocation, STDIN_LOCATION } from '../../app/live/location';
import { PATTERN_LOCATION } from '../../app/pattern/generator';
import type { SourceRequest } from './source';

/** What a shell passes for `<(v4l2-ctl -V)`. It means something else in any other process. */
export const DESCRIPTOR_PATH = /^\/(dev\/stdin|(dev|proc\/self)\/fd\/\d+)$/;

/** For the recent list, and for a window that was started in another folder. */
export function withAbsolutePaths(request: SourceRequest): SourceRequest {
  const absolute = (path: string): string =>
    [PATTERN_LOCATION, STDIN_LOCATION].includes(path) || isRemoteLocation(path) ? path : resolve(path);
  return {
    ...request,
    location: absolute(request.location),
    planeFiles: request.planeFiles?.map(absolute),
    layoutFile: request.layoutFile && absolute(request.layoutFile),
  };
}
