/** Finds rows that still hold what the buffer was cleared to, such as the green band of zeroed YUV. */
import { mean, range } from '../detect/series';
import { findComponent, type Component } from '../formats/format';
import { gridSize } from '../samples/locate';
import { readSampleRow } from '../samples/rows';
import { placeOfPixel, type Finding } from './finding';
import { isRowPresent, type NumberedFrame } from './sampling';

/** Rows from `start` up to, but without, `end`. */
interface Run {
  readonly start: number;
  readonly end: number;
}

export function unwrittenFindings(frame: NumberedFrame): Finding[] {
  const { format } = frame.layout;
  const [cb, cr] = [findComponent(format, 'Cb'), findComponent(format, 'Cr')];
  const inChroma = cb && cr ? chromaFindings(frame, cb, cr) : [];
  return inChroma.some(({ severity }) => severity === 'warning')
    ? inChroma
    : [...blackFindings(frame), ...inChroma];
}

/** No real colour has Cb and Cr equal, and far from neutral, all across a row. */
function chromaFindings(frame: NumberedFrame, cb: Component, cr: Component): Finding[] {
  const { layout, index } = frame;
  const [blue, red] = [rowConstants(frame, cb), rowConstants(frame, cr)];
  const neutral = 2 ** (cb.bits - 1);
  if ([...blue, ...red].every((value) => value === neutral)) {
    const message = `there is no colour: every Cb and Cr is ${neutral}, as from a monochrome source`;
    return [{ code: 'no-colour', severity: 'note', message, place: placeOfPixel(layout, index, 0, 0, cb) }];
  }
  const isBlank = (row: number): boolean =>
    blue[row] === red[row] && Math.abs((blue[row] ?? neutral) - neutral) > 0.55 * neutral;
  const both = longestRun(blue.length, isBlank);
  // Where Cr has a plane of its own at the frame's end, a short write may lose only that.
  const crTail = longestRun(red.length, (row) => red[row] === 0 && blue[row] === undefined);
  const run = both ?? (crTail?.end === red.length ? crTail : undefined);
  if (!run) return [];
  const value = red[run.start] ?? 0;
  const [top, bottom] = [run.start * cb.subY, Math.min(layout.height, run.end * cb.subY) - 1];
  const evidence = `every ${both ? 'Cb and Cr' : 'Cr'} is ${value}, which shows as ${value < neutral ? 'green' : 'magenta'}`;
  const message =
    run.end - run.start === blue.length
      ? `the chroma of frame ${index} is empty: ${evidence}`
      : `rows ${top} to ${bottom} of frame ${index} were never written: there ${evidence}`;
  return [
    { code: 'unwritten', severity: 'warning', message, place: placeOfPixel(layout, index, 0, top, cr) },
  ];
}

/** Zeros are also black, so they count only where a bright picture stops dead, and not as a letterbox. */
function blackFindings(frame: NumberedFrame): Finding[] {
  const { layout, index } = frame;
  const colours = layout.format.components.slice(0, layout.format.model === 'rgb' ? 3 : 1);
  const constants = colours.map((component) => rowConstants(frame, component));
  const isZero = (row: number): boolean => constants.every((rows) => rows[row] === 0);
  const run = longestRun(layout.height, isZero);
  if (!run || run.start === 0 || isZero(0) || run.end - run.start < Math.max(4, layout.height / 100))
    return [];
  const above = new Uint16Array(layout.width);
  readSampleRow(layout, frame.bytes, colours[0], run.start - 1, above);
  const before = new Uint16Array(layout.width);
  readSampleRow(layout, frame.bytes, colours[0], Math.max(0, run.start - 2), before);
  const isLit =
    mean(before.map((value) => Number(value > 0))) > 0.7 && new Set([...before, ...above]).size > 2;
  if (!isLit) return [];
  const message = `rows ${run.start} to ${run.end - 1} of frame ${index} were never written: the picture stops dead, and every sample there is 0`;
  return [
    { code: 'unwritten', severity: 'warning', message, place: placeOfPixel(layout, index, 0, run.start) },
  ];
}

/** For each row, the value that all its samples have, if there is one. */
function rowConstants(frame: NumberedFrame, component: Component): (number | undefined)[] {
  const { columns, rows } = gridSize(frame.layout, component);
  const [start, whole] = [new Uint16Array(Math.min(columns, 32)), new Uint16Array(columns)];
  const isConstant = (row: number, values: Uint16Array): boolean => {
    readSampleRow(frame.layout, frame.bytes, component, row, values);
    return values.every((value) => value === values[0]);
  };
  return range(0, rows).map((row) =>
    isRowPresent(frame, component, row) && isConstant(row, start) && isConstant(row, whole)
      ? whole[0]
      : undefined,
  );
}

function longestRun(rows: number, isIn: (row: number) => boolean): Run | undefined {
  let longest: Run | undefined;
  for (let start = 0, end = 0; start < rows; start = ++end) {
    while (end < rows && isIn(end)) end++;
    if (end - start > (longest ? longest.end - longest.start : 0)) longest = { start, end };
  }
  return longest;
}
