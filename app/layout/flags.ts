/** Writes a layout as the command-line flags that give it. */
import type { Layout, LayoutRequest, PerPlane } from './layout';
import { fullRequest, minimalRequest } from './request';

/** Defaults are left out, except where `overruled`, such as a sidecar, would otherwise have its say. */
export function layoutFlags(layout: Layout, overruled: LayoutRequest = {}): string[] {
  const spelledOut = Object.entries(fullRequest(layout)).filter(([field]) => field in overruled);
  const request: LayoutRequest = { ...Object.fromEntries(spelledOut), ...minimalRequest(layout) };
  const list = (given: PerPlane | undefined, all: number[]): string | undefined =>
    given && all.slice(0, given.length).join(',');
  const flags: Record<string, string | number | undefined> = {
    format: request.format,
    size: `${layout.width}x${layout.height}`,
    stride: list(
      request.strides,
      layout.planes.map(({ stride }) => stride),
    ),
    rows: list(
      request.rows,
      layout.planes.map(({ rows }) => rows),
    ),
    offset: list(
      request.offsets,
      layout.planes.map(({ offset }) => offset),
    ),
    skip: request.skip,
    'frame-size': request.frameSize,
    matrix: request.matrix,
    range: request.range,
    ...layout.recoding,
  };
  return Object.entries(flags).flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag}`, String(value)],
  );
}
