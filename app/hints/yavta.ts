/** Reads yavta's log. */
import { fourccText } from '../formats/names';
import type { DriverReport } from './driver-report';
import { FIELD_ORDERS, ratioOf } from './hint';

const FORMAT =
  /Video format(?: set)?: .{0,40}?\(([\da-f]{8})\) (\d+)x(\d+)(?: \(stride (\d+)\))?(?: field ([a-z-]+))?(?: buffer size (\d+)|, (\d+) planes)?/gi;
const PLANE = /Stride (\d+), buffer size (\d+)/g;

/** `text` has single spaces and line feeds. Undefined if it holds no format. */
export function parseYavta(text: string): DriverReport | undefined {
  const match = [...text.matchAll(FORMAT)].at(-1);
  if (!match) return undefined;
  const [, code, width, height, stride, field = '', size, planeCount] = match;
  const planes = planeCount
    ? [...text.slice(match.index, match.index + 1024).matchAll(PLANE)]
        .slice(0, Number(planeCount))
        .map((line) => line.slice(1))
    : [[stride, size]];
  const column = (index: number): number[] =>
    planes.flatMap((plane) => (plane[index] ? [Number(plane[index])] : []));
  // yavta's "frame rate" is seconds a frame.
  const [, seconds, frames] =
    [...text.matchAll(/(?:Current frame rate|Frame rate set): (\d+)\/(\d+)/g)].at(-1) ?? [];
  const fieldName = field.replace('seq-', 'sequential-').replace('none', 'progressive');
  const isCut = column(0).length < Number(planeCount ?? 1);
  return {
    // The name before the code is yavta's own.
    fourcc: fourccText(parseInt(code, 16)),
    width: Number(width),
    height: Number(height),
    strides: column(0),
    bufferSizes: isCut ? [] : column(1),
    suggestions: {
      fieldOrder: FIELD_ORDERS.find((order) => order === fieldName),
      frameRate: ratioOf(Number(frames), Number(seconds)),
    },
    notes: isCut ? ['the log lacks a stride, so it is assumed'] : [],
  };
}
