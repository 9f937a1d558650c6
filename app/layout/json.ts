/** A layout as the command line prints it and sidecars store it. These field names are a public contract. */
import type { Matrix, Range } from '../colour/colour';
import type { Recoding } from '../formats/recode';
import type { Layout } from './layout';

interface LayoutJson extends Recoding {
  readonly format: string;
  readonly width: number;
  readonly height: number;
  readonly skip: number;
  readonly frameSize: number;
  readonly matrix: Matrix;
  readonly range: Range;
  readonly planes: readonly {
    readonly name: string;
    readonly offset: number;
    readonly stride: number;
    readonly rowBytes: number;
    readonly rows: number;
  }[];
}

export function layoutToJson(layout: Layout): LayoutJson {
  const { format, width, height, skip, frameSize, colour, recoding } = layout;
  const planes = layout.planes.map(({ name, offset, stride, rowBytes, rows }) => ({
    name,
    offset,
    stride,
    rowBytes,
    rows,
  }));
  return { format: format.name, width, height, skip, frameSize, ...colour, ...recoding, planes };
}

export const SIDECAR_VERSION = 1;
