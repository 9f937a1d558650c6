/**
 * A band shrunk to a few cells a line, each the sum of a run of samples. Noise cancels in the sums, so a sketch shows
 * borders and repeats in a dark, grainy frame whose bytes hardly do.
 */
import type { PixelGroup, StoredChannel } from '../formats/format';
import { sliceMask } from '../samples/locate';
import { ramp } from './evidence';
import { mean, median, memoised, range, spread } from './series';

const MOST_CELLS = 32;
const CELL_BYTES = 24;
/** Like lines that are summed to measure a column. */
const STACKED = 3;

/** Unequal, so that a change of hue alone shows too. */
const WEIGHTS: Partial<Record<StoredChannel, number>> = { G: 1.5, B: 0.6, Cb: 0.7 };

/** For each byte of a pixel group and each value of it: what it adds to its samples, whose scale runs to 1. */
const brightnessTable = memoised((group: PixelGroup): Float32Array => {
  const table = new Float32Array(256 * group.bytes);
  for (const { slices, channel } of group.samples) {
    const weight = WEIGHTS[channel] ?? 1;
    const top = Math.max(...slices.map((slice) => (sliceMask(slice) >> slice.shift) * 2 ** slice.to));
    for (const slice of slices)
      for (let value = 0, mask = sliceMask(slice); value < 256; value++)
        table[256 * slice.byte + value] += (((value & mask) >> slice.shift) << slice.to) * (weight / top);
  }
  return table;
});

/**
 * Binary logarithms of a step's size over that of the step before, the step after, and the difference between far parts
 * of the picture. Where two pictures meet it is as large as that; at an edge within one it is much smaller.
 */
export interface Jump {
  readonly overBefore: number;
  readonly overAfter: number;
  readonly overFar: number;
}

export class Sketch {
  private readonly table: Float32Array;
  private readonly run: number;
  private readonly columns: number[];
  private readonly cells = new Map<number, Float64Array>();
  private readonly steps = new Map<number, number>();

  /** `lineAt` gives a line with its padding, if it is there. `lag` and `period` are as in a band. */
  constructor(
    private readonly lineAt: (index: number) => Uint8Array | undefined,
    rowBytes: number,
    group: PixelGroup,
    private readonly lag: number,
    private readonly period: number,
  ) {
    const periods = Math.floor(rowBytes / period);
    const perCell = Math.min(periods, Math.max(3, Math.min(Math.ceil(CELL_BYTES / period), periods >> 4)));
    const count = Math.min(MOST_CELLS, Math.floor(periods / (perCell || 1)));
    this.table = brightnessTable(group);
    this.run = perCell * period;
    this.columns = range(0, count).map((cell) => Math.floor((cell * periods) / count) * period);
  }

  /** In the units of a band's breaks: how far the step onto a line stands above those `away`, and twice and thrice as far. */
  breakAt(line: number, away: number): number {
    const across = this.step(line);
    if (!(across > 1.1 * this.step(line + away))) return 0;
    const beside = Math.max(...[1, 2, 3].map((times) => this.step(line + times * away) || 0));
    return 4 * Math.log2(across / (1.1 * beside + 1e-6));
  }

  /** How the step onto a line compares with others. */
  jumpOnto(line: number): Jump {
    const { lag } = this;
    const above = Math.floor(line / lag) - 1;
    const far = spread(Math.ceil(above / 4), above, 7).map((back) => this.step(line - lag, back * lag) || 0);
    const before = this.step(line - lag) || 0;
    return jump(this.step(line) || 0, before, this.step(line + lag) || before, median(far));
  }

  /** Measures the columns of the first `lineCount` lines. */
  columnsOf(lineCount: number): Columns {
    const height = this.lag * STACKED;
    const stacks = spread(0, Math.floor(lineCount / height), 28).map((stack) =>
      range(stack * height, (stack + 1) * height).flatMap((line) => this.lineAt(line) ?? []),
    );
    return new Columns(stacks, this.table, this.period);
  }

