import type { Rows } from '../convert/converter';
import { MISSING_COLOURS } from '../convert/missing';
import type { Channel } from '../formats/format';
import { highestCode } from '../measure/channel-grid';
import { ABSENT } from '../measure/grid-rows';
import type { FramePair, PairedChannel } from './pair';

/** One above the brightest level, so that it wins. */
const MISSING_LEVEL = 256;
const PIXELS = new Uint32Array(MISSING_LEVEL + 1).map((_, level) => {
  const [red, green, blue] = level === MISSING_LEVEL ? MISSING_COLOURS[0] : [level, level, level];
  return 0xff000000 | (blue << 16) | (green << 8) | red;
});

/**
 * RGBA rows, in stored pixels, of the largest difference among the channels (or in `only`), times `gain`. Black is
 * equal and nothing else is; white is full scale; magenta is missing on either side. Each call reuses one array.
 */
export function differenceRows(pair: FramePair, gain: number, only?: Channel): Rows<Uint32Array> {
  const { width, height } = pair.plan.layouts.a;
  const [levels, pixels] = [new Int32Array(width), new Uint32Array(width)];
  const channels = pair.channels
    .filter(({ channel }) => only === undefined || channel === only)
    .map((channel) => {
      const rowAt = new Int32Array(height).fill(-1);
      channel.grids.a.ys.forEach((y, row) => rowAt.fill(row, y, y + channel.subY));
      const highest = highestCode(channel);
      const levelOf = new Uint8Array(highest + 1).map((_, distance) =>
        Math.min(255, Math.ceil((255 * gain * distance) / highest)),
      );
      return { channel, rowAt, levelOf };
    });
  return (y, x, count) => {
    levels.fill(0);
    for (const { channel, rowAt, levelOf } of channels)
      if (rowAt[y] >= 0) raise(levels, channel, rowAt[y], levelOf);
    for (let at = 0; at < count; at++) pixels[at] = PIXELS[levels[x + at]];
    return pixels.subarray(0, count);
  };
}

function raise(
  levels: Int32Array,
  { rows, grids, subX }: PairedChannel,
  row: number,
  levelOf: Uint8Array,
): void {
  const [a, b, { xs }] = [rows.a(row), rows.b(row), grids.a];
  for (let column = 0; column < a.length; column++) {
    const level =
      (a[column] | b[column]) === ABSENT ? MISSING_LEVEL : levelOf[Math.abs(a[column] - b[column])];
    if (level === 0) continue;
    for (let x = xs[column], end = Math.min(levels.length, x + subX); x < end; x++)
      if (level > levels[x]) levels[x] = level;
  }
}
