/** What a file's name says of its layout. Names lie, so this is a hint for the content to bear out. */
import type { FormatSpec } from '../formats/format';
import { findFormat, lookUpFormat, rangeOfName } from '../formats/names';
import { formatsAtDepth } from '../formats/recode';
import { unlessRefused } from '../input-error';
import { MAX_SIDE, type LayoutRequest } from '../layout/layout';
import { withoutBlanks } from '../layout/request';
import { ratioOf, type LayoutHint } from './hint';

export interface NameHint extends LayoutHint {
  /** True where the name only narrows the format down, as ".yuv" does, and the likeliest was taken. */
  readonly formatIsGuess: boolean;
}

/** What is known of a layout that nobody has stated in full. Plain data. */
export interface Clues {
  /** What the user, a sidecar or a header stated. No guess may change it. */
  readonly known: LayoutRequest;
  /** What the name says, with `known` laid over its request. */
  readonly named: NameHint;
}

// prettier-ignore
const NAMED_SIZES = new Map<string, readonly [number, number]>(Object.entries({
  sqcif: [128, 96], qcif: [176, 144], cif: [352, 288], '4cif': [704, 576], sif: [352, 240],
  qqvga: [160, 120], qvga: [320, 240], vga: [640, 480], svga: [800, 600], xga: [1024, 768],
  '360p': [640, 360], '576p': [720, 576], '576i': [720, 576], '720p': [1280, 720],
  '1080p': [1920, 1080], '1080i': [1920, 1080], fhd: [1920, 1080], '1440p': [2560, 1440],
  '2160p': [3840, 2160], uhd: [3840, 2160], '4k': [3840, 2160],
}));

/** In a file's name these mean planar YUV, whatever V4L2 calls by them. */
// prettier-ignore
const PLANAR_WORDS = new Map(Object.entries({
  420: 'YUV420', p420: 'YUV420', '420p': 'YUV420', 422: 'YUV422P', p422: 'YUV422P',
  444: 'YUV444M', p444: 'YUV444M', '444p': 'YUV444M', yuv444: 'YUV444M', y444: 'YUV444M', yuv400: 'GREY',
}));
/** Words that name a format only where no other does. */
// prettier-ignore
const VAGUE_WORDS = new Map(Object.entries({
  yuv: 'YUV420', rgb: 'RGB24', bgr: 'BGR24', gray: 'GREY', grey: 'GREY', mono: 'GREY', bayer: 'SRGGB8',
}));

export function hintFromName(name: string): NameHint {
  const lower = name.toLowerCase();
  const { size, rest } = takeSize(lower);
  const { formatIsGuess, ...storage } = storageIn(name, rest);
  const stride = numberAfter(lower, 'stride|pitch|bpl|bytesperline');
  const rows = numberAfter(lower, 'scanlines?|vstride|sliceheight');
  const matrix = (['bt601', 'bt709', 'bt2020'] as const).find((each) => wordsOf(lower).includes(each));
  const rate =
    /(\d+)[_-]?(?:fps|hz)(?![a-z])/.exec(lower) ?? /(?:\d[x×]\d+_|0p)(24|25|30|50|60|120)[._-]/.exec(lower);
  const request = {
    ...storage,
    ...size,
    strides: stride ? [stride] : undefined,
    rows: rows ? [rows] : undefined,
    matrix,
  };
  return {
    request: withoutBlanks(request),
    formatIsGuess,
    suggestions: { frameRate: ratioOf(Number(rate?.[1]), 1) },
    notes: [],
  };
}

function wordsOf(text: string): string[] {
  return text.split(/[^a-z\d]+/i).filter(Boolean);
}

function numberAfter(text: string, labels: string): number | undefined {
  const match = new RegExp(`(?<![a-z])(?:${labels})[\\[(_=-]?(\\d{1,9})(?!\\d)`).exec(text);
  return match ? Number(match[1]) : undefined;
}

