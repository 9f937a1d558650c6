/** What is usual, before any byte is seen. These only tip the balance; no size is ruled out. */
import type { Layout } from '../layout/layout';
import { alignUp } from '../text/numbers';
import { ramp, type Evidence } from './evidence';
import { memoised, unique } from './series';

const COMMON_SIZES = `128x96 160x120 176x144 320x180 320x240 352x240 352x288 480x270 480x272 480x320 640x360
  640x400 640x480 704x576 720x480 720x576 800x480 800x600 848x480 854x480 960x540 1024x576 1024x600 1024x768
  1280x720 1280x800 1280x960 1280x1024 1296x972 1366x768 1440x900 1440x1080 1456x1088 1600x900 1600x1200
  1640x1232 1680x1050 1920x1080 1920x1200 2028x1520 2048x1080 2048x1536 2304x1296 2560x1440 2560x1600
  2592x1944 2688x1520 3264x2448 3280x2464 3840x2160 4000x3000 4032x3024 4056x3040 4096x2160 4096x3072
  4608x2592 7680x4320`
  .split(/\s+/)
  .map((size) => size.split('x').map(Number))
  .flatMap(([long, short]) => [
    { width: long, height: short },
    { width: short, height: long },
  ]);

const COMMON_SHAPES = [1, 5 / 4, 4 / 3, 3 / 2, 16 / 10, 16 / 9];

export const COMMON_WIDTHS = unique(
  COMMON_SIZES.filter(({ width, height }) => width > height).map(({ width }) => width),
);

export const commonHeights = memoised((width: number): readonly number[] =>
  COMMON_SIZES.filter((size) => size.width === width).map(({ height }) => height),
);

export function sizeEvidence(width: number, height: number): Evidence {
  if (commonHeights(width).includes(height))
    return { points: 4, reason: `${width}x${height} is a common size` };
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  const shape = COMMON_SHAPES.some((ratio) => Math.abs(long / ratio - short) < 1)
    ? height > width
      ? 0.8
      : 1.5
    : 0;
  const slender = (height > width ? -4 : -3) * Math.max(0, Math.log2(long / short / 2));
  const tiny = -5 * ramp(Math.log2(width * height), 14, 11.5) - 11 * ramp(Math.log2(width * height), 11.5, 8);
  return {
    points: shape + slender + tiny + (height > width ? -0.5 : 0) + roundness(width) + roundness(height),
  };
}

/** Sensors deliver whole 2x2 cells, and subsampled frames mostly do. */
export function oddCellPoints({ format, width, height }: Layout): number {
  if (format.mosaic ?? format.lineOrder) return width % 2 === 1 || height % 2 === 1 ? -2.5 : 0;
  return format.components.some(({ subX, subY }) => width % subX !== 0 || height % subY !== 0) ? -1.2 : 0;
}

function roundness(side: number): number {
  return side % 8 === 0 ? 0 : side % 2 === 0 ? -0.6 : -2;
}

/** `used` rounded up to each power of two as far as `most`. */
export function alignments(used: number, most: number): number[] {
  const sizes = new Set([used]);
  for (let unit = 2; unit <= most; unit *= 2) sizes.add(alignUp(used, unit));
  return [...sizes];
}
