/** A run of lines in a file, and how each line follows from those before it. */
import type { PixelFormat } from '../formats/format';
import { byteOffset } from '../layout/addressing';
import type { Layout, PlaneLayout } from '../layout/layout';
import { alignUp } from '../text/numbers';

import { median, scatter, spread } from './series';

const SAMPLES_PER_LINE = 112;
/** Each sample pools three like bytes, in which noise tends to cancel while a real change adds up. */
const POOLED_DIFFERENCE = new Float32Array(2 * 765 + 1).map((_, index) =>
  Math.log2(1 + Math.min(255, Math.round(Math.abs(index - 765) / Math.sqrt(3)))),
);

/** What bands that lie on the same lines have in common. */
interface Measurements {
  /** The sampled columns, three for each pool, as offsets from the line's start. By the line's kind. */
  readonly columns: Int32Array[];
  /** By the line's offset. */
  readonly steps: Map<number, number>;
}

/** Lines past either end of the plane can be read too: that is how its borders are tested. */
export class Band {
  private readonly ownSteps: (number | undefined)[] = [];

  /**
   * @param plane has its offset counted from the start of `bytes`.
   * @param lag is how many lines apart lines of the same channels lie.
   * @param period is how many bytes apart like channels lie along a line.
   */
  constructor(
    readonly bytes: Uint8Array,
    readonly plane: PlaneLayout,
    readonly lag: number,
    private readonly period: number,
    private readonly measured: Measurements,
  ) {}

  has(index: number, length = this.plane.rowBytes): boolean {
    return this.offsetOf(index, 0) >= 0 && this.offsetOf(index, length - 1) < this.bytes.length;
  }

  /** Above a tiled plane, lines are taken to be tiled alike. */
  private offsetOf(index: number, column: number): number {
    const { plane } = this;
    if (index >= 0 || plane.addressing.kind !== 'tiled') return byteOffset(plane, index, column);
    const lift = alignUp(-index, 2 * plane.addressing.tiling.lines);
    return byteOffset(plane, index + lift, column) - lift * plane.stride;
  }

  at(index: number, column: number): number {
    return this.bytes[byteOffset(this.plane, index, column)] ?? 0;
  }

  /** With its padding. Nothing, if the line is not within the bytes. */
  line(index: number): Uint8Array | undefined {
    const { bytes, plane } = this;
    if (!this.has(index, plane.stride)) return undefined;
    const start = byteOffset(plane, index, 0);
    if (plane.addressing.kind !== 'tiled') return bytes.subarray(start, start + plane.stride);
    const line = new Uint8Array(plane.stride);
    const run = plane.addressing.tiling.bytes;
    for (let column = 0; column < plane.stride; column += run) {
      const from = byteOffset(plane, index, column);
      for (let at = 0; at < run; at++) line[column + at] = bytes[from + at];
    }
    return line;
  }

  /** How much a line differs from the last one like it. */
  step(index: number): number | undefined {
    let step = index >= 0 ? this.ownSteps[index] : undefined;
    if (step !== undefined) return step;
    const start = this.offsetOf(index, 0);
    step = this.measured.steps.get(start) ?? this.difference(index, index - this.lag);
    if (step === undefined) return undefined;
    this.measured.steps.set(start, step);
    if (index >= 0) this.ownSteps[index] = step;
    return step;
  }

  /** The usual step between lines `start` and `end`. */
  usualStep(start: number, end: number): number {
    return median(spread(start + this.lag, end, 15).flatMap((line) => this.step(line) ?? []));
  }

  repeats(index: number): boolean {
    return this.step(index) === 0 || (this.lag > 1 && this.difference(index, index - 1) === 0);
  }

  /**
   * How sharply the picture breaks off just above a line, against the steps on one side of that place.
   * Within a photograph it stays under 1; between two pictures it is mostly over 3.
   */
  breakAt(index: number, side: 'above' | 'below'): number | undefined {
    const away = side === 'above' ? -this.lag : this.lag;
    const across = this.meanStep(index);
    const near = this.meanStep(index + away);
    if (across === undefined || near === undefined) return undefined;
    const inside = Math.max(near, this.meanStep(index + 2 * away) ?? 0);
    return (across - inside) / (0.3 + 0.08 * inside);
  }

  private meanStep(index: number): number | undefined {
    let sum = 0;
    let count = 0;
    for (let line = index; line < index + this.lag; line++) {
      const step = this.step(line);
      sum += step ?? 0;
      count += step === undefined ? 0 : 1;
    }
    return count > 0 ? sum / count : undefined;
  }

