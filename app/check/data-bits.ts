/** Finds faults of a parallel bus: a data line that never moves, or two that are crossed. */
import { lowest, mean, range, spread } from '../detect/series';
import type { Finding } from './finding';
import type { Sampling } from './sampling';

/** A chart has so few values that any bit may be constant by chance. */
const FEWEST_VALUES = 24;

type Pair = readonly [number, number];

export function dataBitFindings(samples: Sampling): Finding[] {
  const values = samples.values();
  if (values.length < FEWEST_VALUES || samples.component.bits < 8) return [];
  const pairs = neighbours(samples);
  const stuck = stuckBits(samples, values, pairs);
  return stuck.some(({ severity }) => severity === 'warning')
    ? stuck
    : [...swappedBits(samples, pairs), ...stuck];
}

function stuckBits(samples: Sampling, values: readonly number[], pairs: readonly Pair[]): Finding[] {
  const { bits } = samples.component;
  const moving = values.reduce((all, value) => all | (value ^ values[0]), 0);
  const [lowestMoving, highestMoving] = [31 - Math.clz32(moving & -moving), 31 - Math.clz32(moving)];
  const place = samples.placeOf();
  // Whole pairs of low bits at zero are a shallower source, not a fault.
  const isShallow = bits - lowestMoving >= 8 && lowestMoving % 2 === 0 && values[0] % 2 ** lowestMoving === 0;
  const stuck = range(isShallow ? lowestMoving : 0, bits).filter(
    (bit) =>
      !((moving >> bit) & 1) && (bit < highestMoving || (bit === highestMoving + 1 && wrapsAt(bit, pairs))),
  );
  if (stuck.length > 0) {
    const list = stuck.map((bit) => `bit ${bit} is stuck at ${(values[0] >> bit) & 1}`).join(', ');
    const message = `${list} in all ${samples.total} samples looked at, while the other bits vary: check that data line`;
    return [{ code: 'data-bits', severity: 'warning', message, place }];
  }
  if (lowestMoving === 0) return [];
  const message = `the low ${lowestMoving} bits of every sample are 0, so the source has ${bits - lowestMoving} bits, not ${bits}`;
  return [{ code: 'bit-depth', severity: 'note', message, place }];
}

/** A lost top bit makes a smooth slope jump by its whole weight, far more often than by half of it. */
function wrapsAt(bit: number, pairs: readonly Pair[]): boolean {
  const jumps = pairs.map(([a, b]) => Math.abs(a - b) / 2 ** bit);
  const count = (from: number, to: number): number => jumps.filter((jump) => jump > from && jump < to).length;
  return count(0.88, 1) > Math.max(pairs.length / 500, 3 * count(0.38, 0.62));
}

/** Crossed lines roughen a picture, and crossing them back is the one exchange that smooths it. */
function swappedBits(samples: Sampling, all: readonly Pair[]): Finding[] {
  // Each pair of values counts once, or a chart's stripes would outvote the rest of it.
  const pairs = [...new Map(all.map((pair) => [pair[0] * 65_536 + pair[1], pair])).values()];
  if (pairs.length < 200) return [];
  const { bits } = samples.component;
  const roughness = ([i, j]: Pair): number => {
    const swap = (value: number): number =>
      ((value >> i) ^ (value >> j)) & 1 ? value ^ (1 << i) ^ (1 << j) : value;
    return mean(pairs.map(([a, b]) => Math.sqrt(Math.abs(swap(a) - swap(b)))));
  };
  const exchanges = range(0, bits).flatMap((i) => range(i + 1, bits).map((j): Pair => [i, j]));
  const [best] = lowest(exchanges, 1, roughness);
  const gain = 1 - roughness(best) / roughness([0, 0]);
  if (!(gain > 0.06)) return [];
  const message =
    `bits ${best[0]} and ${best[1]} look swapped: exchanging them makes neighbouring samples ` +
    `${Math.round(100 * gain)}% more alike; check those data lines`;
  const place = samples.placeOf((value) => (((value >> best[0]) ^ (value >> best[1])) & 1) === 1);
  return [{ code: 'data-bits', severity: 'warning', message, place }];
}

/** Samples of one colour that lie side by side. */
function neighbours({ rows, layout }: Sampling): Pair[] {
  const apart = layout.format.mosaic?.size ?? 1;
  return spread(0, rows.length, 64).flatMap((index) => {
    const { values } = rows[index];
    return spread(apart, values.length, 96).map((x): Pair => [values[x], values[x - apart]]);
  });
}
