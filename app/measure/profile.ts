import type { Point } from '../colour/arrangement';
import type { Channel } from '../formats/format';
import type { Rect } from '../layout/layout';
import type { Frame } from '../storage/frame';
import { channelGrids, checkedRegion } from './channel-grid';
import { ABSENT, gridRows } from './grid-rows';

export type Direction = 'row' | 'column';

interface Profile {
  /** The x, or for a column the y, of each pixel along the line. */
  readonly positions: number[];
  /** The code that covers each of those pixels, or null. A mosaic's line has only two channels, which take turns. */
  readonly channels: {
    readonly channel: Channel;
    readonly bits: number;
    readonly codes: (number | null)[];
  }[];
}

/** The stored values along the row or column through a pixel, as far as the region's sides. */
export function profile(frame: Frame, direction: Direction, through: Point, region?: Rect): Profile {
  const area = checkedRegion(frame.layout, region);
  const isRow = direction === 'row';
  const line = isRow ? { ...area, y: through.y, height: 1 } : { ...area, x: through.x, width: 1 };
  const [start, length] = isRow ? [area.x, area.width] : [area.y, area.height];
  const grids = channelGrids(frame.layout, line).filter(({ xs, ys }) => xs.length > 0 && ys.length > 0);
  const channels = grids.map((grid) => {
    const { channel, component, xs, ys } = grid;
    const rows = gridRows(frame, grid);
    const along = isRow ? rows(0) : ys.map((_, row) => rows(row)[0]);
    const [starts, covered] = isRow ? [xs, component.subX] : [ys, component.subY];
    const codes = new Array<number | null>(length).fill(null);
    along.forEach((code, index) => {
      if (code !== ABSENT)
        codes.fill(code, Math.max(0, starts[index] - start), starts[index] - start + covered);
    });
    return { channel, bits: component.bits, codes };
  });
  return { positions: Array.from({ length }, (_, index) => start + index), channels };
}
