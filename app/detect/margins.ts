/** Finds where the picture ends in a row and its padding begins. */
import type { PixelFormat } from '../formats/format';
import { channelPeriod, type Band } from './band';
import { ramp } from './evidence';
import { foreignMargin } from './foreign-margin';
import { lowest, mean, range, spread } from './series';

/** A column from which the rest of the row looks like padding. */
export interface Margin {
  readonly column: number;
  /** Against taking it for picture. */
  readonly points: number;
  /** Flat picture may run on into such padding unseen. */
  readonly isFlat: boolean;
  readonly filling: string;
}

/** Lines with their padding, each with the last line like it. */
export interface LinePair {
  readonly line: Uint8Array;
  readonly above: Uint8Array;
}

const measured = new WeakMap<Band, { format: PixelFormat; lines: number; margins: Margin[] }[]>();

/** Heights that differ by little share one measurement. */
export function findMargins(band: Band, format: PixelFormat, lines: number): Margin[] {
  const earlier = measured.get(band) ?? [];
  const near = earlier.find(
    (each) => each.format === format && each.lines <= lines && each.lines > 0.9 * lines,
  );
  if (near) return near.margins;
  const margins = measureMargins(band, format, lines);
  measured.set(band, [...earlier, { format, lines, margins }]);
  return margins;
}

function measureMargins(band: Band, format: PixelFormat, lines: number): Margin[] {
  const pairs = spread(band.lag, lines, 64).flatMap((index) => {
    const [line, above] = [band.line(index), band.line(index - band.lag)];
    return line && above ? [{ line, above }] : [];
  });
  if (pairs.length === 0) return [];
  const { bytes } = format.planes[0].group;
  // A chart's last bar is as flat as padding, which would have left the stride aligned.
  const weight = band.plane.stride % 64 === 0 ? 1 : 1 - 0.75 * band.barredness();
  const flat = flatMargin(pairs, format).map((margin) => ({ ...margin, points: weight * margin.points }));
  // Padding is of one kind.
  const margins = flat.some(({ points }) => points < -6)
    ? flat
    : [...flat, ...foreignMargin(band, pairs, format, lines)];
  const all = pairs.map(({ line }) => line);
  const end = pillarboxEnd(all, channelPeriod(format));
  if (end === undefined) return margins;
  const filling = margins.find(({ column }) => column > end - bytes)?.filling ?? 'a constant';
  return end < band.plane.stride ? [{ column: end, points: -8, isFlat: false, filling }] : [];
}

/** Padding that is a constant, or a repeat of the last pixels. */
function flatMargin(pairs: readonly LinePair[], format: PixelFormat): Margin[] {
  const lines = pairs.map(({ line }) => line);
  const stride = lines[0].length;
  // Where planes take turns, luma repeats one byte and chroma two.
  const takesTurns = format.lineOrder !== undefined && !areConstant(lines, stride - 1, stride);
  const isLuma = (line: Uint8Array): boolean => takesTurns && line[stride - 1] === line[stride - 2];
  const runStart = (period: number): number =>
    lines.reduce(
      (start, line) => repeatsFrom(line, start, period, isLuma(line) ? 1 : period),
      Math.min(period, stride),
    );
  const [period] = lowest(range(1, 9), 1, (each) => runStart(each) - each / 16);
  const start = runStart(period);
  const constant = areConstant(lines, start - period, start);
  const column = constant ? start - period : start;
  if (column === stride || column < stride / 8) return [];

  const unit = channelPeriod(format);
  const isZero = constant && lines[0][stride - 1] === 0 && period === 1;
  const points =
    (constant || stride - column > unit ? -12 : -3) * busyness(lines, column, unit, constant) -
    (isZero ? (format.model === 'rgb' ? 1.5 : 3) : 0);
  const sharpness = constant ? 1 - fading(lines, column, unit) : 1;
  return [
    {
      column,
      points: points * sharpness,
      isFlat: true,
      filling: constant ? 'a constant' : 'a repeat of the edge',
    },
  ];
}

/** The column, `least` or later, from which each byte of a line is that `period` before it, or that `otherPeriod`. */
function repeatsFrom(line: Uint8Array, least: number, period: number, otherPeriod: number): number {
  let x = line.length - 1;
  while (x >= least && (line[x] === line[x - period] || line[x] === line[x - otherPeriod])) x--;
  return x + 1;
}

/** From 0 to 1: whether the picture comes to a constant by itself, as into darkness, and in few rows at this very column. */
function fading(lines: readonly Uint8Array[], column: number, unit: number): number {
  const gap = (line: Uint8Array, x: number): number => Math.abs(line[x] - line[x + unit]);
  const jumps = lines.map((line) => Math.max(...range(column - unit, column).map((x) => gap(line, x) || 0)));
  const share = mean(jumps.map((jump) => Number(jump > 0)));
  return ramp(share, 0.6, 0.35) * ramp(mean(jumps) / (share || 1), 12, 4);
}

function areConstant(lines: readonly Uint8Array[], start: number, end: number): boolean {
  return range(start, end).every((column) => lines.every((line) => line[column] === lines[0][column]));
}

/** A bar on the left that has its like on the right shows where the row ends, whatever padding follows. */
function pillarboxEnd(lines: readonly Uint8Array[], unit: number): number | undefined {
  const [first] = lines;
  const isBar = (column: number): boolean => lines.every((line) => line[column] === first[column % unit]);
  const isBarUnit = (start: number): boolean => range(start, start + unit).every(isBar);
  let bar = 0;
  while (bar < first.length / 3 && isBarUnit(bar)) bar += unit;
  if (bar < 3 * unit || areConstant(lines, bar + unit, bar + 3 * unit)) return undefined;
  const isSharp = (column: number): boolean =>
    mean(lines.map((line) => Number(range(column, column + unit).some((x) => line[x] !== first[x % unit])))) >
    0.7;
  let edge = 2 * bar;
  while (edge + bar <= first.length && !isBarUnit(edge)) edge += unit;
  const isMirrored = edge + bar <= first.length && range(edge, edge + bar).every(isBar);
  return isMirrored && isSharp(bar) && isSharp(edge - unit) ? edge + bar : undefined;
}

/** From 0 to 1, of the picture before a column. Flat columns say little beside a picture that is flat as well. */
function busyness(lines: readonly Uint8Array[], column: number, unit: number, countsRows: boolean): number {
  const before = (far: number, near: number): number[] =>
    range(Math.max(unit, column - far * unit), column - near * unit);
  const changes = (columns: number[]): number =>
    mean(columns.map((x) => mean(lines.map((line) => Number(line[x] !== line[x - unit])))));
  // One sharp edge before a flat bar is not a busy picture.
  const across = Math.min(changes(before(4, 0)), 2 * changes(before(16, 8)));
  const down = countsRows ? mean(before(4, 0).map((x) => Number(!areConstant(lines, x, x + 1)))) : 0;
  return Math.max(ramp(across, 0.03, 0.25), 0.7 * down);
}
