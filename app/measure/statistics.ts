import type { Channel } from '../formats/format';
import type { Histogram } from './histogram';

/** These field names are a public contract. A figure is null where there is no sample to take it from. */
export interface ChannelStatistics {
  readonly channel: Channel;
  readonly min: number | null;
  readonly max: number | null;
  readonly mean: number | null;
  /** Of the population: the samples are all there are. */
  readonly stddev: number | null;
  readonly bits: number;
  readonly samples: number;
  /** The shares, from 0 to 1, at or beyond each end of the legal range. Null for alpha and hue, which do not clip. */
  readonly clippedLow: number | null;
  readonly clippedHigh: number | null;
  /** The share of samples in which each bit is set, from the lowest bit up. Empty with no samples. */
  readonly bitActivity: readonly number[];
}

export function statisticsOf({ channel, bits, legal, counts }: Histogram): ChannelStatistics {
  const codes: number[] = [];
  for (let code = 0; code < counts.length; code++) if (counts[code] > 0) codes.push(code);
  const total = (weight: (code: number) => number): number =>
    codes.reduce((sum, code) => sum + counts[code] * weight(code), 0);
  const samples = total(() => 1);
  const average = (weight: (code: number) => number): number | null =>
    samples > 0 ? total(weight) / samples : null;
  const mean = average((code) => code);
  const clips = channel !== 'A' && channel !== 'H';
  return {
    channel,
    min: codes.at(0) ?? null,
    max: codes.at(-1) ?? null,
    mean,
    stddev: mean === null ? null : Math.sqrt(total((code) => (code - mean) ** 2) / samples),
    bits,
    samples,
    clippedLow: clips ? average((code) => Number(code <= legal.low)) : null,
    clippedHigh: clips ? average((code) => Number(code >= legal.high)) : null,
    bitActivity: Array.from(
      { length: samples > 0 ? bits : 0 },
      (_, bit) => total((code) => (code >> bit) & 1) / samples,
    ),
  };
}

/** The bits that never change although others do, from the highest down. A flat channel says nothing of its bits. */
export function stuckBits({ min, max, bitActivity }: ChannelStatistics): { bit: number; value: number }[] {
  if (min === max) return [];
  return bitActivity.flatMap((value, bit) => (value === 0 || value === 1 ? [{ bit, value }] : [])).reverse();
}

/** A share as a percentage that reads 0 or 100 only when it is exactly that. */
export function percentage(share: number | null): string {
  if (share === null) return '–';
  if (share === 0 || share === 1) return `${100 * share}%`;
  if (share < 0.0001) return '<0.01%';
  return share > 0.9999 ? '>99.99%' : `${(100 * share).toFixed(2)}%`;
}

export function decimal(value: number | null, places = 2): string {
  return value === null ? '–' : value.toFixed(places);
}
