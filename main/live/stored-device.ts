import { basename } from 'node:path';
import { RECODING_KEYS } from '../../app/formats/recode';
import { InputError } from '../../app/input-error';
import type { LayoutRequest } from '../../app/layout/layout';
import { withoutBlanks } from '../../app/layout/request';
import { describeLosses } from '../../app/live/losses';
import { describedLayout, openSource } from '../sources/open-source';
import type { SourceRequest, StoredSource } from '../sources/source';
import { capture } from './capture';
import { withSpool, type Need } from './spool';

/** These say how to read the frames. The format, size and strides are asked of the device, which has the last word. */
const READING_FIELDS = ['matrix', 'range', 'rows', 'offsets', ...RECODING_KEYS] as const;

/** Captures the frames that a command needs, and opens them as a dump. */
export async function storeDevice(
  request: SourceRequest,
  need: Need,
  onNote: (note: string) => void,
): Promise<StoredSource> {
  const { location } = request;
  const { layout, notes } = await describedLayout(request);
  if (request.planeFiles?.length)
    throw new InputError(`${location} is a device, and plane files go only with a file`);
  return withSpool(basename(location), async (path) => {
    const count = need.thenStreams ? Math.max(1, (need.frames ?? 1) - 1) : (need.frames ?? 1);
    const { recording, format } = await capture({ location, layout, record: { path, count }, onNote });
    if (recording.problem) throw new InputError(recording.problem);
    const reading: LayoutRequest = withoutBlanks(
      Object.fromEntries(READING_FIELDS.map((field) => [field, layout[field]])),
    );
    const isUnknown = format?.problem !== undefined && !format.compression;
    if (isUnknown)
      throw new InputError(
        `${format.problem}; record it with "stridescope capture", and open that with layout flags`,
      );
    const source = await openSource({
      location: path,
      layout: { ...reading, frameSize: format?.layout.frameSize },
    });
    const remarks = [
      ...describeLosses(recording).map((loss) => `of the frames from the device: ${loss}`),
      ...(need.thenStreams ? ['a device has no end, so one frame was taken; --frames A-B takes more'] : []),
    ];
    return {
      ...source,
      origin: 'driver',
      paths: [],
      watched: [],
      notes: [...notes, ...remarks, ...source.notes],
    };
  });
}
