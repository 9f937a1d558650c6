import { describeFormat } from '../../app/formats/describe';
import type { FormatSpec } from '../../app/formats/format';
import { spellingsOf } from '../../app/formats/names';
import { FORMAT_FAMILIES } from '../../app/formats/table';
import { resolveFormat } from '../../app/layout/resolve';

export interface FormatMatch {
  readonly spec: FormatSpec;
  readonly family: string;
  readonly description: string;
  /** The other name by which it was found. */
  readonly alias?: string;
}

let catalogue: FormatMatch[] | undefined;

/** Formats with every word of the query in a name or their description: whole names first, then beginnings. */
export function searchFormats(query: string): FormatMatch[] {
  catalogue ??= FORMAT_FAMILIES.flatMap(({ title, formats }) =>
    formats.map((spec) => ({ spec, family: title, description: describeFormat(resolveFormat(spec.name)) })),
  );
  const words = query.toLowerCase().replace('v4l2_pix_fmt_', '').split(/\s+/).filter(Boolean);
  if (words.length === 0) return catalogue;
  return catalogue
    .filter(({ spec, family, description }) => {
      const text = [spec.name, spec.fourcc, ...spec.aliases, family, description].join(' ').toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .map((match) => ranked(match, words[0]))
    .sort((a, b) => a.rank - b.rank);
}

/** Lower ranks come first: a whole name before a beginning, and within each the format's own before an alias. */
function ranked(match: FormatMatch, word: string): FormatMatch & { rank: number } {
  const spellings = [...spellingsOf(match.spec), ...match.spec.aliases];
  const tests = [(name: string) => name === word, (name: string) => name.startsWith(word)];
  for (const [level, test] of tests.entries()) {
    const index = spellings.findIndex((spelling) => test(spelling.toLowerCase()));
    if (index < 0) continue;
    const isOwnName = index === 0 || spellings[index] === match.spec.fourcc?.trim();
    const rank = 2 * level + (index === 0 ? 0 : 1);
    return { ...match, rank, alias: isOwnName ? undefined : spellings[index] };
  }
  return { ...match, rank: 2 * tests.length };
}
