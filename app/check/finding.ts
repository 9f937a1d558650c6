import type { Layout, LayoutRequest } from '../layout/layout';
import { fullRequest, withoutBlanks } from '../layout/request';
import { layoutIfPossible } from '../layout/resolve';
import { locateSample } from '../samples/locate';

export type Severity = 'note' | 'warning' | 'error';

/** Scripts match on these, so they never change. docs/detection.md says what each means. */
export type FindingCode =
  | 'stride'
  | 'plane-offset'
  | 'format'
  | 'size'
  | 'header'
  | 'frame-size'
  | 'truncated'
  | 'trailing-bytes'
  | 'unwritten'
  | 'no-colour'
  | 'range'
  | 'bit-depth'
  | 'byte-order'
  | 'bayer-phase'
  | 'flat'
  | 'repeated-frames'
  | 'data-bits'
  | 'padding';

/** Where to look, under the layout that was checked. */
export interface Place {
  readonly frame: number;
  /** Absent where the byte is no pixel's. */
  readonly x?: number;
  readonly y?: number;
  readonly frameOffset: number;
  /** For a dump: the index of the file, and the offset in it. */
  readonly file?: number;
  readonly byte?: number;
}

/** Plain data, so that it can leave a worker. */
export interface Finding {
  readonly code: FindingCode;
  readonly severity: Severity;
  readonly message: string;
  /** States every number; `resolveLayout` accepts it. */
  readonly fix?: LayoutRequest;
  readonly place?: Place;
}

/** The layout with one thing changed, if that is possible. */
export function fixWith(layout: Layout, change: LayoutRequest): LayoutRequest | undefined {
  const fixed = layoutIfPossible(withoutBlanks({ ...fullRequest(layout), ...change }));
  return fixed && fullRequest(fixed);
}

/** A pixel, and the first byte of its sample in a component. */
export function placeOfPixel(
  layout: Layout,
  frame: number,
  x: number,
  y: number,
  component = layout.format.components[0],
): Place {
  const [column, row] = [Math.floor(x / component.subX), Math.floor(y / component.subY)];
  return { frame, x, y, frameOffset: locateSample(layout, component, column, row).slices[0].offset };
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
}
