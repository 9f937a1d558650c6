/** The edits that the layout panel, the stride handle and the keys make to a request. */
import { LayoutError, type Layout, type LayoutRequest } from '../../app/layout/layout';
import { mergeRequests } from '../../app/layout/merge';
import { strideStep } from '../../app/layout/planes';
import { withPlaneValue, type PerPlaneField } from '../../app/layout/request';
import { tryLayout } from '../../app/layout/resolve';
import { alignUp, parseCount } from '../../app/text/numbers';

/** Keeps as much of the padding as the new format can take. */
export function withFormat(request: LayoutRequest, format: string): LayoutRequest {
  const merged = mergeRequests(request, { format });
  return tryLayout(merged) instanceof LayoutError && request.width !== undefined ? tight(merged) : merged;
}

/** The nearest stride that the plane can have. */
export function withStride(
  request: LayoutRequest,
  layout: Layout,
  plane: number,
  stride: number,
): LayoutRequest {
  const step = strideStep(layout.format.planes[plane]);
  const least = alignUp(layout.planes[plane].rowBytes, step);
  return withPlaneValue(request, 'strides', plane, Math.max(least, Math.round(stride / step) * step));
}

/** The next multiple of `multiple` above or below the present stride. */
export function steppedStride(layout: Layout, plane: number, direction: 1 | -1, multiple: number): number {
  const step = Math.max(multiple, strideStep(layout.format.planes[plane]));
  const { stride } = layout.planes[plane];
  return direction > 0 ? alignUp(stride + 1, step) : Math.floor((stride - 1) / step) * step;
}

/** Rounds the least value that a plane's field could have up to a multiple. */
export function withAlignment(
  request: LayoutRequest,
  field: PerPlaneField,
  plane: number,
  multiple: number,
): LayoutRequest {
  const unset = withPlaneValue(request, field, plane, undefined);
  const layout = tryLayout(field === 'offsets' ? { ...unset, frameSize: undefined } : tight(request));
  if (layout instanceof LayoutError) throw layout;
  const { offset, rowBytes, usedRows } = layout.planes[plane];
  const least = { offsets: offset, strides: rowBytes, rows: usedRows }[field];
  return withPlaneValue(request, field, plane, alignUp(least, multiple));
}

/** Applies what was typed in a plane's field: a number, hex, "align to N", or nothing for the default. */
export function withTypedValue(
  request: LayoutRequest,
  field: PerPlaneField,
  plane: number,
  text: string,
): LayoutRequest {
  const multiple = parseAlignTo(text);
  if (multiple) return withAlignment(request, field, plane, multiple);
  const noun = { offsets: 'offset', strides: 'stride', rows: 'row count' }[field];
  return withPlaneValue(request, field, plane, text === '' ? undefined : parseCount(text, noun));
}

/** No padding anywhere. */
export function tight(request: LayoutRequest): LayoutRequest {
  return { ...request, strides: undefined, rows: undefined, offsets: undefined, frameSize: undefined };
}

/** The N of "align to N" or "align N", if the text is that. */
export function parseAlignTo(text: string): number | undefined {
  const match = /^align(?:ed)?\s*(?:to)?\s*(\S+)$/i.exec(text);
  return match ? Math.max(1, parseCount(match[1], 'alignment')) : undefined;
}
