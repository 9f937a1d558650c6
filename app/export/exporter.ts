/** Checks an export request, and chooses how its frames are written. */
import { altersColour, checkDisplay } from '../colour/check-display';
import type { Display } from '../colour/display';
import { refuseOpaque, type Converter } from '../convert/converter';
import { InputError } from '../input-error';
import type { Layout } from '../layout/layout';
import type { Frame } from '../storage/frame';
import { cutOf, isUncut } from './cut';
import { dngWriter } from './dng';
import type { FrameWriter } from './frame-writer';
import { copyPlane, findPlane, planeAsGrey, tightPlane } from './plane';
import { rawWriter, targetLayout } from './raw';
import { fileTypeOf, isPictureType, type ExportRequest, type FileType } from './request';
import { netpbmWriter, pngWriter, type Zlib } from './still';
import { y4mWriter } from './y4m';

export interface Exporter extends Omit<FrameWriter, 'write' | 'compress'> {
  /** The layout that is exported: the source's, or that of one plane of it. */
  readonly layout: Layout;
  /** A frame's bytes in the file. `room` is as for `FrameWriter`. */
  encode(converter: Converter, frame: Pick<Frame, 'bytes' | 'missing'>, room: Uint8Array): Uint8Array;
}

export function createExporter(
  source: Layout,
  display: Display,
  request: ExportRequest,
  zlib: Zlib,
): Exporter {
  refuseOpaque(source.format);
  const type = fileTypeOf(request);
  refuseMisfits(request, type);
  const layout = request.plane === undefined ? source : planeAsGrey(source, findPlane(source, request.plane));
  checkDisplay(layout, display);
  const writer = chooseWriter(layout, display, request, type, zlib);
  return {
    ...writer,
    layout,
    encode(converter, { bytes, missing }, room) {
      const frame = { layout, bytes, missing };
      writer.write(converter, frame, room);
      return writer.compress?.(room, frame) ?? room;
    },
  };
}

function refuseMisfits({ to = {}, depth, frameRate }: ExportRequest, type: FileType): void {
  const name = type === 'raw' ? 'raw output' : type.toUpperCase();
  if (isPictureType(type) && Object.values(to).some((value) => value !== undefined))
    throw new InputError(
      `--to and its settings are for raw frames, but the output is a ${name}; give it another ending, or drop them`,
    );
  if (depth !== undefined && (type === 'raw' || type === 'dng'))
    throw new InputError(`${name} has the depth of its format, so it takes no depth ${depth}`);
  if (frameRate && type !== 'y4m') throw new InputError(`${name} has no frame rate; only Y4M does`);
}

function chooseWriter(
  layout: Layout,
  display: Display,
  request: ExportRequest,
  type: FileType,
  zlib: Zlib,
): FrameWriter {
  const cut = cutOf(layout, display, request);
  const { depth = 8, plane, to = {} } = request;
  switch (type) {
    case 'png':
      return pngWriter(layout, display, cut, depth, zlib);
    case 'ppm':
    case 'pgm':
      return netpbmWriter(layout, display, cut, depth, type);
    case 'y4m':
      return y4mWriter(layout, display, cut, request);
    case 'dng':
      return dngWriter(layout, display, cut);
    case 'raw':
      if (plane === undefined || to.format !== undefined)
        return rawWriter(layout, targetLayout(layout, display, cut, to), display, cut);
      if (!isUncut(layout, display, cut) || altersColour(layout, display) || to.strides || to.rows)
        throw new InputError(
          "a plane's bytes are written as they are; to change them, give a grey format with --to",
        );
      return planeBytesWriter(layout);
  }
}

function planeBytesWriter({ planes: [plane] }: Layout): FrameWriter {
  return {
    size: plane.rowBytes * plane.usedRows,
    marksMissing: false,
    notes: [],
    write: (_, { bytes }, into) => copyPlane(plane, bytes, tightPlane(plane), into),
  };
}
