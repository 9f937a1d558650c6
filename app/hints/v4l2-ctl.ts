/** Reads the output of `v4l2-ctl -V` or `--all`, among whatever else was copied from the terminal. */
import { InputError } from '../input-error';
import { colourCodesNamed, colourNotes } from '../live/driver-colour';
import { excerpt } from '../text/decode';
import type { DriverReport } from './driver-report';
import { ratioOf, type FieldOrder, type Ratio } from './hint';

const LABELS =
  'Width/Height|Pixel Format|Field|Number of planes|Bytes per Line|Size Image|Colorspace|Transfer Function|YCbCr(?:/HSV)? Encoding|Quantization|Flags|Plane \\d';
/** A value ends with its line, or at the next label where a text box has joined the lines. */
const ENTRY = new RegExp(`(${LABELS}) ?:(.{0,200}?)(?=(?:${LABELS}) ?:|$)`, 'gim');
const HEADING = /Format ((?:Video|VBI|Sliced VBI|SDR|Metadata) [A-Za-z ]{1,30}):/g;

/** Of a long log, only the last formats are looked at. */
const MOST_BLOCKS = 1000;

const FIELDS = new Map<string, FieldOrder>(
  Object.entries({
    none: 'progressive',
    top: 'top',
    bottom: 'bottom',
    interlaced: 'interlaced',
    'sequential top-bottom': 'sequential-tb',
    'sequential bottom-top': 'sequential-bt',
    alternating: 'alternate',
    'interlaced top-bottom': 'interlaced-tb',
    'interlaced bottom-top': 'interlaced-bt',
  } as const),
);

/** The values of the entries whose labels begin so, in lower case. */
interface Entries {
  all(label: string): string[];
  /** Empty if there is none. */
  first(label: string): string;
}

/** `text` has single spaces and line feeds. Undefined if it holds no format. */
export function parseV4l2Ctl(text: string): DriverReport | undefined {
  const block = formatBlock(text);
  if (block === undefined) return undefined;
  const entries = entriesOf(block);
  const { first } = entries;
  const picture = pictureIn(entries);
  const { notes, ...buffers } = buffersIn(entries);
  const colour = colourCodesNamed({
    colorspace: first('colorspace'),
    transfer: first('transfer'),
    encoding: first('ycbcr'),
    quantization: first('quantization'),
  });
  return {
    ...picture,
    ...buffers,
    payloads: payloadsIn(text),
    compose: composeIn(text),
    colour,
    suggestions: { fieldOrder: FIELDS.get(first('field').toLowerCase()), frameRate: frameRateIn(text) },
    notes: [...notes, ...colourNotes(colour)],
  };
}

function entriesOf(block: string): Entries {
  const entries = [...block.matchAll(ENTRY)].map(([, label, value]) => [label.toLowerCase(), value.trim()]);
  const all = (label: string): string[] =>
    entries.filter(([each]) => each.startsWith(label)).map(([, value]) => value);
  // "(maps to …)" is wrong for formats that v4l2-ctl does not know, so defaults are resolved afresh.
  return { all, first: (label) => (all(label).at(0) ?? '').replace(/\(maps to.*/i, '').trim() };
}

function pictureIn({ first }: Entries): Pick<DriverReport, 'fourcc' | 'width' | 'height'> {
  const [, width, height] =
    /^(\d+) ?\/ ?(\d+)(?![\d.,])/.exec(first('width')) ??
    refuse('Width/Height', first('width'), 'two numbers, such as 1920/1080');
  const [, fourcc] =
    /^['"]([^'"]{1,8})['"]/.exec(first('pixel format')) ??
    refuse('Pixel Format', first('pixel format'), "a fourcc in quotes, such as 'NV12'");
  return { fourcc, width: Number(width), height: Number(height) };
}

function buffersIn({ all, first }: Entries): Pick<DriverReport, 'strides' | 'bufferSizes' | 'notes'> {
  const planes =
    all('number of planes').length > 0 ? countIn('Number of planes', first('number of planes')) : 1;
  const [strides, sizes] = ['Bytes per Line', 'Size Image'].map((label) =>
    all(label.toLowerCase())
      .slice(0, planes)
      .map((value) => countIn(label, value)),
  );
  const notes =
    strides.length < planes
      ? [`the text has Bytes per Line for ${strides.length} of ${planes} planes, so the rest are assumed`]
      : [];
  return { strides, bufferSizes: sizes.length === planes ? sizes : [], notes };
}

/** The last capture format, since a session often shows one before and after setting it. Else the last of any kind. */
function formatBlock(text: string): string | undefined {
  const starts = Array.from(text.matchAll(/Width\/Height ?:/gi), ({ index }) => index).slice(-MOST_BLOCKS);
  const blocks = starts.map((start, index) => {
    const heading = [
      ...text.slice(Math.max(starts[index - 1] ?? 0, start - 200), start).matchAll(HEADING),
    ].at(-1)?.[1];
    const body = text.slice(start, Math.min(starts[index + 1] ?? Infinity, start + 4096));
    return { heading, body: body.split(HEADING)[0] };
  });
  const isCapture = ({ heading }: (typeof blocks)[number]): boolean =>
    heading?.startsWith('Video Capture') ?? true;
  return (blocks.findLast(isCapture) ?? blocks.findLast(({ body }) => /Pixel Format/i.test(body)))?.body;
}

/** From a frame's line under --verbose. The prefix before each offset is not dumped. */
function payloadsIn(text: string): number[] | undefined {
  const [, used, offsets = ''] =
    /cap dqbuf:.{0,40} bytesused: ([\d/]{1,99})(?: offset: ([\d/]{1,99}))?/.exec(text) ?? [];
  return used?.split('/').map((bytes, plane) => Number(bytes) - Number(offsets.split('/')[plane] ?? 0));
}

function frameRateIn(text: string): Ratio | undefined {
  const [, numerator, denominator] = /Frames per second ?: [\d.,]+ \((\d+)\/(\d+)\)/.exec(text) ?? [];
  return ratioOf(Number(numerator), Number(denominator));
}

function composeIn(text: string): DriverReport['compose'] {
  const match =
    /Selection(?: Video Capture)?: compose, Left -?\d+, Top -?\d+, Width (\d+), Height (\d+)/.exec(text);
  return match ? { width: Number(match[1]), height: Number(match[2]) } : undefined;
}

function countIn(label: string, value: string): number {
  return Number((/^\d{1,10}(?![\d.,]| \d)/.exec(value) ?? refuse(label, value, 'a whole number'))[0]);
}

function refuse(label: string, value: string, wanted: string): never {
  throw new InputError(
    value === '' ? `it has no ${label} line` : `its ${label} is "${excerpt(value)}", not ${wanted}`,
  );
}
