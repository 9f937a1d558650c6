/** How often each code occurs. Every statistic follows from this, exactly, and one frame's adds to another's. */
import { isTruncated } from '../convert/missing';
import type { Channel } from '../formats/format';
import type { Rect } from '../layout/layout';
import type { Frame } from '../storage/frame';
import { channelGrids, legalRange, type ChannelGrid, type CodeRange } from './channel-grid';
import { ABSENT, evenSpacing, gridRows, type EvenSpacing } from './grid-rows';

export interface Histogram {
  readonly channel: Channel;
  readonly bits: number;
  readonly legal: CodeRange;
  /** One count for each code. */
  readonly counts: Float64Array;
}

export function histograms(frame: Frame, region?: Rect): Histogram[] {
  return channelGrids(frame.layout, region).map((grid) => {
    const { channel, component } = grid;
    const spacing = component.bits === 8 && !isTruncated(frame) && evenSpacing(frame.layout, grid);
    const isBytes =
      spacing && spacing.period === 1 && grid.ys.length > 0 && spacing.slicesOf(0, 0).length === 1;
    const counts = isBytes ? countBytes(frame.bytes, grid, spacing) : countCodes(frame, grid);
    return { channel, bits: component.bits, legal: legalRange(frame.layout, channel, component), counts };
  });
}

/** Adds one frame's histograms into a running total. */
export function addHistograms(total: readonly Histogram[], more: readonly Histogram[]): void {
  total.forEach(({ counts }, index) => more[index].counts.forEach((count, code) => (counts[code] += count)));
}

function countCodes(frame: Frame, grid: ChannelGrid): Float64Array {
  const counts = new Int32Array(2 ** grid.component.bits);
  const rows = gridRows(frame, grid);
  for (let row = 0; row < grid.ys.length; row++) countRow(rows(row), counts);
  return new Float64Array(counts);
}

function countRow(codes: Int32Array, counts: Int32Array): void {
  for (let column = 0; column < codes.length; column++) if (codes[column] !== ABSENT) counts[codes[column]]++;
}

/** Four tables take turns, since in a flat area each count would otherwise wait for the one before. */
const BYTE_TABLES = new Int32Array(4 * 256);

function countBytes(
  bytes: Uint8Array,
  { xs, ys }: ChannelGrid,
  { step, slicesOf }: EvenSpacing,
): Float64Array {
  BYTE_TABLES.fill(0);
  for (let row = 0; row < ys.length; row++)
    countByteRow(bytes, slicesOf(row, 0)[0].offset | 0, step | 0, xs.length);
  return new Float64Array(256).map(
    (_, code) =>
      BYTE_TABLES[code] + BYTE_TABLES[256 + code] + BYTE_TABLES[512 + code] + BYTE_TABLES[768 + code],
  );
}

function countByteRow(bytes: Uint8Array, start: number, step: number, count: number): void {
  let at = start;
  for (let fours = count >> 2; fours > 0; fours--, at += 4 * step) {
    BYTE_TABLES[bytes[at]]++;
    BYTE_TABLES[256 + bytes[at + step]]++;
    BYTE_TABLES[512 + bytes[at + 2 * step]]++;
    BYTE_TABLES[768 + bytes[at + 3 * step]]++;
  }
  for (let rest = count & 3; rest > 0; rest--, at += step) BYTE_TABLES[bytes[at]]++;
}