/** The size, and the name without it, so that a side of 420 does not pass for a format. */
function takeSize(name: string): { size: LayoutRequest; rest: string } {
  const patterns = [
    /(?<![\d])([1-9]\d*)\s?[x×*]\s?([1-9]\d*)/g,
    /(?<![a-z])w(?:idth)?[[(_=-]?(\d+)[\])]?[_ ,.x-]?h(?:eight)?[[(_=-]?(\d+)/g,
    // A bare pair could be a date or a count, so each side needs three or four digits and nothing like it beside.
    /(?<![a-z\d]|(?<![a-z\d])\d+_)([1-9]\d{2,3})_([1-9]\d{2,3})(?![a-z\d]|_\d+(?![a-z\d]))/g,
  ];
  for (const pattern of patterns) {
    const sizes = [...name.matchAll(pattern)].filter(([, ...sides]) =>
      sides.every((side) => Number(side) >= 1 && Number(side) <= MAX_SIDE),
    );
    // Of two, the later is a scaler's output, unless it is a tile's or a binning's few pixels.
    const match =
      sizes.findLast(([, width, height]) => Number(width) > 32 && Number(height) > 32) ?? sizes.at(0);
    if (match)
      return {
        size: { width: Number(match[1]), height: Number(match[2]) },
        rest: name.replace(match[0], '_'),
      };
  }
  const named = wordsOf(name).flatMap((word) => NAMED_SIZES.get(word.replace(/(?<=0[pi])\d+$/, '')) ?? []);
  return { size: named.length > 0 ? { width: named[0], height: named[1] } : {}, rest: name };
}

function storageIn(name: string, rest: string): LayoutRequest & { formatIsGuess: boolean } {
  const words = wordsOf(rest);
  const mipiBits = /(?:raw_?mipi|mipi_?(?:raw)?)(10|12|14)/.exec(rest)?.[1];
  const rawBits = /(?<![a-z])raw(8|10|12|14|16)(?!\d)/.exec(rest)?.[1];
  const named = formatIn(words, wordsOf(name));
  const vague = mipiBits || rawBits ? 'SRGGB8' : words.map((word) => VAGUE_WORDS.get(word)).find(Boolean);
  const format = named ?? vague;
  if (format === undefined) return { formatIsGuess: false };

  const { spec } = lookUpFormat(format);
  const [, justified, end] = /(?<![a-z\d])(9|1[0-5])([ml])sb/.exec(rest) ?? [];
  const bits =
    mipiBits ??
    justified ??
    rawBits ??
    /(?<![a-z\d])(9|1[0246])[_-]?(?:bits?|bpc|b)(?![a-z])/.exec(rest)?.[1];
  const deeper =
    spec.planes[0].coding.kind === 'byte' && bits
      ? atDepth(spec, Number(bits), mipiBits !== undefined)
      : undefined;
  const shift = deeper?.planes[0].coding.kind === 'word' && end === 'm' ? 16 - Number(justified) : undefined;
  return {
    format: (deeper ?? spec).name,
    shift,
    range: rangeOfName(format),
    formatIsGuess: named === undefined,
  };
}

function atDepth(spec: FormatSpec, bits: number, isMipi: boolean): FormatSpec | undefined {
  return formatsAtDepth(spec, bits).find(
    ({ planes: [{ coding }] }) => !isMipi || (coding.kind === 'packed' && coding.packing === 'mipi'),
  );
}

/** The last format that the words name, since "nv12_to_rgb24" holds the latter. Names such as NV12_4L4 span words. */
function formatIn(words: readonly string[], asWritten: readonly string[]): string | undefined {
  let [found, sampling]: (string | undefined)[] = [];
  for (let start = 0; start < words.length; start++) {
    for (let length = Math.min(3, words.length - start); length > 0; length--) {
      const phrase = words.slice(start, start + length).join('_');
      const spelt = asWritten.find((word) => word.toLowerCase() === phrase) ?? phrase;
      const format = PLANAR_WORDS.get(phrase) ?? formatCalled(spelt, start === words.length - 1);
      if (!format) continue;
      // A bare 420 may be a count, and needs ".yuv" or the like to back it.
      if (/^\d+p?$/.test(phrase)) sampling = words.includes('yuv') ? format : undefined;
      else found = format;
      start += length - 1;
      break;
    }
  }
  return found ?? sampling;
}

function formatCalled(word: string, isEnding: boolean): string | undefined {
  if (VAGUE_WORDS.has(word.toLowerCase()) || /^0x/.test(word)) return undefined;
  if (word.length < 4 && !/^(y8|[yz]1[0246])$/i.test(word)) return undefined;
  // People who write rgba8888 or rgb888 in a name mean the order of the bytes, not DRM's.
  const spec = unlessRefused(() => findFormat(`other:${word}`) ?? findFormat(word))?.spec;
  // A codec in the middle of a name says where the frames came from.
  if (!spec || (spec.model === 'opaque' && !isEnding)) return undefined;
  return rangeOfName(word) ? word : spec.name;
}
