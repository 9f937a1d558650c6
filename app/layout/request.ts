import { layoutToJson } from './json';
import type { Layout, LayoutRequest, PerPlane } from './layout';
import { layoutIfPossible } from './resolve';

const PER_PLANE_FIELDS = ['offsets', 'rows', 'strides'] as const;
export type PerPlaneField = (typeof PER_PLANE_FIELDS)[number];

/** The request that states every number of a layout. */
export function fullRequest(layout: Layout): LayoutRequest {
  const { planes, ...frame } = layoutToJson(layout);
  return {
    ...frame,
    strides: planes.map(({ stride }) => stride),
    rows: planes.map(({ rows }) => rows),
    offsets: planes.map(({ offset }) => offset),
  };
}

/** The shortest request for a layout. What it leaves out follows along when a stride or the size changes. */
export function minimalRequest(layout: Layout): LayoutRequest {
  const wanted = JSON.stringify(layoutToJson(layout));
  let request = fullRequest(layout);
  const keepIfSame = (candidate: LayoutRequest): void => {
    const result = layoutIfPossible(candidate);
    if (result && JSON.stringify(layoutToJson(result)) === wanted) request = candidate;
  };
  for (const field of ['skip', 'frameSize', 'matrix', 'range'] as const)
    keepIfSame({ ...request, [field]: undefined });
  for (const field of PER_PLANE_FIELDS)
    for (let plane = layout.planes.length - 1; plane >= 0; plane--)
      keepIfSame(withPlaneValue(request, field, plane, undefined));
  return withoutBlanks(request);
}

/** Sets one plane's stride, rows or offset, or with `undefined` gives it back to its default. */
export function withPlaneValue(
  request: LayoutRequest,
  field: PerPlaneField,
  plane: number,
  value: number | undefined,
): LayoutRequest {
  const given = request[field] ?? [];
  const values: PerPlane = Array.from({ length: Math.max(given.length, plane + 1) }, (_, index) =>
    index === plane ? value : (given[index] ?? undefined),
  );
  const length = values.findLastIndex((entry) => entry !== undefined) + 1;
  return { ...request, [field]: length > 0 ? values.slice(0, length) : undefined };
}

/** Drops the fields that are not set, so that spreading one request over another keeps the other's. */
export function withoutBlanks(request: LayoutRequest): LayoutRequest {
  return Object.fromEntries(Object.entries(request).filter(([, value]) => value !== undefined));
}
