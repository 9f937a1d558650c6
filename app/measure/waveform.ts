import type { Channel } from '../formats/format';
import type { Rect } from '../layout/layout';
import type { Frame } from '../storage/frame';
import { channelGrids, legalRange, type CodeRange } from './channel-grid';
import { ABSENT, gridRows } from './grid-rows';

/** How many samples fell in each cell of a plot, row by row from the top. */
export interface Density {
  readonly width: number;
  readonly height: number;
  readonly counts: Int32Array;
}

/** A channel's codes (upwards) against their place across the picture. */
export interface Waveform extends Density {
  readonly channel: Channel;
  readonly bits: number;
  readonly legal: CodeRange;
}

const MOST_COLUMNS = 320;
const MOST_LEVEL_BITS = 8;

export function waveforms(frame: Frame, region?: Rect): Waveform[] {
  return channelGrids(frame.layout, region).map((grid) => {
    const { channel, component, xs, ys } = grid;
    const shift = Math.max(0, component.bits - MOST_LEVEL_BITS);
    const [width, height] = [Math.max(1, Math.min(MOST_COLUMNS, xs.length)), 2 ** (component.bits - shift)];
    const bottomCells = xs.map(
      (_, column) => (height - 1) * width + Math.floor((column * width) / xs.length),
    );
    const counts = new Int32Array(width * height);
    const rows = gridRows(frame, grid);
    for (let row = 0; row < ys.length; row++) plotRow(rows(row), bottomCells, shift, width, counts);
    return {
      channel,
      bits: component.bits,
      legal: legalRange(frame.layout, channel, component),
      width,
      height,
      counts,
    };
  });
}

function plotRow(
  codes: Int32Array,
  bottomCells: Int32Array,
  shift: number,
  width: number,
  counts: Int32Array,
): void {
  for (let column = 0; column < codes.length; column++)
    if (codes[column] !== ABSENT) counts[bottomCells[column] - (codes[column] >> shift) * width]++;
}
