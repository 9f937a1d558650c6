/** Puts into words how a better layout differs from the one given. */
import { layoutFlags } from '../layout/flags';
import { LayoutError, type Layout } from '../layout/layout';
import { fullRequest } from '../layout/request';
import { tryLayout } from '../layout/resolve';
import { counted, grouped } from '../text/numbers';
import { placeOfPixel, type Finding, type FindingCode, type Place } from './finding';

type Difference = readonly [code: FindingCode, message: string, place: Place];

/** Every finding carries the whole fix, since half of one would still show a broken picture. */
export function geometryFindings(
  given: Layout,
  better: Layout,
  reasons: readonly string[],
  frame: number,
): Finding[] {
  const isOtherFormat = given.format !== better.format;
  const isOtherSize = given.width !== better.width || given.height !== better.height;
  const differences =
    isOtherFormat || isOtherSize
      ? [otherPicture(given, better, reasons, frame)]
      : [header, strides, offsets, frameSize].flatMap((compare) => compare(given, better, frame));
  const fix = fullRequest(better);
  return differences.map(([code, message, place]) => ({ code, severity: 'warning', message, fix, place }));
}

function otherPicture(given: Layout, better: Layout, reasons: readonly string[], frame: number): Difference {
  const name = ({ format, width, height, recoding }: Layout): string =>
    `${format.name} ${width}x${height}${recoding.packing ? ` with packing ${recoding.packing}` : ''}`;
  const message = `the bytes look like ${name(better)}, not ${name(given)}: ${reasons.join('; ')}`;
  return [
    given.format.name === better.format.name && !better.recoding.packing ? 'size' : 'format',
    message,
    placeOfPixel(given, frame, 0, 0),
  ];
}

function header(given: Layout, better: Layout, frame: number): Difference[] {
  const [stated, found] = [given, better].map(({ skip, planes }) => skip + planes[0].offset);
  if (stated === found) return [];
  const message =
    `the first row begins at byte ${grouped(found)}, not ${grouped(stated)}` +
    (found > stated ? `: the ${counted(found - stated, 'byte')} before it are a header, not pixels` : '');
  return [['header', message, placeOfPixel(given, frame, 0, 0)]];
}

function strides(given: Layout, better: Layout, frame: number): Difference[] {
  const index = given.planes.findIndex(({ stride }, plane) => stride !== better.planes[plane].stride);
  if (index < 0) return [];
  const { name, stride, rowBytes } = better.planes[index];
  const message =
    `${index > 0 ? `${name} ` : ''}rows repeat every ${stride} bytes, not ${given.planes[index].stride}` +
    (stride > rowBytes ? `: each has ${rowBytes} bytes of samples and ${stride - rowBytes} of padding` : '');
  return [['stride', message, placeInPlane(given, index, 1, frame)]];
}

/** Only where the new strides do not already account for them. */
function offsets(given: Layout, better: Layout, frame: number): Difference[] {
  const isRestrided = given.planes.some(({ stride }, plane) => stride !== better.planes[plane].stride);
  const expected = isRestrided ? restride(given, better) : given;
  const fromFirst = ({ planes }: Layout, index: number): number => planes[index].offset - planes[0].offset;
  const index = given.planes.findIndex((_, plane) => fromFirst(expected, plane) !== fromFirst(better, plane));
  if (index < 1) return [];
  const [{ name, offset }, before] = [better.planes[index], better.planes[index - 1]];
  const spare = before.rows - before.usedRows;
  const message =
    `plane ${name} begins at byte ${grouped(offset)} of the frame, not ${grouped(given.planes[index].offset)}` +
    (spare > 0
      ? `: plane ${before.name} is stored as ${before.rows} rows, of which ${spare} are padding`
      : '');
  return [['plane-offset', message, placeInPlane(given, index, 0, frame)]];
}

/** Only where the planes do not already account for it. */
function frameSize(given: Layout, better: Layout, frame: number): Difference[] {
  const isMoved = given.planes.some(
    ({ stride, offset }, plane) =>
      stride !== better.planes[plane].stride || offset !== better.planes[plane].offset,
  );
  if (given.frameSize === better.frameSize || (isMoved && !layoutFlags(better).includes('--frame-size')))
    return [];
  const message =
    `frames begin every ${grouped(better.frameSize)} bytes, not ${grouped(given.frameSize)}, ` +
    `so the picture rolls by ${counted(Math.abs(better.frameSize - given.frameSize), 'byte')} with each frame`;
  return [['frame-size', message, placeOfPixel(given, frame + 1, 0, 0)]];
}

function restride(given: Layout, { planes }: Layout): Layout {
  const strides = planes.map(({ stride }) => stride);
  const layout = tryLayout({ ...fullRequest(given), strides, offsets: undefined, frameSize: undefined });
  return layout instanceof LayoutError ? given : layout;
}

function placeInPlane(layout: Layout, plane: number, row: number, frame: number): Place {
  const { components } = layout.format;
  const component = components.find(({ rows }) => rows[0].plane === plane) ?? components[0];
  return placeOfPixel(layout, frame, 0, Math.min(layout.height - 1, row * component.subY), component);
}

/** Padding that the layout accounts for is no fault, but worth knowing of. */
export function paddingNotes(layout: Layout, frame: number): Finding[] {
  const padded = layout.planes.filter(
    (plane) => plane.stride > plane.rowBytes || plane.rows > plane.usedRows,
  );
  if (padded.length === 0) return [];
  const parts = padded.map(({ name, stride, rowBytes, rows, usedRows }) => {
    const across = stride > rowBytes ? [`${counted(stride - rowBytes, 'byte')} after each row`] : [];
    const down = rows > usedRows ? [`${counted(rows - usedRows, 'row')} below`] : [];
    return `${name} has ${[...across, ...down].join(' and ')}`;
  });
  const [{ stride, rowBytes }] = padded;
  const [x, y] = stride > rowBytes ? [layout.width - 1, 0] : [0, layout.height - 1];
  const message = `the layout allows for padding: ${parts.join('; ')}`;
  return [{ code: 'padding', severity: 'note', message, place: placeOfPixel(layout, frame, x, y) }];
}
