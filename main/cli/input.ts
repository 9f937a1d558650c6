import { InputError } from '../../app/input-error';
import type { Layout } from '../../app/layout/layout';
import { resolveLayout } from '../../app/layout/resolve';
import { closeDump } from '../../app/storage/dump';
import { liveKindOf } from '../live/live-location';
import type { Need } from '../live/spool';
import type { StoredPipe } from '../live/stored-pipe';
import { openSource } from '../sources/open-source';
import type { SourceRequest, StoredSource } from '../sources/source';
import { optionalCount } from './flags';
import { sourceRequest, type LayoutFlags } from './layout-flags';
import { note } from './terminal';

type Opened = Pick<StoredPipe, 'source'> & Partial<StoredPipe>;

export interface Input extends Opened {
  readonly layout: Layout;
}

/** Opens a command's SOURCE with a complete layout, and closes it afterwards. `need` matters to a device or a pipe. */
export function withInput<T>(
  location: string,
  flags: LayoutFlags,
  use: (input: Input) => Promise<T>,
  need: Need = {},
): Promise<T> {
  return withSource(sourceRequest(location, flags), need, (opened) => {
    const { source } = opened;
    source.notes.forEach(note);
    refuseIncomplete(source.layout, source.name);
    return use({ ...opened, layout: resolveLayout(source.layout) });
  });
}

/** The same for a command that can do without a layout. */
export async function withSource<T>(
  request: SourceRequest,
  need: Need,
  use: (opened: Opened) => Promise<T>,
): Promise<T> {
  const opened = await openAny(request, need);
  try {
    return await use(opened);
  } finally {
    opened.close?.();
    await closeDump(opened.source.dump);
  }
}

/** What a command needs that looks at the one frame given by --frame. */
export function needOfFrame(frame: string | undefined): Need {
  return { frames: (optionalCount(frame, 'frame') ?? 0) + 1 };
}

async function openAny(request: SourceRequest, need: Need): Promise<Opened> {
  switch (liveKindOf(request.location)) {
    case 'pipe':
      return (await import('../live/stored-pipe')).storePipe(request, need, note);
    case 'device':
      return { source: await (await import('../live/stored-device')).storeDevice(request, need, note) };
    default:
      return { source: await openSource(request) };
  }
}

export function refuseIncomplete({ format, width }: StoredSource['layout'], subject: string): void {
  const lacking = [format === undefined && '--format NAME', width === undefined && '--size WxH'].filter(
    Boolean,
  );
  if (lacking.length > 0)
    throw new InputError(`the layout of ${subject} is not known; give ${lacking.join(' and ')}`);
}
