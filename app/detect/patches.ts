/** Chooses the small pieces of a picture on which a layout is tried. */
import { bytePosition } from '../layout/addressing';
import type { Layout } from '../layout/layout';
import { differenceOfRuns, NOISE_LEVEL } from './difference';
import { earlyLines } from './seams';
import { range, scatter } from './series';
import type { Survey } from './survey';

/** The bytes of a row that one patch covers. Most pixel groups divide it. */
export const PATCH_BYTES = 60;

export interface Patch {
  readonly x: number;
  readonly y: number;
}

/** The same bytes for every reading, so that their costs compare: early detail that is neither flat nor garbage. */
export function patchPlaces(survey: Survey, lag: number, strides: readonly number[]): number[] {
  const { bytes, details, period } = survey;
  const shortest = Math.min(...strides.filter((stride) => stride >= 96));
  const end = shortest < Infinity ? earlyLines(survey, shortest).end * shortest : bytes.length;
  const run = (at: number): Uint8Array => bytes.subarray(at, at + 20);
  const isOdd = (at: number): boolean =>
    differenceOfRuns(run(at), run(at + lag)) > NOISE_LEVEL ||
    differenceOfRuns(run(at), run(at + period)) === 0;
  const hasPadding = (at: number): boolean =>
    range(0, PATCH_BYTES / 20).some((part) => isOdd(at + 20 * part));
  const starts = Array.from(details, (at) => Math.max(0, at - PATCH_BYTES / 2));
  const early = starts.filter((at) => at < end).slice(0, 384);
  const clean = early.filter((at) => !hasPadding(at));
  return ([clean, early].find((places) => places.length >= 24) ?? starts).slice(0, 112);
}

export function patchAt({ format, planes: [plane], skip, height }: Layout, place: number): Patch {
  const { group } = format.planes[0];
  const at = Math.max(0, place - skip);
  const { line, column } = (plane.addressing.kind === 'tiled' ? bytePosition(plane, at) : undefined) ?? {
    line: Math.floor(at / plane.stride) * (format.lineOrder ? 2 / 3 : 1),
    column: at % plane.stride,
  };
  return { x: Math.floor(column / group.bytes) * group.width, y: Math.min(Math.floor(line), height - 1) };
}

/** Patches all over the part of the picture that the first `length` bytes of its frame hold. */
export function scatteredPatches(
  { format, width, height, planes }: Layout,
  length: number,
  count: number,
): Patch[] {
  const [{ group }] = format.planes;
  const rows = Math.min(height, Math.floor(length / planes[0].stride));
  const groups = Math.max(0, Math.floor(width / group.width - PATCH_BYTES / group.bytes));
  return range(0, count).map((n) => ({
    x: Math.floor(scatter(n) * groups) * group.width,
    y: Math.floor((n / count) * rows),
  }));
}
