/** Gives each plane its stride, stored rows and offset: what was asked for, or else V4L2's rule. */
import type { PixelFormat, PlaneFormat } from '../formats/format';
import { alignUp, unboxed } from '../text/numbers';
import { planeEnd } from './addressing';
import { LayoutError, type Addressing, type LayoutRequest, type PlaneLayout } from './layout';

export function placePlanes(
  format: PixelFormat,
  width: number,
  height: number,
  request: LayoutRequest,
): PlaneLayout[] {
  const rowBytes = format.planes.map((plane) => bytesInRow(plane, width));
  const usedRows = format.planes.map(({ group }) => Math.ceil(height / group.height) * group.lines);
  const strides = chooseStrides(format, rowBytes, request);
  const rows = chooseRows(format, usedRows, request);

  const planes: PlaneLayout[] = [];
  format.planes.forEach(({ name }, index) => {
    planes.push({
      name,
      offset: unboxed(request.offsets?.[index] ?? defaultOffset(format, strides, planes)),
      stride: strides[index],
      rowBytes: rowBytes[index],
      rows: rows[index],
      usedRows: usedRows[index],
      addressing: addressingOf(format, strides, index),
    });
  });
  return planes;
}

/** Every stride of the plane is a multiple of this. The Z pattern stores tiles in pairs. */
export function strideStep({ tiling }: PlaneFormat): number {
  return tiling ? tiling.bytes * (tiling.order === 'z' ? 2 : 1) : 1;
}

/** A row holds whole groups, except that a plain bit stream stops after its last sample. */
function bytesInRow({ group, coding }: PlaneFormat, width: number): number {
  const spare = width % group.width;
  if (spare === 0 || coding.kind !== 'packed' || coding.packing === 'mipi')
    return Math.ceil(width / group.width) * group.bytes;
  const lastBytes = group.samples
    .filter(({ x }) => x < spare)
    .flatMap(({ slices }) => slices.map(({ byte }) => byte));
  return Math.floor(width / group.width) * group.bytes + Math.max(...lastBytes) + 1;
}

function chooseStrides(format: PixelFormat, rowBytes: number[], request: LayoutRequest): number[] {
  const [{ group: firstGroup }] = format.planes;
  // A plane's bytes per pixel, relative to the first plane's: a half for planar chroma, one for NV12's.
  const ratios = format.planes.map(
    ({ group }) => (group.bytes * firstGroup.width) / (group.width * firstGroup.bytes),
  );
  // Interleaved lines keep their ratio exactly, so an odd width widens the luma lines too.
  const tight = format.lineOrder ? Math.max(...rowBytes.map((bytes, i) => bytes / ratios[i])) : rowBytes[0];
  const first =
    request.strides?.[0] ?? alignUp(tight, format.strideAlignment ?? strideStep(format.planes[0]));
  if (format.lineOrder && first < tight && first >= rowBytes[0] && !request.strides?.[1])
    throw new LayoutError(`stride ${first} is less than the ${tight} bytes of a chroma row`, 'strides', 0);

  return format.planes.map((plane, index) => {
    const step = strideStep(plane);
    const derived = index === 0 ? first : alignUp(Math.max(first * ratios[index], rowBytes[index]), step);
    const stride = request.strides?.[index] ?? derived;
    const subject = `${planeLabel(plane, index)}stride ${stride}`;
    const refusal = (fault: string): LayoutError =>
      new LayoutError(`${subject} is ${fault}`, 'strides', index);
    if (stride < rowBytes[index]) throw refusal(`less than the ${rowBytes[index]} bytes of a row`);
    if (stride % step !== 0) throw refusal(cutsTiles(format, step));
    return unboxed(stride);
  });
}

function chooseRows(format: PixelFormat, usedRows: number[], request: LayoutRequest): number[] {
  const pixelsPerLine = ({ group }: PlaneFormat): number => group.height / group.lines;
  const [firstPlane] = format.planes;
  const first = request.rows?.[0] ?? alignUp(usedRows[0], firstPlane.tiling?.lines ?? 1);

  return format.planes.map((plane, index) => {
    const step = plane.tiling?.lines ?? 1;
    const derived =
      index === 0 ? first : alignUp((first * pixelsPerLine(firstPlane)) / pixelsPerLine(plane), step);
    const rows = request.rows?.[index] ?? derived;
    const subject = `${rows} stored ${planeLabel(plane, index)}rows`;
    const refusal = (fault: string): LayoutError => new LayoutError(`${subject} are ${fault}`, 'rows', index);
    if (rows < usedRows[index]) throw refusal(`fewer than the ${usedRows[index]} that the picture needs`);
    if (rows % step !== 0) throw refusal(cutsTiles(format, step));
    return unboxed(rows);
  });
}

function cutsTiles({ name }: PixelFormat, step: number): string {
  return `not a multiple of ${step}, as ${name}'s tiles need`;
}

function planeLabel(plane: PlaneFormat, index: number): string {
  return index === 0 ? '' : `${plane.name} `;
}

function defaultOffset({ lineOrder }: PixelFormat, strides: number[], before: PlaneLayout[]): number {
  if (before.length === 0) return 0;
  if (!lineOrder) return planeEnd(before[before.length - 1]);
  return before[0].offset + lineStarts(lineOrder, strides)[lineOrder.indexOf(before.length)];
}

function addressingOf({ lineOrder, planes }: PixelFormat, strides: number[], index: number): Addressing {
  const { tiling } = planes[index];
  if (tiling) return { kind: 'tiled', tiling };
  if (!lineOrder) return { kind: 'linear' };
  const starts = lineStarts(lineOrder, strides);
  const own = starts.filter((_, line) => lineOrder[line] === index);
  return { kind: 'interleaved', period: starts[lineOrder.length], slots: own.map((start) => start - own[0]) };
}

/** Where each line of one period starts, and then where the period ends. */
function lineStarts(lineOrder: readonly number[], strides: number[]): number[] {
  return lineOrder.reduce((starts, plane, line) => [...starts, starts[line] + strides[plane]], [0]);
}
