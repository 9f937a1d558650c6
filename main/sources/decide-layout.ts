/** Weighs all that is said about a source's layout. Flags win, then --layout, a sidecar, a header and the name. */
import { hintFromName, type NameHint } from '../../app/hints/file-name';
import type { LayoutHint, Suggestions } from '../../app/hints/hint';
import { InputError } from '../../app/input-error';
import { alignRequest, parseAlignment } from '../../app/layout/alignment';
import type { LayoutRequest } from '../../app/layout/layout';
import { mergeRequests } from '../../app/layout/merge';
import { isComplete, isOpaque, opaqueRequest } from '../../app/layout/opaque';
import { withoutBlanks } from '../../app/layout/request';
import { layoutIfPossible } from '../../app/layout/resolve';
import { guessLayout, nameNote, type Guess } from './guess-layout';
import type { LayoutSpec, SourceRequest } from './source';
import type { StoredFiles } from './stored-files';
import { SILENT, sourcesWitnesses, usersWitnesses, type Witness } from './witnesses';

interface Decision extends Guess {
  readonly suggestions: Suggestions;
  /** The layout files that were read. */
  readonly paths: readonly string[];
}

export async function decideLayout(request: SourceRequest, files: StoredFiles): Promise<Decision> {
  const { dump } = files;
  const witnesses = [
    ...(await usersWitnesses(request, dump)),
    ...(await sourcesWitnesses(request.location, files)),
  ];
  const stated = weigh(witnesses);
  const named = nameHint(files, stated.layout);
  const mayGuess = request.guess !== false && dump.files.some(({ size }) => size > 0);
  const paddedName = isComplete(stated.layout)
    ? named
    : { ...named, request: aligned(named.request, request) };
  const guess = mayGuess ? await fillIn(stated, paddedName, files, request.detect) : { ...stated, notes: [] };
  const padded = { ...guess, layout: aligned(guess.layout, request) };
  const { layout, origin, notes } = files.container?.decoded ? keepPicture(files.container, padded) : padded;
  return {
    layout: opaqueRequest(layout, dump),
    origin,
    clues: 'clues' in guess ? guess.clues : undefined,
    notes: [...stated.notes, ...notes],
    suggestions: suggestionsOf([...witnesses, named]),
    paths: witnesses.flatMap(({ path }) => path ?? []),
  };
}

/** What flags and --layout say together. For sources with no file to ask, such as a pipe or the generator. */
export async function statedLayout(spec: LayoutSpec): Promise<Omit<Decision, 'paths'>> {
  const witnesses = await usersWitnesses(spec);
  return { ...weigh(witnesses), suggestions: suggestionsOf(witnesses) };
}

/** Applies --align, once the format and size are known. */
export function aligned(layout: LayoutRequest, { align, layout: flags }: LayoutSpec): LayoutRequest {
  if (align === undefined) return layout;
  const alignment = parseAlignment(align);
  const applies = layout.format !== undefined && layout.width !== undefined && !isOpaque(layout);
  return applies ? alignRequest(layout, alignment, flags) : layout;
}

/** `witnesses` are in falling order of trust. */
function weigh(witnesses: readonly Witness[]): Guess {
  const mergeOf = (count: number): LayoutRequest =>
    witnesses
      .slice(0, count)
      .reduceRight((below: LayoutRequest, { request }) => mergeRequests(below, request), {});
  const layout = mergeOf(witnesses.length);
  const decisive = witnesses.findIndex((_, index) => isComplete(mergeOf(index + 1)));
  const heard = decisive < 0 ? witnesses : witnesses.slice(0, decisive + 1);
  // A header that lacks only what the flags give still decides.
  const fault = heard.find((witness, index) => witness.fault && index !== decisive)?.fault;
  if (fault) throw new InputError(fault);
  const notes = witnesses.flatMap((witness) => [
    ...(witness.fault ? [witness.fault] : []),
    ...witness.notes,
    ...setAsideNotes(witness, layout),
  ]);
  return { layout, origin: decisive < 0 ? 'none' : witnesses[decisive].origin, notes };
}

function suggestionsOf(hints: readonly LayoutHint[]): Suggestions {
  const entries = hints.toReversed().flatMap(({ suggestions }) => Object.entries(suggestions));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function setAsideNotes({ request, label }: Witness, layout: LayoutRequest): string[] {
  const own = mergeRequests(request, {});
  const nouns = {
    strides: 'strides',
    rows: 'stored rows',
    offsets: 'offsets',
    frameSize: 'frame size',
  } as const;
  const dropped = (Object.keys(nouns) as (keyof typeof nouns)[]).filter(
    (field) => own[field] && !layout[field],
  );
  return dropped.length === 0
    ? []
    : [
        `the ${dropped.map((field) => nouns[field]).join(' and ')} in ${label} no longer fit, so the defaults are used`,
      ];
}

/** A file's name, completed by its folder's where the folder is the source. A header leaves nothing to a name. */
function nameHint({ name, dump, container }: StoredFiles, known: LayoutRequest): NameHint {
  if (container?.request.format !== undefined) return { ...SILENT, formatIsGuess: false };
  const own = hintFromName(dump.files[0].name);
  const folder = name === dump.files[0].name ? own : hintFromName(name);
  const [below, above] = own.formatIsGuess && folder.request.format ? [own, folder] : [folder, own];
  const request = mergeRequests(mergeRequests(below.request, above.request), known);
  const formatIsGuess = known.format === undefined && (above.request.format ? above : below).formatIsGuess;
  return { ...above, request, formatIsGuess };
}

/** Where format and size are known, the name may still give the padding that goes with them. */
async function fillIn(stated: Guess, named: NameHint, { dump }: StoredFiles, detect = true): Promise<Guess> {
  const known = stated.layout;
  if (!isComplete(known) && isOpaque(named.request))
    return {
      layout: named.request,
      origin: 'name',
      notes: [`the format ${named.request.format} is from the file's name`],
    };
  if (!isComplete(known)) return guessLayout({ dump, known, named }, detect);

  const { strides, rows } = named.request;
  const adds = stated.origin === 'flags' && ((strides && !known.strides) || (rows && !known.rows));
  const padded = withoutBlanks({ strides, rows, ...known });
  const layout = adds ? layoutIfPossible(padded) : undefined;
  if (!layout) return { ...stated, notes: [] };
  return { layout: padded, origin: stated.origin, notes: [nameNote(dump, layout, named)] };
}

/** A decoded picture may be read as another format of its own shape, such as Bayer for grey, and in no other way. */
function keepPicture({ request: own }: LayoutHint, asked: Guess): Guess {
  const shapeOf = (request: LayoutRequest): string => {
    const layout = layoutIfPossible(request);
    return layout
      ? [layout.width, layout.height, layout.skip, layout.frameSize, layout.planes.length].join()
      : '';
  };
  if (shapeOf(asked.layout) === shapeOf(own)) return asked;
  const note = `the picture decodes to ${own.format} ${own.width}x${own.height}, so the layout given does not apply to it`;
  return { layout: own, origin: 'container', notes: [note] };
}
