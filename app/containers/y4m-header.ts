/** The first line of a YUV4MPEG2 file. */
import { findFormat } from '../formats/names';
import { ratioOf, type ChromaSiting, type FieldOrder, type LayoutHint, type Ratio } from '../hints/hint';
import { MAX_SIDE } from '../layout/layout';
import { withoutBlanks } from '../layout/request';
import { excerpt } from '../text/decode';

export const Y4M_MAGIC = 'YUV4MPEG2';

const EIGHT_BIT = new Map<string, readonly [format: string, siting?: ChromaSiting]>([
  ['420jpeg', ['YUV420', 'centred']],
  ['420', ['YUV420', 'centred']],
  ['420mpeg2', ['YUV420', 'left']],
  ['420paldv', ['YUV420', 'top-left']],
  ['411', ['YUV411P', 'left']],
  ['422', ['YUV422P', 'left']],
  ['444', ['YUV444M']],
  ['444alpha', ['yuva444p']],
  ['mono', ['GREY']],
]);

const FIELD_TAGS = new Map<string, FieldOrder>([
  ['p', 'progressive'],
  ['t', 'interlaced-tb'],
  ['b', 'interlaced-bt'],
  ['m', 'mixed'],
]);

interface Y4mHeader extends LayoutHint {
  /** Why the line gives no whole layout. The request holds what it does give. */
  readonly fault?: string;
}

/** `line` starts with the magic word and has no line feed. */
export function parseY4mHeader(line: string): Y4mHeader {
  const tags = line.slice(Y4M_MAGIC.length).trim().split(/\s+/);
  const tag = (start: string): string | undefined =>
    tags.findLast((each) => each.startsWith(start))?.slice(start.length);
  const samples = tag('C') ?? tag('XYSCSS=') ?? '420jpeg';
  const [format, chromaSiting] = samplesNamed(samples.toLowerCase());
  const [width, height] = [sideOf(tag('W')), sideOf(tag('H'))];
  const range = (['full', 'limited'] as const).find((each) => each === tag('XCOLORRANGE=')?.toLowerCase());
  return {
    request: withoutBlanks({ format, ...(width && height && { width, height }), range }),
    suggestions: {
      frameRate: ratioIn(tag('F')),
      pixelAspect: ratioIn(tag('A')),
      chromaSiting,
      fieldOrder: FIELD_TAGS.get(tag('I') ?? '?'),
    },
    notes: [],
    fault:
      sideFault('W', 'width', tag('W')) ??
      sideFault('H', 'height', tag('H')) ??
      (format ? undefined : `its Y4M header has the unknown sample layout C${excerpt(samples)}`),
  };
}

function samplesNamed(name: string): readonly [format?: string, siting?: ChromaSiting] {
  const [, sampling, bits] = /^(mono|4\d\dp)(\d+)$/.exec(name) ?? [];
  if (!sampling) return EIGHT_BIT.get(name) ?? [];
  const stem = sampling === 'mono' ? 'gray' : `yuv${sampling}`;
  return [findFormat(`ffmpeg:${stem}${bits}le`)?.spec.name, sampling === '422p' ? 'left' : undefined];
}

function sideOf(text = ''): number | undefined {
  return /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_SIDE ? Number(text) : undefined;
}

function sideFault(letter: string, side: string, text: string | undefined): string | undefined {
  if (text === undefined) return `its Y4M header has no ${side} (${letter})`;
  return sideOf(text)
    ? undefined
    : `its Y4M header gives the ${side} ${letter}${excerpt(text)}, outside 1 to ${MAX_SIDE} pixels`;
}

function ratioIn(text = ''): Ratio | undefined {
  const [numerator, denominator = '1'] = text.split(':');
  return ratioOf(Number(numerator), Number(denominator));
}
