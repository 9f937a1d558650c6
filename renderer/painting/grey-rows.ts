/** Rows of pixels for the planes and memory views, which show stored values as grey. */
import type { Rows } from '../../app/convert/converter';
import { CHECKER_PIXELS, isTruncated, MISSING_COLOURS, missingSpans } from '../../app/convert/missing';
import type { Component } from '../../app/formats/format';
import { bytePosition } from '../../app/layout/addressing';
import { gridSize } from '../../app/samples/locate';
import { readSampleRow } from '../../app/samples/rows';
import type { Frame } from '../../app/storage/frame';
import type { PatchContent } from './paint-job';

const rgba = (red: number, green: number, blue: number): number =>
  0xff000000 | (blue << 16) | (green << 8) | red;
const GREYS = Uint32Array.from({ length: 256 }, (_, level) => rgba(level, level, level));
const CHECKER = MISSING_COLOURS.map(([red, green, blue]) => rgba(red, green, blue));

export function componentRows(frame: Frame, component: Component): Rows<Uint32Array> {
  const buffer = new Uint32Array(gridSize(frame.layout, component).columns);
  const toByte = 255 / (2 ** component.bits - 1);
  const truncated = isTruncated(frame);
  return (y, x, count) => {
    const row = buffer.subarray(0, count);
    readSampleRow(frame.layout, frame.bytes, component, y, row, x);
    for (let index = 0; index < count; index++) row[index] = GREYS[(row[index] * toByte + 0.5) | 0];
    for (const { start, end } of truncated ? missingSpans(frame, component, y) : [])
      drawChecker(row, y, x, start / component.subX, end / component.subX);
    return row;
  };
}

export function memoryRows(
  frame: Frame,
  { start, end, stride, tints }: PatchContent & { kind: 'memory' },
  background: number,
): Rows<Uint32Array> {
  let buffer = new Uint32Array(0);
  const ramps = tints?.map(tintedRamp);
  return (y, x, count) => {
    if (buffer.length !== count) buffer = new Uint32Array(count);
    const lineStart = start + y * stride;
    const [from, to] = [lineStart + x, Math.min(end, lineStart + x + count)];
    for (let at = from; at < to;) {
      const owner = ramps && ownerOf(frame, at);
      const runEnd = Math.min(to, at + (owner?.bytes ?? count));
      shade(frame.bytes, at, runEnd, (owner && ramps[owner.plane]) || GREYS, buffer, at - from);
      at = runEnd;
    }
    for (const range of frame.missing)
      drawChecker(buffer, y, x, range.start - lineStart, range.end - lineStart);
    return buffer.fill(background, Math.max(0, to - from));
  };
}

function shade(
  bytes: Uint8Array,
  from: number,
  to: number,
  ramp: Uint32Array,
  out: Uint32Array,
  at: number,
): void {
  for (let index = 0; index < to - from; index++) out[at + index] = ramp[bytes[from + index]];
}

/** The plane whose samples a byte is among (or -1), and for how many bytes that holds. */
function ownerOf({ layout }: Frame, offset: number): { plane: number; bytes: number } {
  let untilSamples = Infinity;
  for (const [index, plane] of layout.planes.entries()) {
    const position = bytePosition(plane, offset);
    if (position && position.column < plane.rowBytes)
      return { plane: index, bytes: plane.rowBytes - position.column };
    if (position) untilSamples = Math.min(untilSamples, plane.stride - position.column);
    else if (offset < plane.offset) untilSamples = Math.min(untilSamples, plane.offset - offset);
  }
  return { plane: -1, bytes: untilSamples };
}

/** Runs from black to the tint, with the tint as bright as it can be. */
function tintedRamp(tint: number): Uint32Array {
  const [red, green, blue] = [tint & 0xff, (tint >> 8) & 0xff, (tint >> 16) & 0xff];
  const brightest = Math.max(red, green, blue, 1);
  return GREYS.map((_, level) =>
    rgba((level * red) / brightest, (level * green) / brightest, (level * blue) / brightest),
  );
}

/** `row` begins at column `x`; the columns from `start` to `end` are missing. */
function drawChecker(row: Uint32Array, y: number, x: number, start: number, end: number): void {
  for (let column = Math.max(start, x); column < Math.min(end, x + row.length); column++)
    row[column - x] = CHECKER[((column / CHECKER_PIXELS) ^ (y / CHECKER_PIXELS)) & 1];
}
