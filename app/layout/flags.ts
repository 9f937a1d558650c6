/** Writes a layout as the command-line flags that give it. */
import type { Layout, LayoutRequest } from './layout';
import { fullRequest, minimalRequest, type PerPlaneField } from './request';

/** Defaults are left out, except where `overruled`, such as a sidecar, would otherwise have its say. */
export function layoutFlags(layout: Layout, overruled: LayoutRequest = {}): string[] {
  const full = fullRequest(layout);
  const spelledOut = Object.entries(full).filter(([field]) => field in overruled);
  const request: LayoutRequest = { ...Object.fromEntries(spelledOut), ...minimalRequest(layout) };
  const list = (field: PerPlaneField): string | undefined =>
    request[field]?.map((_, plane) => full[field]?.[plane]).join(',');
  const flags: Record<string, string | number | undefined> = {
    format: request.format,
    size: `${layout.width}x${layout.height}`,
    stride: list('strides'),
    rows: list('rows'),
    offset: list('offsets'),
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
