/** Which frames an export takes, and what to tell the user about those that are cut short. */
import { InputError } from '../input-error';
import type { Layout } from '../layout/layout';
import { refuseAbsentFrame } from '../storage/dump';
import type { Frame } from '../storage/frame';
import { countFrames, type Storage } from '../storage/storage';
import { counted, grouped } from '../text/numbers';
import { fileTypeOf, isPictureType, type ExportRequest } from './request';

export interface FrameChoice {
  readonly first: number;
  readonly count: number;
  readonly note?: string;
}

export function chooseFrames(storage: Storage, layout: Layout, request: ExportRequest): FrameChoice {
  const { first, last } = request.frames ?? {
    first: 0,
    last: isPictureType(fileTypeOf(request)) ? 0 : undefined,
  };
  if (last !== undefined && last < first) throw new InputError(`frames ${first}-${last} run backwards`);
  refuseAbsentFrame(storage, layout, last ?? first);
  if (last !== undefined) return { first, count: last - first + 1 };
  const { whole, leftover } = countFrames(storage, layout);
  if (first >= whole) return { first, count: 1 };
  const note = `left out the ${counted(leftover, 'byte')} after the last whole frame; a frame has ${grouped(layout.frameSize)}`;
  return { first, count: whole - first, note: leftover > 0 ? note : undefined };
}

export function truncationNote(
  { layout: { dataEnd }, missing }: Frame,
  index: number,
  isMarked: boolean,
): string {
  const lacking = missing.reduce(
    (sum, { start, end }) => sum + Math.max(0, Math.min(end, dataEnd) - start),
    0,
  );
  return (
    `frame ${index} is truncated: it has ${grouped(dataEnd - lacking)} of its ${counted(dataEnd, 'byte')}; ` +
    (isMarked
      ? 'pixels without chroma are grey, and those with nothing are a magenta checker'
      : 'the rest are taken as 0')
  );
}
