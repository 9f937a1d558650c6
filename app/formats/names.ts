import { distance } from 'fastest-levenshtein';
import { InputError } from '../input-error';
import type { FormatSpec } from './format';
import { LOOKALIKES } from './lookalikes';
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
  gst_video_format_: ['gst'],
  av_pix_fmt_: ['ffmpeg'],
  'drm:': ['drm'],
  drm_format_: ['drm'],
  'other:': ['other'],
  'libcamera:': ['libcamera', 'drm', 'v4l2'],
};

interface NamedFormat {
  readonly spec: FormatSpec;
  /** Present where the name means other bytes in another project. */
  readonly note?: string;
}

/** Finds a format by any of its names, or says which names are nearest. */
export function lookUpFormat(text: string): NamedFormat {
  const found = findFormat(text);
  if (found) return found;
  const nearest = nearestNames(splitPrefix(text).name).join(', ');
  throw new InputError(`unknown format "${text.trim().slice(0, 64)}"; the nearest names are ${nearest}`);
}

/** As `lookUpFormat`, for text that may well be no format's name. */
export function findFormat(text: string): NamedFormat | undefined {
  const { vocabularies, name } = splitPrefix(text);
  const [taken, ...others] = (vocabularies ?? ALL_VOCABULARIES).flatMap((vocabulary) => {
    const spec = vocabulary === 'fourcc' ? findByFourcc(name) : nameIndex().get(keyOf(vocabulary, name));
    return spec ? [{ spec, vocabulary }] : [];
  });
  if (!taken) return undefined;
  const found: NamedFormat = { spec: taken.spec };
  if (vocabularies) return found;

  const rival = others.find(({ spec }) => bytesOf(spec) !== bytesOf(taken.spec));
  const warning = rival
    ? `in ${VOCABULARIES[rival.vocabulary]} it means ${rival.spec.name}`
    : LOOKALIKES.get(name.toLowerCase());
  if (!warning) return found;
  return {
    ...found,
    note: `"${name}" was taken as ${taken.spec.name} (${VOCABULARIES[taken.vocabulary]}); ${warning}`,
  };
}

/** FFmpeg's yuvj names state a range as well. */
export function rangeOfName(text: string): 'full' | undefined {
  return /yuvj4/i.test(text) ? 'full' : undefined;
}

/** What a user who typed this name should hear: a rival meaning, and whatever the format assumes. */
export function formatNameNotes(text: string): string[] {
  const { spec, note } = lookUpFormat(text);
  return [...(note ? [note] : []), ...caveatNotes(spec)];
}

export function caveatNotes({ name, caveat }: FormatSpec): string[] {
  return caveat ? [`${name}: ${caveat}`] : [];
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

/** Quotes are dropped, since v4l2-ctl prints them around a fourcc and they get pasted along. */
function splitPrefix(text: string): { vocabularies?: Vocabulary[]; name: string } {
  const given = text.trim().replace(/^(['"])(.*)\1$/, '$2');
  const prefix = Object.keys(PREFIXES).find((candidate) => given.toLowerCase().startsWith(candidate));
  return {
    vocabularies: prefix ? PREFIXES[prefix] : undefined,
    name: given.slice(prefix?.length ?? 0).trim(),
  };
}

function keyOf(vocabulary: Vocabulary, name: string): string {
  return `${vocabulary}:${name.toLowerCase()}`;
}

let byName: Map<string, FormatSpec> | undefined;

/** Made on first use. A row's own name counts as V4L2's, so that it wins over every other spelling. */
function nameIndex(): Map<string, FormatSpec> {
  if (byName) return byName;
  byName = new Map();
  for (const spec of FORMAT_TABLE) {
    byName.set(keyOf('v4l2', spec.name), spec);
    for (const alias of spec.aliases) byName.set(alias.toLowerCase(), spec);
  }
  return byName;
}

function findByFourcc(name: string): FormatSpec | undefined {
  if (/^0x[\da-f]{8}$/i.test(name)) return formatWithCode(Number(name));
  const bare = (fourcc = ''): string => fourcc.replaceAll(' ', '');
  const wanted = bare(name).toLowerCase();
  if (wanted.replace(/-be$/, '').length > 4) return undefined;
  const matches = FORMAT_TABLE.filter(({ fourcc }) => fourcc && bare(fourcc).toLowerCase() === wanted);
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
