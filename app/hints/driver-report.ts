/** What v4l2-ctl and yavta print about a format, and the layouts that a dump made with it can have. */
import type { FormatSpec } from '../formats/format';
import { findFormat } from '../formats/names';
import { planeEnd } from '../layout/addressing';
import type { Layout, LayoutRequest } from '../layout/layout';
import { fullRequest, withoutBlanks } from '../layout/request';
import { layoutIfPossible } from '../layout/resolve';
import { resolveDriverColour, type ColourCodes } from '../live/driver-colour';
import { grouped } from '../text/numbers';
import type { LayoutHint, Suggestions } from './hint';

export interface DriverReport {
  readonly fourcc: string;
  readonly width: number;
  readonly height: number;
  /** One of each for every memory plane. */
  readonly strides: readonly number[];
  readonly bufferSizes: readonly number[];
  /** What the first frame's buffers really carried, where the log shows it. */
  readonly payloads?: readonly number[];
  readonly compose?: { readonly width: number; readonly height: number };
  /** Absent where the program does not print it. */
  readonly colour?: ColourCodes;
  readonly suggestions: Suggestions;
  readonly notes: readonly string[];
}

/** The formats from which v4l2-ctl 1.18 to 1.22 remove the padding, on drivers that can compose. */
const REPACKED =
  /^(Y(UV|VU)420|YUV422P|NV(12|21|16|61|24|42)|YUYV|YVYU|UYVY|VYUY|(RGB|BGR|HSV)24|[AX]?(RGB|BGR)[AX]?32|HSV32|GREY)$/;

interface Reading {
  readonly layout: Layout;
  readonly note?: string;
}

/** `framesLength` (see storage.ts) picks between the readings of a report. Without it, the driver is believed. */
export function hintFromReport(report: DriverReport, framesLength?: number): LayoutHint {
  const { suggestions, notes } = report;
  const spec = findFormat(`v4l2:${report.fourcc}`)?.spec;
  if (spec?.model === 'opaque') return { request: { format: spec.name }, suggestions, notes };
  const request = statedRequest(report, spec);
  const stated = layoutIfPossible(request);
  // Flags may yet mend it, as they must for a driver that calls packed samples BG10.
  if (!stated) return { request, suggestions, notes };

  const readings = readingsOf(report, request, stated);
  const fitting = readings.filter(({ layout }) => framesLength && framesLength % layout.frameSize === 0);
  const taken = fitting.at(0) ?? readings[0];
  const rival =
    report.compose && fitting.find(({ layout }) => layout.planes[0].stride !== taken.layout.planes[0].stride);
  const doubt =
    rival &&
    `the length would also fit frames whose padding v4l2-ctl removed; if the picture shears, the stride is ${rival.layout.planes[0].stride}`;
  const more = [taken.note, doubt].filter((note) => note !== undefined);
  // Defaults are spelt out, so that they win over a sidecar's padding.
  const { matrix, range } = request;
  const whole = withoutBlanks({ ...fullRequest(taken.layout), skip: undefined, matrix, range });
  return { request: whole, suggestions, notes: [...notes, ...more] };
}

function statedRequest(
  { fourcc, width, height, strides, colour }: DriverReport,
  spec?: FormatSpec,
): LayoutRequest {
  const meaning = colour && resolveDriverColour(colour, spec?.model ?? 'yuv');
  return withoutBlanks({
    format: spec?.name ?? fourcc,
    width,
    height,
    strides: strides.some((stride) => stride > 0) ? strides.map((stride) => stride || undefined) : undefined,
    matrix: meaning?.matrix,
    range: meaning?.range,
  });
}

/** The likeliest first. A buffer can be larger than the picture, and hold a prefix that is not dumped. */
function readingsOf(report: DriverReport, request: LayoutRequest, stated: Layout): Reading[] {
  const { bufferSizes, payloads, compose } = report;
  const valid = (changes: LayoutRequest, note?: string): Reading[] => {
    const layout = layoutIfPossible({ ...request, ...changes });
    return layout ? [{ layout, note }] : [];
  };
  const unpadded = `the dump's length fits only frames without the reported padding, which v4l2-ctl 1.18 to 1.22 remove`;
  return [
    ...(payloads ? valid(inBuffers(stated, payloads)) : []),
    ...(bufferSizes.length > 0
      ? valid(inBuffers(stated, bufferSizes), spareRowsNote(stated, bufferSizes))
      : []),
    { layout: stated },
    ...(REPACKED.test(stated.format.name) ? valid({ strides: undefined, ...compose }, unpadded) : []),
  ];
}

/** Places each plane at the start of its buffer, with the buffers back to back. */
function inBuffers({ planes }: Layout, sizes: readonly number[]): LayoutRequest {
  const ends = sizes.map((_, index) => sizes.slice(0, index + 1).reduce((sum, size) => sum + size));
  const offsets = sizes.length === planes.length ? [0, ...ends.slice(0, -1)] : undefined;
  return { offsets, frameSize: ends[ends.length - 1] };
}

/** A buffer's size proves nothing about rows, but decoders that pad them do not report it anywhere else. */
function spareRowsNote({ planes, height }: Layout, sizes: readonly number[]): string | undefined {
  const rows = (sizes[0] / planeEnd(planes[planes.length - 1])) * height;
  if (sizes.length > 1 || planes.length === 1 || rows <= height || Math.abs(rows - Math.round(rows)) > 1e-9)
    return undefined;
  return `the buffer's ${grouped(sizes[0])} bytes would hold ${Math.round(rows)} rows; if colour is displaced, those are the stored rows`;
}
