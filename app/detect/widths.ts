/** Finds where the picture ends in a row and its padding begins. */
import type { PixelFormat } from '../formats/format';
import type { Layout } from '../layout/layout';
import { counted } from '../text/numbers';
import { channelPeriod, type Band } from './band';
import { addDifferences } from './difference';
import { ramp, type Evidence, type Weighed } from './evidence';
import { alignments, commonWidths } from './priors';
import { best, lowest, mean, range, spread, unique } from './series';

export interface WidthOption extends Weighed {
  readonly width: number;
}

/** A column from which the rest of the row looks like padding. */
interface Margin {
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

export function widthOptions(band: Band, trial: Layout, lines: number, knownWidth?: number): WidthOption[] {
  const { stride } = band.plane;
  const { format } = trial;
  const [{ group }] = format.planes;
  const pairs = spread(band.lag, lines, 64).flatMap((index) => {
    const [line, above] = [band.line(index), band.line(index - band.lag)];
    return line && above ? [{ line, above }] : [];
  });
  const flat = pairs.length > 0 ? flatMargin(pairs, format) : [];
  const foreign =
    pairs.length > 0
      ? foreignMargin(
          pairs.filter((_, index) => index % 2 === 0),
          format,
        )
      : [];
  // Flat padding begins with a seam too, but has been judged already.
  const margins = [
    ...flat,
    ...foreign.filter(({ column }) =>
      flat.every((own) => Math.abs(own.column - column) > group.bytes || own.points < 0),
    ),
  ];
  const widthsAt = (column: number): number[] =>
    [Math.floor, Math.ceil].map((round) => round(column / group.bytes) * group.width);
  const bytesOf = (width: number): number => Math.ceil(width / group.width) * group.bytes;
  const hidden = margins.flatMap(({ column, isFlat }) =>
    isFlat ? [...commonWidths().filter((width) => bytesOf(width) > column), widthsAt(column)[0] - 1] : [],
  );
  const widths = unique([
    widthsAt(stride)[0],
    ...margins.flatMap(({ column }) => widthsAt(column)),
    ...hidden,
  ]);
  return (knownWidth ? [knownWidth] : widths.filter((width) => width > 0 && bytesOf(width) <= stride)).map(
    (width) => ({
      width,
      evidence: [
        ...marginEvidence(margins, bytesOf(width), stride, group.bytes),
        { points: stridePoints(stride, width, bytesOf) },
      ],
    }),
  );
}

function marginEvidence(margins: readonly Margin[], used: number, stride: number, unit: number): Evidence[] {
  const taken = margins.filter(({ column }) => column + unit <= used);
  const against = { points: Math.min(0, ...taken.map(({ points }) => points)) };
  if (stride - used < unit) return [against];
  const own = margins.find(
    ({ column, isFlat }) => Math.abs(column - used) < unit || (isFlat && column < used),
  );
  if (!own) return [against, { points: margins.some(({ column }) => column === used + unit) ? -2 : -8 }];
  const reason = `the last ${counted(stride - used, 'byte')} of each row are padding: ${own.filling}`;
  return [against, { points: -Math.min(1, Math.abs(own.column - used) / unit), reason }];
}

/** Hardware pads to a power of two, in bytes or in pixels. */
function stridePoints(stride: number, width: number, bytesOf: (width: number) => number): number {
  if (stride === bytesOf(width)) return 0;
  const aligned = [...alignments(bytesOf(width), 1024), ...alignments(width, 256).map(bytesOf)];
  return (
    (aligned.includes(stride) ? -1 : stride % 8 === 0 ? -3 : -4) - 3 * ramp(stride / bytesOf(width), 1.4, 3)
  );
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
  const isConstant = (column: number): boolean => lines.every((line) => line[column] === lines[0][column]);
  const constant = range(start - period, start).every(isConstant);
  const column = constant ? start - period : start;
  if (column === stride || column < stride / 8) return [];

  // Flat columns say little if the picture beside them is flat as well.
  const unit = channelPeriod(format);
  const beside = range(Math.max(unit, column - 4 * unit), column);
  const activity = (columns: number[]): number =>
    mean(columns.map((x) => mean(lines.map((line) => Number(line[x] !== line[x - unit])))));
  // One sharp edge before a flat bar is not a busy picture.
  const across = Math.min(
    activity(beside),
    2 * activity(range(Math.max(unit, column - 16 * unit), column - 8 * unit)),
  );
  const down = constant ? mean(beside.map((x) => Number(!isConstant(x)))) : 0;
  const bar = stride - column;
  const isPillarboxed =
    constant &&
    range(0, bar - 2 * unit).every(isConstant) &&
    bar > 4 * unit &&
    !range(bar, bar + 4 * unit).every(isConstant);
  if (isPillarboxed) return [{ column, points: 0, isFlat: true, filling: 'a constant' }];
  const isZero = constant && lines[0][stride - 1] === 0 && period === 1;
  const surprise = Math.max(ramp(across, 0.03, 0.25), 0.7 * down);
  const points = -12 * surprise - (isZero ? (format.model === 'rgb' ? 1.5 : 3) : 0);
  return [{ column, points, isFlat: true, filling: constant ? 'a constant' : 'a repeat of the edge' }];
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
