/** Turns a driver's format into a layout, for frames that are its memory planes' payloads back to back. */
import { formatWithCode, fourccCode } from '../formats/names';
import { planeDataEnd, planeEnd } from '../layout/addressing';
import { LayoutError, type ByteRange, type Layout, type LayoutRequest } from '../layout/layout';
import { layoutIfPossible, tryLayout } from '../layout/resolve';
import type { Granted, StreamFormat } from './stream-format';
import type { BufferFacts } from './frame-facts';

/** The room that one memory plane has in a frame, and how much of it holds samples. */
export interface Slot {
  readonly size: number;
  readonly needed: number;
}

interface Placement extends Pick<StreamFormat, 'layout' | 'problem' | 'compression'> {
  /** Absent for a compressed stream. */
  readonly slots?: readonly Slot[];
}

type PlaneUse = BufferFacts['planes'];

const JPEG_FOURCCS = ['MJPG', 'JPEG'];

export function payloadLength({ bytesUsed, dataOffset }: PlaneUse[number]): number {
  return Math.max(0, bytesUsed - dataOffset);
}

/** Until a frame is `seen` this is provisional: `sizeimage` may include a data offset, or room that is never filled. */
export function placeDriverFormat(granted: Granted, compressed: boolean, seen?: PlaneUse): Placement {
  const { fourcc, width, height, planes, colour } = granted;
  if (JPEG_FOURCCS.includes(fourcc))
    return {
      layout: { width, height },
      compression: 'jpeg',
      problem: `${fourcc} is compressed, so its bytes do not map to pixels`,
    };
  const spec = formatWithCode(fourccCode(fourcc));
  if (compressed || spec?.model === 'opaque') {
    const problem = `${fourcc} is compressed or opaque, and Stridescope has no decoder for it, so it is shown as hex`;
    return { layout: { width, height }, compression: 'other', problem };
  }
  const format = spec?.name;
  const strides = planes.map(({ bytesPerLine }) => bytesPerLine || undefined);
  const request = { format, width, height, strides, matrix: colour.matrix, range: colour.range };
  const natural = format === undefined ? undefined : fitToBuffer(request, granted);
  if (natural && !(natural instanceof LayoutError)) return placePlanes(natural, request, granted, seen);

  const slots = planes.map((_, plane) => slotOf(granted, plane, { size: 0, needed: 1 }, seen));
  const problem = natural
    ? `the driver reports an impossible layout: ${natural.message}`
    : `the driver's format '${fourcc}' is not one that Stridescope knows; choose a format to read it as`;
  return { layout: { ...request, frameSize: totalSize(slots) }, problem, slots };
}

/** Lays the payloads into their slots. Where they fill them, as they nearly always do, nothing is copied. */
export function fillSlots(
  slots: readonly Slot[],
  planes: PlaneUse,
  payload: Uint8Array,
): { bytes: Uint8Array; missing: ByteRange[]; short: boolean } {
  const lengths = planes.map(payloadLength);
  if (slots.every(({ size }, plane) => size === lengths[plane]))
    return { bytes: payload, missing: [], short: false };
  const bytes = new Uint8Array(totalSize(slots));
  const missing: ByteRange[] = [];
  let [from, to] = [0, 0];
  slots.forEach(({ size }, plane) => {
    const length = lengths[plane] ?? 0;
    bytes.set(payload.subarray(from, from + Math.min(size, length)), to);
    if (length < size) missing.push({ start: to + length, end: to + size });
    from += length;
    to += size;
  });
  return { bytes, missing, short: slots.some(({ needed }, plane) => (lengths[plane] ?? 0) < needed) };
}

/** Half an odd stride is rounded up by the kernel's helper but down by some drivers. The buffer's size tells which. */
function fitToBuffer(request: LayoutRequest, { planes }: Granted): Layout | LayoutError {
  const usual = tryLayout(request);
  if (usual instanceof LayoutError || planes.length > 1 || usual.frameSize <= planes[0].sizeImage)
    return usual;
  const [first] = usual.planes;
  const strides = usual.planes.map(({ rowBytes }) => Math.floor((first.stride * rowBytes) / first.rowBytes));
  const floored = layoutIfPossible({ ...request, strides });
  return floored && floored.frameSize <= planes[0].sizeImage ? floored : usual;
}

function placePlanes(natural: Layout, request: LayoutRequest, granted: Granted, seen?: PlaneUse): Placement {
  // The last memory plane holds all the colour planes that remain.
  const bufferOf = (plane: number): number => Math.min(plane, granted.planes.length - 1);
  const slots = granted.planes.map((_, buffer) => {
    const own = natural.planes.filter((_, plane) => bufferOf(plane) === buffer);
    const size = Math.max(...own.map(planeEnd)) - own[0].offset;
    return slotOf(
      granted,
      buffer,
      { size, needed: Math.max(...own.map(planeDataEnd)) - own[0].offset },
      seen,
    );
  });
  const offsets = natural.planes.map(
    ({ offset }, plane) =>
      totalSize(slots.slice(0, bufferOf(plane))) + offset - natural.planes[bufferOf(plane)].offset,
  );
  const strides = natural.planes.map(({ stride }) => stride);
  return { layout: { ...request, strides, offsets, frameSize: totalSize(slots) }, slots };
}

/** A whole payload sets the slot's size, so that a recording is exactly what the driver sent. */
function slotOf({ planes }: Granted, plane: number, least: Slot, seen?: PlaneUse): Slot {
  const use = seen?.[plane];
  const isWhole = use !== undefined && payloadLength(use) >= Math.max(least.size, least.needed);
  const room = planes[plane].sizeImage - (use?.dataOffset ?? 0);
  return { size: isWhole ? payloadLength(use) : Math.max(room, least.size), needed: least.needed };
}

function totalSize(slots: readonly Slot[]): number {
  return slots.reduce((sum, { size }) => sum + size, 0);
}
