/** The last resort, where neither the user, a sidecar nor a header gave both the format and the size. */
import type { Detection } from '../../app/detect/detect';
import type { Clues, NameHint } from '../../app/hints/file-name';
import { layoutFlags } from '../../app/layout/flags';
import type { Layout, LayoutRequest } from '../../app/layout/layout';
import { isComplete } from '../../app/layout/opaque';
import type { LayoutOrigin } from '../../app/layout/origin';
import { minimalRequest } from '../../app/layout/request';
import { layoutIfPossible, resolveLayout } from '../../app/layout/resolve';
import type { Dump } from '../../app/storage/dump';
import { countFrames } from '../../app/storage/storage';
import { counted, grouped } from '../../app/text/numbers';

interface Evidence extends Clues {
  readonly dump: Dump;
}

export interface Guess {
  /** Left incomplete where there is no guess worth making. */
  readonly layout: LayoutRequest;
  readonly origin: LayoutOrigin;
  readonly notes: readonly string[];
  /** Present where detection was left to the caller. */
  readonly clues?: Clues;
}

export async function guessLayout({ dump, known, named }: Evidence, detect: boolean): Promise<Guess> {
  const byName = layoutIfPossible(named.request);
  const nameAlone: Guess = byName
    ? { layout: named.request, origin: 'name', notes: [nameNote(dump, byName, named)] }
    : { layout: named.request, origin: 'none', notes: [] };
  if (!byName && isComplete(named.request)) return nameAlone;
  if (!detect) return { ...nameAlone, clues: { known, named } };

  const { weighName } = await import('../../app/check/name');
  const outcome = await weighName(dump, known, named);
  switch (outcome.kind) {
    case 'name':
      return nameAlone;
    case 'mended':
      return {
        layout: minimalRequest(outcome.layout),
        origin: outcome.keepsName ? 'name' : 'detection',
        notes: [
          `the layout in the file's name was corrected, since ${outcome.why}; using ${flagsOf(outcome.layout)}`,
        ],
      };
    case 'detected': {
      const layout = resolveLayout(outcome.candidate.layout);
      const helped = outcome.usesName ? " and the file's name" : '';
      const confidence = outcome.candidate.confidence.toFixed(2);
      const note = `the layout was detected from the bytes${helped}, with confidence ${confidence}: ${flagsOf(layout)}`;
      return { layout: minimalRequest(layout), origin: 'detection', notes: [note] };
    }
    case 'unsure':
      return nameAlone.origin === 'name'
        ? nameAlone
        : { ...nameAlone, notes: [doubtNote(outcome.detection)] };
  }
}

function flagsOf(layout: Layout): string {
  return layoutFlags(layout).join(' ');
}

function doubtNote({ candidates, looksLike }: Detection): string {
  if (candidates.length === 0) return `detection found no picture; it looks like ${looksLike}`;
  const lines = candidates.map(
    ({ layout, confidence }) => `  ${confidence.toFixed(2)}  ${flagsOf(resolveLayout(layout))}`,
  );
  return ['detection is unsure; the candidates are', ...lines].join('\n');
}

export function nameNote(
  dump: Dump,
  layout: Layout,
  { formatIsGuess }: Pick<NameHint, 'formatIsGuess'>,
): string {
  const { whole, leftover } = countFrames(dump, layout);
  return (
    `the layout is from the file's name: ${flagsOf(layout)}` +
    (formatIsGuess ? `, where ${layout.format.name} is only the likeliest format` : '') +
    (leftover > 0
      ? `; that makes ${counted(whole, 'whole frame')} of ${grouped(layout.frameSize)} bytes, with ${grouped(leftover)} left over`
      : '')
  );
}
