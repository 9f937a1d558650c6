/** Finds where the picture ends in a row and its padding begins. */
import type { PixelFormat } from '../formats/format';
import { channelPeriod, type Band } from './band';
import { addDifferences } from './difference';
import { ramp } from './evidence';
import { best, lowest, mean, range, spread } from './series';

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
interface LinePair {
  readonly line: Uint8Array;
  readonly above: Uint8Array;
}

export function findMargins(band: Band, format: PixelFormat, lines: number): Margin[] {
  const pairs = spread(band.lag, lines, 64).flatMap((index) => {
    const [line, above] = [band.line(index), band.line(index - band.lag)];
    return line && above ? [{ line, above }] : [];
  });
  if (pairs.length === 0) return [];
  const flat = flatMargin(pairs, format);
  const fewer = pairs.filter((_, index) => index % 2 === 0);
  // Flat columns that were judged to be picture begin with a seam too.
  const isExcused = ({ column }: Margin): boolean =>
    flat.some((own) => own.points >= 0 && Math.abs(own.column - column) <= format.planes[0].group.bytes);
  return [...flat, ...foreignMargin(fewer, format).filter((margin) => !isExcused(margin))];
}

/** Padding that is a constant, or a repeat of the last pixels. */
function flatMargin(pairs: readonly LinePair[], format: PixelFormat): Margin[] {
  const lines = pairs.map(({ line }) => line);
  const stride = lines[0].length;
  const runStart = (period: number): number => {
    let column = stride;
    while (column > period && lines.every((line) => line[column - 1] === line[column - 1 - period])) column--;
    return column;
  };
  const [period] = lowest(range(1, 9), 1, (each) => runStart(each) - each / 16);
  const start = runStart(period);
  const constant = areConstant(lines, start - period, start);
  const column = constant ? start - period : start;
  if (column === stride || column < stride / 8) return [];

  const unit = channelPeriod(format);
  if (constant && isPillarboxed(lines, stride - column, unit))
    return [{ column, points: 0, isFlat: true, filling: 'a constant' }];
  const isZero = constant && lines[0][stride - 1] === 0 && period === 1;
  const points =
    -12 * busyness(lines, column, unit, constant) - (isZero ? (format.model === 'rgb' ? 1.5 : 3) : 0);
  return [{ column, points, isFlat: true, filling: constant ? 'a constant' : 'a repeat of the edge' }];
}

function areConstant(lines: readonly Uint8Array[], start: number, end: number): boolean {
  return range(start, end).every((column) => lines.every((line) => line[column] === lines[0][column]));
}

/** A bar of the same width on the left shows that the one on the right is picture. */
function isPillarboxed(lines: readonly Uint8Array[], bar: number, unit: number): boolean {
  return bar > 4 * unit && areConstant(lines, 0, bar - 2 * unit) && !areConstant(lines, bar, bar + 4 * unit);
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

/** Padding that holds garbage or an old picture. The picture jumps where it begins, in every row. */
function foreignMargin(pairs: readonly LinePair[], format: PixelFormat): Margin[] {
  const stride = pairs[0].line.length;
  const unit = channelPeriod(format);
  const [across, down] = [new Float32Array(stride), new Float32Array(stride)];
  for (const { line, above } of pairs) {
    addDifferences(across.subarray(unit), line.subarray(unit), line, 1 / pairs.length);
    addDifferences(down, line, above, 1 / pairs.length);
  }
  const [acrossMean, downMean] = [across, down].map(windowMeans);
  const jump = (column: number): number =>
    acrossMean(column, column + unit) - acrossMean(column - 3 * unit, column);
  const disorder = (column: number, reach: number): number =>
    downMean(column, column + reach) - downMean(column - 4 * unit, column);
  const step = format.planes[0].group.bytes;
  const columns = range(Math.ceil(Math.max(stride / 5, 5 * unit) / step), stride / step).map((n) => n * step);
  const column = best(columns, (x) => jump(x) + disorder(x, 2 * unit) + disorder(x, stride));
  if (column === undefined) return [];

  const rival = columns.reduce(
    (most, x) => (Math.abs(x - column) > 2 * unit ? Math.max(most, jump(x)) : most),
    0,
  );
  const seam =
    ramp(jump(column), 0.5, 2) * ramp(rival / jump(column), 0.9, 0.5) * ramp(column / stride, 0.55, 0.7);
  const garbage =
    ramp(disorder(column, stride), 0.5, 1.5) *
    ramp(jump(column), 0.3, 0.8) *
    ramp(downMean(column, stride), 1, 2.5);
  const points = -6 * seam - 9 * garbage;
  return points < -0.5
    ? [{ column, points, isFlat: false, filling: 'bytes that do not continue the picture' }]
    : [];
}

function windowMeans(values: Float32Array): (start: number, end: number) => number {
  const totals = new Float64Array(values.length + 1);
  values.forEach((value, index) => (totals[index + 1] = totals[index] + value));
  return (start, end) => {
    const last = Math.min(end, values.length);
    return (totals[last] - totals[start]) / (last - start);
  };
}