  /** From 0 to 1: how surely the first `count` lines come again just below. */
  recurrence(count: number): number {
    const probes = spread(0, count, 24);
    const apart = (lines: number): number =>
      mean(probes.map((line) => this.distance(line, line + lines)).filter((each) => each >= 0));
    const inStep = (share: number): number => Math.round((share * count) / this.lag) * this.lag;
    if (Number.isNaN(this.distance(0, count + (count >> 1)))) return 0;
    const [grain, again] = [apart(this.lag), apart(count)];
    const unrelated = Math.min(apart(inStep(0.45)), apart(inStep(0.7)));
    if (again < grain / 2) return 1;
    if (unrelated <= grain) return 0;
    return ramp((again - grain) / (unrelated - grain), 0.6, 0.25) * ramp(unrelated / grain, 1.15, 1.6);
  }

  private step(line: number, back = this.lag): number {
    let step = back === this.lag ? this.steps.get(line) : undefined;
    if (step !== undefined) return step;
    step = 0;
    for (let each = line; each < line + this.lag; each++) step += this.distance(each, each - back);
    if (back === this.lag) this.steps.set(line, step);
    return step;
  }

  /** NaN if either line is not within the bytes. */
  private distance(lineA: number, lineB: number): number {
    return distance(this.cellsOf(lineA), this.cellsOf(lineB));
  }

  private cellsOf(index: number): Float64Array {
    return this.cells.get(index) ?? this.measureCells(index);
  }

  private measureCells(index: number): Float64Array {
    const line = this.lineAt(index);
    const cells = line ? sumsOfRuns(line, this.columns, this.run, this.table) : new Float64Array();
    this.cells.set(index, cells);
    return cells;
  }
}

/** The same across the lines: each cell is one period of a few lines. */
export class Columns {
  private readonly cellsOf = memoised((column: number) =>
    Float64Array.from(this.stacks, (lines) => {
      let sum = 0;
      for (const line of lines) sum += sumOfRun(line, column, this.period, this.table);
      return sum;
    }),
  );

  constructor(
    private readonly stacks: readonly Uint8Array[][],
    private readonly table: Float32Array,
    private readonly period: number,
  ) {}

  step(column: number, back = this.period): number {
    const isWithin = column >= back && column + this.period <= (this.stacks[0]?.[0]?.length ?? 0);
    return isWithin ? distance(this.cellsOf(column), this.cellsOf(column - back)) : 0;
  }

  jumpOnto(column: number): Jump {
    const { period } = this;
    const left = Math.floor(column / period) - 1;
    const far = spread(Math.ceil(left / 4), left, 7).map((back) => this.step(column - period, back * period));
    const before = this.step(column - period);
    return jump(this.step(column), before, this.step(column + period) || before, median(far));
  }
}

function jump(step: number, before: number, after: number, far: number): Jump {
  const over = (other: number): number =>
    Math.max(-4, Math.min(4, Math.log2((step + 1e-4) / (other + 1e-4))));
  return { overBefore: over(before), overAfter: over(after), overFar: over(far) };
}

/** Roots keep one bright edge from outweighing the rest. NaN if either has no cells. */
function distance(a: Float64Array, b: Float64Array): number {
  const count = Math.min(a.length, b.length);
  let sum = 0;
  for (let cell = 0; cell < count; cell++) sum += Math.sqrt(Math.abs(a[cell] - b[cell]));
  return (sum / count) ** 2;
}

function sumsOfRuns(
  bytes: Uint8Array,
  starts: readonly number[],
  length: number,
  table: Float32Array,
): Float64Array {
  const sums = new Float64Array(starts.length);
  for (let run = 0; run < sums.length; run++) sums[run] = sumOfRun(bytes, starts[run], length, table);
  return sums;
}

function sumOfRun(bytes: Uint8Array, start: number, length: number, table: Float32Array): number {
  let sum = 0;
  for (let at = start, lane = 0; at < start + length; at++) {
    sum += table[lane + bytes[at]];
    lane = lane + 256 === table.length ? 0 : lane + 256;
  }
  return sum;
}
