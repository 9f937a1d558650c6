/** Raw frames in any format and stride. */
import { isGreyPicture } from '../colour/check-display';
import type { Display } from '../colour/display';
import { isFused } from '../convert/converter';
import { deriveFormat } from '../formats/derive';
import { findComponent, type PixelFormat } from '../formats/format';
import { rangeOfName } from '../formats/names';
import { InputError, messageOf } from '../input-error';
import type { Layout } from '../layout/layout';
import { withoutBlanks } from '../layout/request';
import { resolveFormat, resolveLayout } from '../layout/resolve';
import type { Cut } from './cut';
import { refuseOversize, type FrameWriter } from './frame-writer';
import { BETWEEN_BYTES, byteOrderOf, recolourer } from './recolour';
import { canRepack, repacker, shareCodes } from './repack';
import type { ExportRequest } from './request';

/** The layout of the output. Codes that can be kept keep their matrix and range, unless told otherwise. */
export function targetLayout(from: Layout, display: Display, cut: Cut, to: ExportRequest['to'] = {}): Layout {
  try {
    const { format: name = from.format.name } = to;
    const recoding = to.format === undefined ? from.recoding : {};
    const format = resolveFormat(name);
    if (format.model === 'opaque')
      throw new InputError(`${format.name} is compressed, or its layout is not published`);
    const kept = shareCodes(from.format, format) && !display.channel ? from.colour : {};
    const named = withoutBlanks({ range: rangeOfName(name), ...withoutBlanks(to) });
    return resolveLayout({
      ...kept,
      ...recoding,
      ...named,
      format: name,
      width: cut.width,
      height: cut.height,
    });
  } catch (error) {
    throw new InputError(`cannot write those frames: ${messageOf(error)}`);
  }
}

export function rawWriter(from: Layout, to: Layout, display: Display, cut: Cut): FrameWriter {
  const size = to.frameSize;
  const isSameFormat = from.format.name === to.format.name;
  const keepsAlpha = [from, to].every(({ format }) => findComponent(format, 'A'));
  // From one 8-bit RGB to another, the kernels are as exact and far quicker.
  const kernelsSuffice = byteOrderOf(from) && byteOrderOf(to) && !isSameFormat && !keepsAlpha;
  const filled = isSameFormat ? to : { ...to, format: withSpareAsAlpha(to.format) };
  if (canRepack(from, to, display, cut) && !kernelsSuffice) {
    const repack = repacker(from, filled, display, cut);
    return { size, notes: [], marksMissing: false, write: (_, { bytes }, into) => repack(bytes, into) };
  }
  if (!byteOrderOf(to)) refuseOversize(cut, BETWEEN_BYTES);
  const isRemosaiced = from.format.mosaic && to.format.mosaic && !isGreyPicture(from, display);
  const notes = isRemosaiced
    ? [
        `the samples are not copied as they are: the picture is demosaiced, and sampled again as ${to.format.name}`,
      ]
    : [];
  const write = recolourer(filled, display, cut);
  return { size, notes, marksMissing: true, write, drawInPlace: inPlaceDrawer(from, filled, display, cut) };
}

function inPlaceDrawer(from: Layout, to: Layout, display: Display, cut: Cut): FrameWriter['drawInPlace'] {
  const order = byteOrderOf(to);
  const isUpright = !cut.flipX && !cut.flipY && !cut.transposed;
  const isTight = order && to.frameSize === order.length * to.width * to.height;
  if (!isTight || !isUpright || !isFused(from, display)) return undefined;
  return (converter, frame) => converter.pictureBytes(frame, display, cut.region, order);
}

/** An unused byte of a pixel is written as 255, so that a reader which takes it for alpha sees the picture. */
function withSpareAsAlpha(format: PixelFormat): PixelFormat {
  const [plane] = format.planes;
  if (plane.coding.kind !== 'byte' || !plane.order.includes('X')) return format;
  const order = plane.order.map((channel) => (channel === 'X' ? 'A' : channel));
  return deriveFormat({ ...format, planes: [{ ...plane, order }, ...format.planes.slice(1)] });
}
