import type { PixelFormat } from '../formats/format';
import type { Layout, PlaneLayout } from '../layout/layout';
import { unboxed } from '../text/numbers';
import { Band, channelPeriod, type Measurements } from './band';
import { memoised } from './series';

/** Makes each band once, so that the many layouts which share lines share their measurements. */
export class Bands {
  private readonly lastOf = new Map<PlaneLayout, Band>();
  private readonly made = new Map<string, Band>();
  private readonly measured = new Map<string, Measurements>();
  private readonly storageOf = memoised((format: PixelFormat) => JSON.stringify(format.planes[0].coding));

  constructor(readonly bytes: Uint8Array) {}

  /** A plane of the frame that begins at `start`. Planes that take turns line by line are one band. */
  of(layout: Layout, index: number, start = layout.skip): Band {
    const own = layout.planes[index];
    const last = this.lastOf.get(own);
    if (last?.plane.offset === start + own.offset) return last;
    const band = this.find(layout.format, index, own, unboxed(start + own.offset));
    this.lastOf.set(own, band);
    return band;
  }

  private find(format: PixelFormat, index: number, own: PlaneLayout, offset: number): Band {
    const lag = format.lineOrder?.length ?? format.mosaic?.size ?? 1;
    const period = channelPeriod(format, index);
    const addressing = format.lineOrder ? ({ kind: 'linear' } as const) : own.addressing;
    const { tiling } = format.planes[index];
    const tiles = tiling && [offset, tiling.bytes, tiling.lines, tiling.order === 'z' && own.rows];
    const shape = `${own.stride} ${own.rowBytes} ${lag} ${period} ${tiles}`;
    const key = `${offset} ${shape} ${this.storageOf(format)}`;
    const made = this.made.get(key);
    if (made) return made;
    const measured = this.measured.get(shape) ?? { columns: [], steps: new Map() };
    this.measured.set(shape, measured);
    const { name, stride, rowBytes, rows, usedRows } = own;
    const plane = { name, offset, stride, rowBytes, rows, usedRows, addressing };
    const band = new Band(this.bytes, plane, lag, period, measured, format.planes[index].group);
    this.made.set(key, band);
    return band;
  }
}
