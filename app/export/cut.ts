/** The part of the picture that is exported, and which way up. */
import { pictureSize, storedColumn, storedRow, type Size } from '../colour/arrangement';
import type { Display } from '../colour/display';
import { asFlipsAndTranspose } from '../colour/orientation';
import { channelAt, type Channel } from '../formats/format';
import { InputError } from '../input-error';
import type { Layout, Rect } from '../layout/layout';
import type { ExportRequest } from './request';

/** `width` and `height` are the output's. The region is flipped, and then transposed. */
export interface Cut extends Size {
  readonly region: Rect;
  readonly flipX: boolean;
  readonly flipY: boolean;
  readonly transposed: boolean;
}

export function cutOf(
  layout: Layout,
  display: Display,
  request: Pick<ExportRequest, 'region' | 'orientation'> = {},
): Cut {
  const whole = pictureSize(layout, display);
  const { region = { x: 0, y: 0, ...whole }, orientation = {} } = request;
  const { x, y, width, height } = region;
  if (width < 1 || height < 1) throw new InputError(`a region of ${width}x${height} pixels is empty`);
  if (x < 0 || y < 0 || x + width > whole.width || y + height > whole.height)
    throw new InputError(
      `region ${x},${y},${width},${height} ends at ${x + width - 1},${y + height - 1}, ` +
        `outside the ${whole.width}x${whole.height} picture`,
    );
  const turn = asFlipsAndTranspose(orientation);
  return { region, ...turn, ...(turn.transposed ? { width: height, height: width } : { width, height }) };
}

/** The stored column and row of each pixel of the flipped region. */
export function storedAxes(
  layout: Layout,
  display: Display,
  cut: Cut,
): { columns: number[]; rows: number[] } {
  const { x, y, width, height } = cut.region;
  const axis = (start: number, length: number, isFlipped: boolean): number[] =>
    Array.from({ length }, (_, index) => start + (isFlipped ? length - 1 - index : index));
  return {
    columns: axis(x, width, cut.flipX).map((at) => storedColumn(layout, display, at)),
    rows: axis(y, height, cut.flipY).map((at) => storedRow(layout, display, at)),
  };
}

/** Whether every stored pixel stays where it is. */
export function isUncut(layout: Layout, display: Display, cut: Cut): boolean {
  const { columns, rows } = storedAxes(layout, display, cut);
  const isWhole = (axis: number[], length: number): boolean =>
    axis.length === length && axis.every((at, index) => at === index);
  return !cut.transposed && isWhole(columns, layout.width) && isWhole(rows, layout.height);
}

/** The mosaic of the output, row by row, unless it no longer repeats as the stored one does. */
export function cutMosaic(layout: Layout, display: Display, cut: Cut): Channel[] | undefined {
  const size = layout.format.mosaic?.size ?? 0;
  const { columns, rows } = storedAxes(layout, display, cut);
  // An axis shorter than the mosaic is continued in the direction that it runs.
  const phases = (axis: number[], isFlipped: boolean): number[] =>
    Array.from(
      { length: size },
      (_, index) => (axis[index] ?? axis[0] + (isFlipped ? size - index : index)) % size,
    );
  const [across, down] = [phases(columns, cut.flipX), phases(rows, cut.flipY)];
  const repeats = (axis: number[], phase: number[]): boolean =>
    new Set(phase).size === size && axis.every((at, index) => at % size === phase[index % size]);
  if (size === 0 || !repeats(columns, across) || !repeats(rows, down)) return undefined;
  return Array.from({ length: size * size }, (_, site) => {
    const [x, y] = [site % size, Math.floor(site / size)];
    return channelAt(layout.format, 'Mosaic', across[cut.transposed ? y : x], down[cut.transposed ? x : y]);
  });
}
