/** Chooses the small pieces of a picture on which a layout is tried. */
import { byteOffset, bytePosition } from '../layout/addressing';
import type { Layout } from '../layout/layout';
import { differenceOfRuns, NOISE_LEVEL } from './difference';
import { earlyLines } from './seams';
import { lowest, range, scatter } from './series';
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
  const oddParts = (at: number): number =>
    range(0, PATCH_BYTES / 20).filter((part) => isOdd(at + 20 * part)).length;
  const starts = Array.from(details.subarray(0, 2048), (at) => Math.max(0, at - PATCH_BYTES / 2));
  const early = starts.filter((at) => at < end).slice(0, 256);
  const clean = early.filter((at) => oddParts(at) === 0);
  if (clean.length >= 24) return clean.slice(0, 96);
  return early.length >= 24 ? lowest(early, 48, oddParts) : starts.slice(0, 96);
}

/** A tiled patch covers other bytes than those at its place. It should not be cheap for running into flat padding. */
export function patchesAt(layout: Layout, bytes: Uint8Array, places: readonly number[]): Patch[] {
  const patches = places.map((place) => patchAt(layout, place));
  const [plane] = layout.planes;
  if (plane.addressing.kind !== 'tiled') return patches;
  const byteAt = (x: number, y: number): number => bytes[layout.skip + byteOffset(plane, y, x)];
  const isFlatFrom = (x: number, y: number): boolean =>
    range(x + 1, x + 12).every((column) => byteAt(column, y) === byteAt(column - 1, y));
  const busy = patches.filter(({ x, y }) => {
    const first = Math.max(0, Math.min(x, plane.rowBytes - PATCH_BYTES));
    return [0, 24, 48].every((along) => !isFlatFrom(first + along, y));
  });
  return busy.length >= patches.length / 5 ? busy : patches;
}

function patchAt({ format, planes: [plane], skip, height }: Layout, place: number): Patch {
  const { group } = format.planes[0];
  // Some strips cannot run on into the next row. Their middle tells which row they are for.
  const lead = format.lineOrder ? PATCH_BYTES / 2 : 0;
  const at = Math.max(0, place + lead - skip);
  const { line, column } = (plane.addressing.kind === 'tiled' ? bytePosition(plane, at) : undefined) ?? {
    line: Math.floor(at / plane.stride) * (format.lineOrder ? 2 / 3 : 1),
    column: Math.max(0, (at % plane.stride) - lead),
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
