import { InputError } from '../../app/input-error';
import type { Layout } from '../../app/layout/layout';
import { resolveLayout } from '../../app/layout/resolve';
import { closeDump } from '../../app/storage/dump';
import { openSource } from '../sources/open-source';
import type { StoredSource } from '../sources/source';
import { sourceRequest, type LayoutFlags } from './layout-flags';
import { note } from './terminal';

export interface Input {
  readonly source: StoredSource;
  readonly layout: Layout;
}

/** Opens a command's SOURCE with a complete layout, and closes it afterwards. */
export async function withInput<T>(
  location: string,
  flags: LayoutFlags,
  use: (input: Input) => Promise<T>,
): Promise<T> {
  const source = await openSource(sourceRequest(location, flags));
  try {
    source.notes.forEach(note);
    refuseIncomplete(source.layout, source.name);
    return await use({ source, layout: resolveLayout(source.layout) });
  } finally {
    await closeDump(source.dump);
  }
}

export function refuseIncomplete({ format, width }: StoredSource['layout'], subject: string): void {
  const lacking = [format === undefined && '--format NAME', width === undefined && '--size WxH'].filter(
    Boolean,
  );
  if (lacking.length > 0)
    throw new InputError(`the layout of ${subject} is not known; give ${lacking.join(' and ')}`);
}