  isFlat(index: number): boolean {
    const { period, plane } = this;
    const columns = spread(period, plane.rowBytes, 48);
    return columns.every((column) => this.at(index, column) === this.at(index, column % period));
  }

  difference(a: number, b: number): number | undefined {
    if (!this.has(a) || !this.has(b)) return undefined;
    const [startA, startB] = [this.offsetOf(a, 0), this.offsetOf(b, 0)];
    return pooledDifference(this.bytes, startA, this.sampledColumns(a), startB, this.sampledColumns(b));
  }

  /** Columns lie alike in all lines, except that the Z pattern has upper, lower and unpaired rows of tiles. */
  private sampledColumns(index: number): Int32Array {
    const { plane, period } = this;
    const { addressing, rowBytes, rows } = plane;
    let kind = 0;
    if (addressing.kind === 'tiled' && addressing.tiling.order === 'z') {
      const tileRow = Math.floor(index / addressing.tiling.lines);
      kind = tileRow >= ((rows / addressing.tiling.lines) & ~1) ? 2 : tileRow & 1;
    }
    return (this.measured.columns[kind] ??= Int32Array.from(
      evenColumns(rowBytes, period).flatMap((column) => [column, column + period, column + 2 * period]),
      (column) => this.offsetOf(index, column % rowBytes) - this.offsetOf(index, 0),
    ));
  }
}

function pooledDifference(bytes: Uint8Array, a: number, inA: Int32Array, b: number, inB: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < inA.length; at += 3) {
    const poolA = bytes[a + inA[at]] + bytes[a + inA[at + 1]] + bytes[a + inA[at + 2]];
    const poolB = bytes[b + inB[at]] + bytes[b + inB[at + 1]] + bytes[b + inB[at + 2]];
    sum += POOLED_DIFFERENCE[765 + poolA - poolB];
  }
  return sum / (inA.length / 3);
}

/** Spread over a line, and taking each byte of the pixel group in turn. */
function evenColumns(rowBytes: number, period: number): number[] {
  const columns = spread(0, Math.max(1, rowBytes - 2 * period), SAMPLES_PER_LINE);
  return columns.map((column, index) => column - (column % period) + (index % period));
}

/** Makes each band once, so that the many layouts which share lines share their measurements. */
export class Bands {
  private readonly made = new Map<string, Band>();
  private readonly measured = new Map<string, Measurements>();

  constructor(readonly bytes: Uint8Array) {}

  /** A plane of the frame that begins at `start`. Planes that take turns line by line are one band. */
  of(layout: Layout, index: number, start = layout.skip): Band {
    const { format } = layout;
    const own = layout.planes[index];
    const offset = start + own.offset;
    const lag = format.lineOrder?.length ?? format.mosaic?.size ?? 1;
    const period = channelPeriod(format, index);
    const addressing = format.lineOrder ? ({ kind: 'linear' } as const) : own.addressing;
    const { tiling } = format.planes[index];
    const tiles = tiling && [offset, tiling.bytes, tiling.lines, tiling.order === 'z' && own.rows];
    const shape = `${own.stride} ${own.rowBytes} ${lag} ${period} ${tiles}`;
    const measured = this.measured.get(shape) ?? { columns: [], steps: new Map() };
    this.measured.set(shape, measured);
    const band =
      this.made.get(`${offset} ${shape}`) ??
      new Band(this.bytes, { ...own, offset, addressing }, lag, period, measured);
    this.made.set(`${offset} ${shape}`, band);
    return band;
  }
}

/** The lines of a band that hold samples. */
export function usedLines({ format, planes }: Layout, index: number): number {
  return format.lineOrder ? planes.reduce((sum, { usedRows }) => sum + usedRows, 0) : planes[index].usedRows;
}

/** The bytes between like channels along a row. */
export function channelPeriod({ planes, mosaic }: PixelFormat, index = 0): number {
  const { group } = planes[index];
  return group.bytes * (mosaic && group.width % mosaic.size !== 0 ? mosaic.size : 1);
}

/** Offsets scattered over the first `lines` of a band. */
export function placesIn({ plane }: Band, lines: number, count: number): Int32Array {
  const places = new Int32Array(count);
  for (let n = 0; n < count; n++)
    places[n] = byteOffset(plane, Math.floor((n / count) * lines), Math.floor(scatter(n) * plane.rowBytes));
  return places;
}
