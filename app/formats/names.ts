import { distance } from 'fastest-levenshtein';
import { InputError } from '../input-error';
import type { FormatSpec } from './format';
import { FORMAT_TABLE } from './table';

/** Where a bare name is looked up, in order. */
const VOCABULARIES = {
  v4l2: 'V4L2',
  fourcc: 'V4L2 fourcc',
  ffmpeg: 'FFmpeg',
  gst: 'GStreamer',
  drm: 'DRM',
  libcamera: 'libcamera',
  other: 'common use',
};
type Vocabulary = keyof typeof VOCABULARIES;
const ALL_VOCABULARIES = Object.keys(VOCABULARIES) as Vocabulary[];

const PREFIXES: Record<string, Vocabulary[]> = {
  v4l2_pix_fmt_: ['v4l2'],
  'v4l2:': ['v4l2', 'fourcc'],
  'ffmpeg:': ['ffmpeg'],
  'gst:': ['gst'],
  'drm:': ['drm'],
  'libcamera:': ['libcamera', 'drm', 'v4l2'],
};

export interface NamedFormat {
  readonly spec: FormatSpec;
  /** Present where the name means other bytes in another project. */
  readonly note?: string;
}

/** Finds a format by any of its names, or says which names are nearest. */
export function lookUpFormat(text: string): NamedFormat {
  const given = text.trim();
  const prefix = Object.keys(PREFIXES).find((candidate) => given.toLowerCase().startsWith(candidate));
  const name = given.slice(prefix?.length ?? 0);
  const meanings = (prefix ? PREFIXES[prefix] : ALL_VOCABULARIES).flatMap((vocabulary) => {
    const spec = vocabulary === 'fourcc' ? findByFourcc(name) : findByName(name, vocabulary);
    return spec ? [{ spec, vocabulary }] : [];
  });
  if (meanings.length === 0)
    throw new InputError(`unknown format "${given}"; the nearest names are ${nearestNames(name).join(', ')}`);

  const [taken] = meanings;
  const rival = prefix ? undefined : meanings.find(({ spec }) => bytesOf(spec) !== bytesOf(taken.spec));
  if (!rival) return { spec: taken.spec };
  const note =
    `"${given}" was taken as ${taken.spec.name} (${VOCABULARIES[taken.vocabulary]}); ` +
    `in ${VOCABULARIES[rival.vocabulary]} it means ${rival.spec.name}, which is ${rival.vocabulary}:${given}`;
  return { spec: taken.spec, note };
}

/** The format with this 32-bit V4L2 code, if it is in the table. */
export function formatWithCode(code: number): FormatSpec | undefined {
  const fourcc = fourccText(code);
  return FORMAT_TABLE.find((spec) => spec.fourcc === fourcc);
}

export function fourccText(code: number): string {
  const letters = String.fromCharCode(...[0, 8, 16, 24].map((shift) => (code >>> shift) & 0x7f));
  return code >>> 31 ? `${letters}-BE` : letters;
}

export function fourccCode(fourcc: string): number {
  const code = [0, 1, 2, 3].reduce((sum, index) => sum | (fourcc.charCodeAt(index) << (8 * index)), 0);
  return (fourcc.endsWith('-BE') ? code | 0x80000000 : code) >>> 0;
}

/** Every name of a format, without vocabulary prefixes. */
export function spellingsOf(spec: FormatSpec): string[] {
  const aliases = spec.aliases.map((alias) => alias.slice(alias.indexOf(':') + 1));
  return [spec.name, ...(spec.fourcc ? [spec.fourcc.trim()] : []), ...aliases];
}

function findByName(name: string, vocabulary: Vocabulary): FormatSpec | undefined {
  const wanted = `${vocabulary}:${name}`.toLowerCase();
  const isWanted = (alias: string): boolean => alias.toLowerCase() === wanted;
  return FORMAT_TABLE.find((spec) => isWanted(`v4l2:${spec.name}`) || spec.aliases.some(isWanted));
}

function findByFourcc(name: string): FormatSpec | undefined {
  const bare = (fourcc = ''): string => fourcc.replaceAll(' ', '');
  const matches = FORMAT_TABLE.filter(
    (spec) => spec.fourcc && bare(spec.fourcc).toLowerCase() === bare(name).toLowerCase(),
  );
  if (matches.length <= 1) return matches[0];
  const exact = matches.find((spec) => bare(spec.fourcc) === bare(name));
  if (exact) return exact;
  const choices = matches.map((spec) => `${spec.fourcc} (${spec.name})`).join(' or ');
  throw new InputError(`format "${name}" could be ${choices}; case tells these fourccs apart`);
}

function nearestNames(name: string): string[] {
  const wanted = name.toLowerCase().slice(0, 64);
  const spellings = new Map<string, string>();
  for (const spelling of FORMAT_TABLE.flatMap(spellingsOf))
    if (!spellings.has(spelling.toLowerCase())) spellings.set(spelling.toLowerCase(), spelling);
  // Sorted letters break ties in favour of a transposition, such as NV12 for VN12.
  const letters = (text: string): string => [...text].sort().join('');
  const cost = (key: string): number => distance(wanted, key) + distance(letters(wanted), letters(key));
  return [...spellings]
    .map(([key, spelling]) => ({ spelling, cost: cost(key) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 4)
    .map(({ spelling }) => spelling);
}

/** Equal for two formats whose frames have the same bytes. */
function bytesOf({ planes, lineOrder, mosaic }: FormatSpec): string {
  return JSON.stringify([planes, lineOrder, mosaic]);
}
