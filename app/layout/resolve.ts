import { defaultMatrix, defaultRange, matricesFor, type Range } from '../colour/colour';
import { deriveFormat } from '../formats/derive';
import type { PixelFormat } from '../formats/format';
import { lookUpFormat, rangeOfName } from '../formats/names';
import { RECODING_KEYS, recodeFormat, type Recoding } from '../formats/recode';
import { messageOf } from '../input-error';
import { counted, grouped } from '../text/numbers';
import { planeDataEnd, planeEnd } from './addressing';
import {
  LayoutError,
  MAX_FRAME_BYTES,
  MAX_SIDE,
  type Layout,
  type LayoutRequest,
  type PlaneLayout,
} from './layout';
import { refuseOverlap } from './overlap';
import { placePlanes } from './planes';

const PER_PLANE_NOUNS = { strides: 'stride', rows: 'row count', offsets: 'offset' } as const;
const formatCache = new Map<string, PixelFormat>();

/** Fills in a request's defaults and checks it. Throws a LayoutError that gives the numbers. */
export function resolveLayout(request: LayoutRequest): Layout {
  const { format: name, width, height } = request;
  if (name === undefined) throw new LayoutError('the format is not known; give one, such as NV12', 'format');
  const recoding = recodingOf(request);
  const format = resolveFormat(name, recoding);
  if (width === undefined || height === undefined)
    throw new LayoutError('the size is not known; give one, such as 1920x1080', 'width');
  checkSide(width, 'width');
  checkSide(height, 'height');
  checkNumbers(format, request);

  const planes = placePlanes(format, width, height, request);
  const dataEnd = Math.max(...planes.map(planeDataEnd));
  const frameSize = request.frameSize ?? naturalFrameSize(planes);
  checkFrameSize(frameSize, dataEnd, planes);
  refuseOverlap(planes);
  const colour = resolveColour(format, request, rangeOfName(name) ?? defaultRange(format.model));
  return { format, recoding, width, height, planes, skip: request.skip ?? 0, frameSize, dataEnd, colour };
}

/** The layout, or the reason why there is none. For forms and searches, which expect to meet impossible ones. */
export function tryLayout(request: LayoutRequest): Layout | LayoutError {
  try {
    return resolveLayout(request);
  } catch (error) {
    if (error instanceof LayoutError) return error;
    throw error;
  }
}

/** The layout, for a caller that has no use for the reason why there is none. */
export function layoutIfPossible(request: LayoutRequest): Layout | undefined {
  const layout = tryLayout(request);
  return layout instanceof LayoutError ? undefined : layout;
}

/** A format by any of its names. The same arguments give the same object. */
export function resolveFormat(name: string, recoding: Recoding = {}): PixelFormat {
  const key = JSON.stringify([name, recodingOf(recoding)]);
  let format = formatCache.get(key);
  if (!format) {
    const { spec } = blaming('format', () => lookUpFormat(name));
    format = deriveFormat(blaming('bits', () => recodeFormat(spec, recoding)));
    formatCache.set(key, format);
  }
  return format;
}

/** The end of the last plane. A plane that lives in another's row padding adds nothing after its samples. */
function naturalFrameSize(planes: readonly PlaneLayout[]): number {
  const isLodger = (plane: PlaneLayout): boolean =>
    plane.addressing.kind === 'linear' &&
    planes.some((host) => host.offset < plane.offset && plane.offset < host.offset + host.stride);
  return Math.max(...planes.map((plane) => (isLodger(plane) ? planeDataEnd(plane) : planeEnd(plane))));
}

function recodingOf(request: Recoding): Recoding {
  return Object.fromEntries(
    RECODING_KEYS.flatMap((key) => (request[key] === undefined ? [] : [[key, request[key]]])),
  );
}

function blaming<T>(field: keyof LayoutRequest, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new LayoutError(messageOf(error), field);
  }
}

function checkSide(pixels: number, side: 'width' | 'height'): void {
  if (!Number.isInteger(pixels) || pixels < 1 || pixels > MAX_SIDE)
    throw new LayoutError(`${side} ${pixels} is outside 1 to ${MAX_SIDE} pixels`, side);
}

function checkNumbers(format: PixelFormat, request: LayoutRequest): void {
  const check = (
    value: number | null | undefined,
    noun: string,
    field: keyof LayoutRequest,
    plane?: number,
  ): void => {
    if (!Number.isSafeInteger(value ?? 0) || (value ?? 0) < 0)
      throw new LayoutError(`${noun} ${value} is not a whole number of 0 or more`, field, plane);
  };
  check(request.skip, 'skip', 'skip');
  check(request.frameSize, 'frame size', 'frameSize');
  check(request.bits, 'bits', 'bits');
  check(request.shift, 'shift', 'shift');
  for (const field of ['strides', 'rows', 'offsets'] as const) {
    const values = request[field] ?? [];
    const noun = PER_PLANE_NOUNS[field];
    if (values.length > format.planes.length) {
      const planes = `${counted(format.planes.length, 'plane')} (${format.planes.map(({ name }) => name).join(', ')})`;
      throw new LayoutError(
        `${counted(values.length, noun)} were given, but ${format.name} has ${planes}`,
        field,
      );
    }
    values.forEach((value, plane) => check(value, noun, field, plane));
  }
}

function checkFrameSize(frameSize: number, dataEnd: number, planes: readonly PlaneLayout[]): void {
  // The padding of a plane that lives in another's is no part of the frame's size, but must be bounded too.
  const planeSizes = planes.map(({ stride, rows }) => stride * rows);
  const largest = Math.max(frameSize, dataEnd, naturalFrameSize(planes), ...planeSizes);
  if (largest > MAX_FRAME_BYTES)
    throw new LayoutError(
      `a frame of ${grouped(largest)} bytes is over the limit of 1 GiB (${grouped(MAX_FRAME_BYTES)} bytes)`,
      'frameSize',
    );
  if (frameSize < dataEnd)
    throw new LayoutError(
      `frame size ${frameSize} is less than the ${dataEnd} bytes that the planes need`,
      'frameSize',
    );
}

function resolveColour(format: PixelFormat, request: LayoutRequest, usualRange: Range): Layout['colour'] {
  const { matrix = defaultMatrix(format.model), range = usualRange } = request;
  const allowed = matricesFor(format.model);
  if (!allowed.includes(matrix))
    throw new LayoutError(
      `matrix ${matrix} does not apply to ${format.name}; use ${allowed.join(', ')}`,
      'matrix',
    );
  return { matrix, range };
}
