/** The last resort, where neither the user, a sidecar nor a header gave both the format and the size. */
import type { NameHint } from '../../app/hints/file-name';
import { layoutFlags } from '../../app/layout/flags';
import { LayoutError, type Layout, type LayoutRequest } from '../../app/layout/layout';
import type { LayoutOrigin } from '../../app/layout/origin';
import { tryLayout } from '../../app/layout/resolve';
import type { Dump } from '../../app/storage/dump';
import { countFrames } from '../../app/storage/storage';
import { counted, grouped } from '../../app/text/numbers';

export interface Evidence {
  readonly dump: Dump;
  /** What the user, a sidecar or a header stated. No guess may change it. */
  readonly known: LayoutRequest;
  /** What the name says, with `known` laid over its request. */
  readonly named: NameHint;
}

export interface Guess {
  /** Left incomplete where there is no guess worth making. */
  readonly layout: LayoutRequest;
  readonly origin: LayoutOrigin;
  readonly notes: readonly string[];
}

/** Takes the name's word, and says where the file's length speaks against it. */
export async function guessLayout({ dump, named }: Evidence): Promise<Guess> {
  const layout = tryLayout(named.request);
  if (layout instanceof LayoutError) return { layout: named.request, origin: 'none', notes: [] };
  return { layout: named.request, origin: 'name', notes: [nameNote(dump, layout, named)] };
}

export function nameNote(
  dump: Dump,
  layout: Layout,
  { formatIsGuess }: Pick<NameHint, 'formatIsGuess'>,
): string {
  const { whole, leftover } = countFrames(dump, layout);
  return (
    `the layout is from the file's name: ${layoutFlags(layout).join(' ')}` +
    (formatIsGuess ? `, where ${layout.format.name} is only the likeliest format` : '') +
    (leftover > 0
      ? `; that makes ${counted(whole, 'whole frame')} of ${grouped(layout.frameSize)} bytes, with ${grouped(leftover)} left over`
      : '')
  );
}
