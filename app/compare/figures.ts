/** How far apart two frames are, channel by channel. */
import type { Channel } from '../formats/format';
import { highestCode } from '../measure/channel-grid';
import { ABSENT } from '../measure/grid-rows';
import type { FramePair, PairedChannel } from './pair';
import { Similarity } from './ssim';

/** Plain sums, so that one frame's add to another's. */
export interface DifferenceSums {
  readonly channel: Channel;
  readonly bits: number;
  samples: number;
  differing: number;
  maxDiff: number;
  squares: number;
  similarity: number;
  windows: number;
}

/** These field names are a public contract. */
export interface ChannelDifference {
  readonly channel: Channel;
  readonly differing: number;
  readonly maxDiff: number;
  /** In dB against the highest code. Null where no sample differs. */
  readonly psnr: number | null;
  /** Null where no window is whole on both sides, and yet a sample differs. */
  readonly ssim: number | null;
  readonly bits: number;
  /** Those that both sides hold. */
  readonly samples: number;
}

export function differenceSums({ channels }: FramePair): DifferenceSums[] {
  return channels.map(sumChannel);
}

export function addDifferenceSums(total: readonly DifferenceSums[], more: readonly DifferenceSums[]): void {
  total.forEach((sums, index) => {
    for (const field of ['samples', 'differing', 'squares', 'similarity', 'windows'] as const)
      sums[field] += more[index][field];
    sums.maxDiff = Math.max(sums.maxDiff, more[index].maxDiff);
  });
}

/** Over several frames, PSNR is that of the mean squared error, and SSIM the mean of all windows. */
export function differenceOf(sums: DifferenceSums): ChannelDifference {
  const { channel, bits, samples, differing, maxDiff, squares, similarity, windows } = sums;
  const counts = { channel, differing, maxDiff };
  if (differing === 0) return { ...counts, psnr: null, ssim: 1, bits, samples };
  const psnr = 10 * Math.log10((highestCode(sums) ** 2 * samples) / squares);
  return { ...counts, psnr, ssim: windows > 0 ? similarity / windows : null, bits, samples };
}

function sumChannel({ channel, bits, grids, rows }: PairedChannel): DifferenceSums {
  const { xs, ys } = grids.a;
  const sums = { channel, bits, samples: 0, differing: 0, maxDiff: 0, squares: 0, similarity: 0, windows: 0 };
  const similarity = new Similarity(xs.length, ys.length, highestCode({ bits }));
  for (let row = 0; row < ys.length; row++) {
    const [a, b] = [rows.a(row), rows.b(row)];
    addRow(a, b, sums);
    similarity.addRow(a, b);
  }
  return { ...sums, similarity: similarity.total, windows: similarity.windows };
}

/** Without branches on the difference, which noise would make the processor guess wrongly. */
function addRow(a: Int32Array, b: Int32Array, sums: DifferenceSums): void {
  let samples = 0;
  let differing = 0;
  let largest = 0;
  let squares = 0;
  for (let at = 0; at < a.length; at++) {
    if ((a[at] | b[at]) === ABSENT) continue;
    const distance = Math.abs(a[at] - b[at]);
    samples++;
    differing += (0 - distance) >>> 31;
    squares += distance * distance;
    if (distance > largest) largest = distance;
  }
  sums.samples += samples;
  sums.differing += differing;
  sums.squares += squares;
  sums.maxDiff = Math.max(sums.maxDiff, largest);
}
