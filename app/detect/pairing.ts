/** Do Cb and Cr take turns in one plane, or has each a plane of its own? */
import type { Layout } from '../layout/layout';
import type { Band } from './band';
import { DIFFERENCE } from './difference';
import { ramp } from './evidence';
import { contrast, mean, range, scatter, spread } from './series';

/** Each in multiples of what noise alone would give. */
interface Tone {
  /** How much every other byte differs from the rest. */
  readonly turns: number;
  /** How far the bytes stray from neutral. */
  readonly tint: number;
}

export function pairingPoints(layout: Layout, index: number, band: Band): number {
  const tone = measureTone(layout, index, band);
  if (!tone) return 0;
  // In a colourless scene Cb and Cr are alike, wherever they lie.
  return isPaired(layout, index)
    ? -3 * tintedness(tone) * ramp(tone.turns, 1.6, 1.1)
    : -6 * ramp(tone.turns, 1.5, 3);
}

/** Then nothing but its padding can tell how the chroma is arranged. */
export function isColourless(layout: Layout, index: number, band: Band): boolean {
  const tone = measureTone(layout, index, band);
  return tone !== undefined && tintedness(tone) < 0.5 && tone.turns < 1.6;
}

/** Against a row of pairs that jumps halfway along: it is two rows of one channel, the first with its padding. */
export function halfwayPoints(layout: Layout, index: number, band: Band): number {
  if (!isPaired(layout, index) || band.plane.addressing.kind !== 'linear') return 0;
  const { usedRows, rowBytes } = layout.planes[index];
  const { period } = band;
  const lines = spread(0, usedRows, 48);
  const jumpAt = (column: number): number =>
    mean(lines.map((line) => DIFFERENCE[255 + band.at(line, column) - band.at(line, column - period)]));
  const middle = Math.ceil(rowBytes / 2 + period / 2 - 1);
  const usual = Math.max(jumpAt(middle - 2 * period), jumpAt(middle - 3 * period));
  return -6 * ramp(jumpAt(middle) - usual, 0.5, 2) * (1 - band.barredness());
}

function isPaired({ format }: Layout, index: number): boolean {
  return format.planes[index].order.length > 1;
}

function tintedness({ tint }: Tone): number {
  return ramp(tint, 1.25, 2);
}

/** Summed along a run, a small difference shows through any noise. */
function measureTone(layout: Layout, index: number, band: Band): Tone | undefined {
  const { usedRows, rowBytes } = layout.planes[index];
  const length = Math.min(32, rowBytes & ~3);
  const isPlain =
    layout.format.planes[index].coding.kind === 'byte' && band.plane.addressing.kind === 'linear';
  if (!isPlain || length < 8) return undefined;
  const runs = range(0, 96).map((n) =>
    sumRun(band, Math.floor((n / 96) * usedRows), Math.floor(scatter(n) * (rowBytes - length)), length),
  );
  const chance =
    contrast(
      runs.map(({ paired }) => paired),
      0,
    ) + 0.02;
  const levels = runs.map(({ level }) => level);
  // Rounding may move neutral by a code.
  const neutral = Math.max(-length, Math.min(length, mean(levels)));
  return {
    turns:
      contrast(
        runs.map(({ alternate }) => alternate),
        0,
      ) / chance,
    tint: contrast(levels, neutral) / chance,
  };
}

/** Three patterns of signs, in which noise weighs the same. The first two cancel a slope. */
function sumRun(
  band: Band,
  line: number,
  start: number,
  length: number,
): Record<'alternate' | 'paired' | 'level', number> {
  let alternate = 0;
  let paired = 0;
  let level = 0;
  for (let at = start; at < start + length; at += 4) {
    const a = band.at(line, at);
    const b = band.at(line, at + 1);
    const c = band.at(line, at + 2);
    const d = band.at(line, at + 3);
    alternate += (a - 3 * b + 3 * c - d) / Math.sqrt(5);
    paired += a - b - c + d;
    level += a + b + c + d - 4 * 128;
  }
  return { alternate, paired, level };
}
