/** A run of lines in a file, and how each line follows from those before it. */
import type { PixelFormat, PixelGroup } from '../formats/format';
import { byteOffset } from '../layout/addressing';
import type { Layout, PlaneLayout } from '../layout/layout';
import { alignUp } from '../text/numbers';
import { bandBarredness } from './bars';
import { median, scatter, spread } from './series';
import { Sketch } from './sketch';

const SAMPLES_PER_LINE = 112;
/** From this step between lines up, noise may hide a break. */
const GRAINY = 2;
/** Each sample pools three like bytes, in which noise tends to cancel while a real change adds up. */
const POOLED_DIFFERENCE = new Float32Array(2 * 765 + 1).map((_, index) =>
  Math.log2(1 + Math.min(255, Math.round(Math.abs(index - 765) / Math.sqrt(3)))),
);

/** What bands that lie on the same lines have in common. */
export interface Measurements {
  /** The sampled columns, three for each pool, as offsets from the line's start. By the line's kind. */
  readonly columns: Int32Array[];
  /** By the line's offset. */
  readonly steps: Map<number, number>;
}

/** Lines past either end of the plane can be read too: that is how its borders are tested. */
export class Band {
  readonly sketch: Sketch;
  private barred: number | undefined = undefined;
  private readonly usualSteps = new Map<number, number>();

  /**
   * @param plane has its offset counted from the start of `bytes`.
   * @param lag is how many lines apart lines of the same channels lie.
   * @param period is how many bytes apart like channels lie along a line.
   */
  constructor(
    readonly bytes: Uint8Array,
    readonly plane: PlaneLayout,
    readonly lag: number,
    readonly period: number,
    private readonly measured: Measurements,
    group: PixelGroup,
  ) {
    this.sketch = new Sketch((index) => this.line(index), plane.rowBytes, group, lag, period);
  }

  has(index: number, length = this.plane.rowBytes): boolean {
    return this.offsetOf(index, 0) >= 0 && this.offsetOf(index, length - 1) < this.bytes.length;
  }

  /** Above a tiled plane, lines are taken to be tiled alike. */
  private offsetOf(index: number, column: number): number {
    const { plane } = this;
    if (plane.addressing.kind !== 'tiled') return plane.offset + index * plane.stride + column;
    if (index >= 0) return byteOffset(plane, index, column);
    const lift = alignUp(-index, 2 * plane.addressing.tiling.lines);
    return byteOffset(plane, index + lift, column) - lift * plane.stride;
  }

  at(index: number, column: number): number {
    const offset = this.offsetOf(index, column);
    return offset >= 0 && offset < this.bytes.length ? this.bytes[offset] : 0;
  }

  /** With its padding. Nothing, if the line is not within the bytes. */
  line(index: number): Uint8Array | undefined {
    const { bytes, plane } = this;
    if (!this.has(index, plane.stride)) return undefined;
    const start = this.offsetOf(index, 0);
    if (plane.addressing.kind !== 'tiled') return bytes.subarray(start, start + plane.stride);
    const line = new Uint8Array(plane.stride);
    const run = plane.addressing.tiling.bytes;
    for (let column = 0; column < plane.stride; column += run) {
      const from = this.offsetOf(index, column);
      for (let at = 0; at < run; at++) line[column + at] = bytes[from + at];
    }
    return line;
  }

  /** How much a line differs from the last one like it. */
  step(index: number): number | undefined {
    const start = this.offsetOf(index, 0);
    const known = this.measured.steps.get(start);
    if (known !== undefined) return known;
    const step = this.difference(index, index - this.lag);
    if (step !== undefined) this.measured.steps.set(start, step);
    return step;
  }

  /** The usual step between lines `start` and `end`. */
  usualStep(start: number, end: number): number {
    const key = start * 2 ** 20 + end;
    const usual =
      this.usualSteps.get(key) ??
      median(spread(start + this.lag, end, 15).flatMap((line) => this.step(line) ?? []));
    this.usualSteps.set(key, usual);
    return usual;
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
    const strength = this.plainBreakAt(index, away);
    // Gathering every line of a tiled plane would take too long.
    const mayBeHidden =
      strength !== undefined && strength > -0.3 && strength < 6 && this.plane.addressing.kind !== 'tiled';
    const isGrainy = mayBeHidden && (this.meanStep(index + away) ?? 0) > GRAINY;
    return isGrainy ? Math.max(strength, Math.min(6, this.sketch.breakAt(index, away))) : strength;
  }

  /**
   * The logarithm of the odds that a break above a line is where another picture begins, and no edge within this one.
   * The weights come from a logistic fit to the breaks of a thousand dumps.
   */
  borderOdds(index: number): number {
    const strength = Math.min(8, this.plainBreakAt(index, -this.lag) ?? 0);
    const { overBefore, overAfter, overFar } = this.sketch.jumpOnto(index);
    const grain = this.meanStep(index - this.lag) ?? 0;
    // Among stale bytes every line is a new picture, so the next step is no smaller.
    const isDisorder = overFar - overAfter > -1;
    const alone = isDisorder ? Math.max(overBefore, overAfter) : overAfter;
    return 0.9 * (strength + grain) + 0.4 * overBefore + alone + 1.6 * overFar - 6.8;
  }

  private plainBreakAt(index: number, away: number): number | undefined {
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

  /** From 0 to 1: whether the first lines are those of a chart of bars, in which a break means little. */
  barredness(): number {
    return (this.barred ??= bandBarredness(this));
  }

  isFlat(index: number): boolean {
    const { period, plane } = this;
    const columns = spread(period, plane.rowBytes, 48);
    return columns.every((column) => this.at(index, column) === this.at(index, column % period));
  }

  difference(a: number, b: number): number | undefined {
    if (!this.has(a) || !this.has(b)) return undefined;
    const startA = this.offsetOf(a, 0);
    return pooledDifference(
      this.bytes,
      startA,
      this.sampledColumns(a),
      this.offsetOf(b, 0),
      this.sampledColumns(b),
    );
  }

  /** Columns lie alike in all lines, except that the Z pattern has upper, lower and unpaired rows of tiles. */
  private sampledColumns(index: number): Int32Array {
    const { addressing, rows } = this.plane;
    let kind = 0;
    if (addressing.kind === 'tiled' && addressing.tiling.order === 'z') {
      const tileRow = Math.floor(index / addressing.tiling.lines);
      kind = tileRow >= ((rows / addressing.tiling.lines) & ~1) ? 2 : tileRow & 1;
    }
    return (this.measured.columns[kind] ??= this.poolOffsets(index));
  }

  private poolOffsets(index: number): Int32Array {
    const { plane, period } = this;
    const columns = evenColumns(plane.rowBytes, period);
    const offsets = new Int32Array(3 * columns.length);
    for (let at = 0; at < offsets.length; at++) {
      const column = columns[Math.floor(at / 3)] + (at % 3) * period;
      offsets[at] = this.offsetOf(index, column % plane.rowBytes) - this.offsetOf(index, 0);
    }
    return offsets;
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
