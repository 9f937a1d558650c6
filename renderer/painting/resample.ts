/** Draws a patch at the size that it is shown, reading only the rows and columns that are visible. */
import type { Size } from '../../app/colour/arrangement';
import type { Rows } from '../../app/convert/converter';
import type { Viewport } from '../viewer/viewport';
import type { Patch } from './paint-job';

/** One axis of the content, laid along the canvas's pixels. */
interface Axis {
  /** The index of its first canvas pixel, and from one to the next. */
  readonly origin: number;
  readonly step: number;
  readonly count: number;
  /** Where in the content that first pixel begins, and how much of it each pixel spans. */
  readonly start: number;
  readonly span: number;
  readonly length: number;
}

export interface Placement {
  readonly across: Axis;
  readonly down: Axis;
}

/** Nothing if the patch is out of sight. */
export function place({ rect, turn }: Patch, { scale, x, y }: Viewport, canvas: Size): Placement | undefined {
  const axis = (edge: number, length: number, room: number, pitch: number, mirrored = false): Axis => {
    const farEdge = edge + length * scale;
    const [first, end] = [Math.max(0, Math.round(edge)), Math.min(room, Math.round(farEdge))];
    const shared = { count: end - first, span: 1 / scale, length };
    if (mirrored)
      return { ...shared, origin: (end - 1) * pitch, step: -pitch, start: (farEdge - end) / scale };
    return { ...shared, origin: first * pitch, step: pitch, start: (first - edge) / scale };
  };
  const horizontal = axis(x + rect.x * scale, rect.width, canvas.width, 1, turn?.mirrorX);
  const vertical = axis(y + rect.y * scale, rect.height, canvas.height, canvas.width, turn?.mirrorY);
  if (horizontal.count <= 0 || vertical.count <= 0) return undefined;
  return turn?.transposed ? { across: vertical, down: horizontal } : { across: horizontal, down: vertical };
}

/** Each canvas pixel shows the one unit under its centre, so only real values appear. */
export function drawNearest(rows: Rows<Uint32Array>, { across, down }: Placement, out: Uint32Array): void {
  const first = unitUnder(across, 0);
  const count = unitUnder(across, across.count - 1) - first + 1;
  const columns = new Int32Array(across.count);
  for (let index = 0; index < columns.length; index++) columns[index] = unitUnder(across, index) - first;

  for (let line = 0; line < down.count; line++) {
    const y = unitUnder(down, line);
    const at = across.origin + down.origin + line * down.step;
    if (line > 0 && across.step === 1 && y === unitUnder(down, line - 1))
      out.copyWithin(at, at - down.step, at - down.step + across.count);
    else gather(rows(y, first, count), columns, out, at, across.step);
  }
}

/** Each canvas pixel is the mean of all that it covers, so fine stripes do not alias. False if it was given up. */
export function drawAveraged(
  rows: Rows<Uint32Array>,
  { across, down }: Placement,
  out: Uint32Array,
  givenUp: () => boolean,
): boolean {
  const edges = Float64Array.from({ length: across.count + 1 }, (_, index) => edgeOf(across, index));
  const first = Math.floor(edges[0]);
  const count = Math.ceil(edges[across.count]) - first;
  const sums = new Float32Array(4 * count);
  for (let line = 0; line < down.count; line++) {
    if (givenUp()) return false;
    const [top, bottom] = [edgeOf(down, line), edgeOf(down, line + 1)];
    sums.fill(0);
    for (let y = Math.floor(top); y < bottom; y++)
      addRow(rows(y, first, count), coverage(y, top, bottom), sums);
    const at = across.origin + down.origin + line * down.step;
    for (let index = 0; index < across.count; index++)
      out[at + index * across.step] = meanPixel(
        sums,
        edges[index] - first,
        edges[index + 1] - first,
        bottom - top,
      );
  }
  return true;
}

function unitUnder({ start, span, length }: Axis, index: number): number {
  return Math.max(0, Math.min(length - 1, Math.floor(start + (index + 0.5) * span)));
}

function edgeOf({ start, span, length }: Axis, index: number): number {
  return Math.max(0, Math.min(length, start + index * span));
}

/** The share of a unit that lies between two edges. */
function coverage(unit: number, from: number, to: number): number {
  return Math.min(unit + 1, to) - Math.max(unit, from);
}

function gather(row: Uint32Array, columns: Int32Array, out: Uint32Array, start: number, step: number): void {
  for (let index = 0, at = start; index < columns.length; index++, at += step) out[at] = row[columns[index]];
}

function addRow(row: Uint32Array, weight: number, sums: Float32Array): void {
  for (let x = 0; x < row.length; x++) {
    const pixel = row[x];
    sums[4 * x] += weight * (pixel & 0xff);
    sums[4 * x + 1] += weight * ((pixel >> 8) & 0xff);
    sums[4 * x + 2] += weight * ((pixel >> 16) & 0xff);
  }
}

function meanPixel(sums: Float32Array, left: number, right: number, height: number): number {
  let red = 0;
  let green = 0;
  let blue = 0;
  for (let x = Math.floor(left); x < right; x++) {
    const weight = coverage(x, left, right);
    red += weight * sums[4 * x];
    green += weight * sums[4 * x + 1];
    blue += weight * sums[4 * x + 2];
  }
  const share = 1 / ((right - left) * height);
  return 0xff000000 | ((blue * share + 0.5) << 16) | ((green * share + 0.5) << 8) | (red * share + 0.5);
}
