/** Draws seeded dumps of every format and kind of padding, and judges what detection makes of them. */
import type { Layout, LayoutRequest } from '../../../app/layout/layout';
import { resolveLayout } from '../../../app/layout/resolve';
import { seededRandom } from '../random';
import { FILLS, TIGHT, type Padding } from './assemble';
import { DUMP_FORMATS, type Shot } from './pictures';

export interface CaseSet {
  seed: number;
  pictures: string[];
  /** Half of the dumps have one of these sizes, and the rest any size with sides in `sides`. */
  sizes: [number, number][];
  sides: [number, number];
  /** One dump in 29 has one of these sizes instead, and one frame or two. */
  largeSizes?: [number, number][];
}

/** Two in three are padded. */
export function drawCase({ seed, pictures, sizes, sides, largeSizes }: CaseSet, index: number) {
  const random = seededRandom(seed * 100_003 + index);
  const pick = <T>(choices: readonly T[]) => choices[Math.floor(random() * choices.length)];
  for (let warm = 0; warm < 4; warm++) random();
  const format = DUMP_FORMATS[index % DUMP_FORMATS.length];
  const step = random() < 0.3 ? format.widthStep : Math.max(format.widthStep, pick([2, 2, 4, 8]));
  const long = sides[0] * (sides[1] / sides[0]) ** random();
  const anySize = [long, long / (1 + random())].map((side) => Math.round(side / step) * step);
  const size = random() < 0.5 ? pick(sizes) : random() < 0.25 ? anySize.reverse() : anySize;
  const [width, height] =
    largeSizes && index % 29 === 0 ? largeSizes[(index / 29) % largeSizes.length] : size;
  const shot: Shot = {
    picture: pick(pictures),
    width: Math.ceil(width / format.widthStep) * format.widthStep,
    height,
    frames: width * height > 1e6 ? pick([1, 1, 2]) : pick([1, 1, 1, 2, 3, 5]),
    zoom: pick([0.95, 0.95, 0.6, 0.3]),
    pan: pick([0, 0.01, 0.04]),
    noise: pick([0, 0, 0, 3, 10]),
    seed: Math.floor(random() * 1e6),
  };
  const padding: Padding = {
    strideAlignment: pick([16, 32, 64, 64, 128, 256]),
    rowAlignment: pick([1, 1, 16, 32, 64]),
    frameAlignment: pick([1, 1, 1, 4096]),
    alignsEachPlane: random() < 0.3,
    fill: pick(FILLS),
    header: !format.tiles && random() < 0.15 ? pick([12, 32, 64, 100, 512, 4096]) : 0,
    slack: random() < 0.12 ? Math.floor(random() * 5000) : 0,
  };
  // Rows that are aligned already would leave many a "padded" dump tight.
  while (shot.width % padding.strideAlignment === 0 && shot.height % padding.rowAlignment === 0) {
    if (padding.strideAlignment < 512) padding.strideAlignment *= 2;
    else padding.rowAlignment *= 2;
  }
  const isPadded = (index + Math.floor(index / DUMP_FORMATS.length)) % 3 !== 0;
  return { format, shot, padding: isPadded ? padding : TIGHT, isPadded };
}

export type Case = ReturnType<typeof drawCase>;

/** How the bytes are arranged, with Cb and Cr, red and blue, and the Bayer phases taken as alike. */
function arrangement({ format }: Layout) {
  const alike = { Cb: 'C', Cr: 'C', R: 'RB', B: 'RB', A: 'X' };
  const planes = format.planes.map(({ order, coding, subX = 1, subY = 1, tiling }) => {
    const storage = coding.kind === 'word' ? { endian: coding.endian } : coding;
    return [order.map((channel) => alike[channel] ?? channel), storage, subX, subY, tiling];
  });
  return JSON.stringify([planes, format.lineOrder]);
}

/** The first of format, size, strides, offsets and frame size in which two layouts differ, if any. */
export function mismatch(found: LayoutRequest, truth: LayoutRequest, frames: number) {
  const [a, b] = [found, truth].map((request) => resolveLayout(request));
  const aspects = {
    format: arrangement,
    size: ({ width, height }: Layout) => `${width}x${height}`,
    strides: ({ planes }: Layout) => planes.map(({ stride }) => stride).join(),
    offsets: ({ planes, skip }: Layout) => planes.map(({ offset }) => skip + offset).join(),
    'frame size': ({ frameSize }: Layout) => frames > 1 && frameSize,
  };
  return Object.entries(aspects).find(([, aspect]) => aspect(a) !== aspect(b))?.[0];
}

/** What someone would give who knew the format and the size, and nothing of any padding. */
export function asIfTight(truth: LayoutRequest): LayoutRequest {
  return { ...truth, strides: undefined, rows: undefined, skip: undefined, frameSize: undefined };
}
