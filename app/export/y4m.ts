/** YUV4MPEG2: planar frames behind a line of text. */
import { isGreyPicture } from '../colour/check-display';
import type { Display } from '../colour/display';
import { findComponent, type PixelFormat } from '../formats/format';
import type { Suggestions } from '../hints/hint';
import { InputError } from '../input-error';
import type { Layout } from '../layout/layout';
import { resolveFormat } from '../layout/resolve';
import type { Cut } from './cut';
import { ascii, withFrameHeader, type FrameWriter } from './frame-writer';
import { rawWriter, targetLayout } from './raw';
import type { ExportRequest } from './request';

const SAMPLINGS: Partial<Record<string, string>> = { '2x2': '420', '2x1': '422', '4x1': '411', '1x1': '444' };
const SITINGS = { centred: 'jpeg', left: 'mpeg2', 'top-left': 'paldv' };
const DEFAULT_RATE = { numerator: 25, denominator: 1 };
const DEPTHS = { mono: [8, 9, 10, 12, 16], colour: [8, 9, 10, 12, 14, 16] };

export function y4mWriter(from: Layout, display: Display, cut: Cut, request: ExportRequest): FrameWriter {
  const { to = {}, depth, suggestions = {} } = request;
  const { frameRate = suggestions.frameRate ?? DEFAULT_RATE } = request;
  if (to.strides || to.rows) throw new InputError('Y4M has no padding, so it takes no stride or stored rows');
  const like = to.format === undefined ? from.format : resolveFormat(to.format);
  if (to.format !== undefined && like.model !== 'yuv' && like.model !== 'grey')
    throw new InputError(`Y4M holds YUV or grey, not ${like.name}`);
  const isMono = to.format === undefined ? isGreyPicture(from, display) : like.model === 'grey';
  const { format, tag } = nearestSampling(like, isMono, depth ?? like.components[0].bits);
  const layout = targetLayout(from, display, cut, { ...to, format });
  const { matrix, range } = layout.colour;
  const siting =
    display.chroma === 'left' || display.chroma === 'centred' ? display.chroma : suggestions.chromaSiting;
  const tags = [
    `W${cut.width} H${cut.height} F${frameRate.numerator}:${frameRate.denominator}`,
    `I${interlacing(suggestions, display, cut)} A${pixelAspect(suggestions, display, cut)}`,
    `C${tag}${tag === '420' ? SITINGS[siting ?? 'centred'] : ''} XCOLORRANGE=${range.toUpperCase()}`,
  ];
  return {
    ...withFrameHeader(ascii('FRAME\n'), rawWriter(from, layout, display, cut)),
    fileHeader: ascii(`YUV4MPEG2 ${tags.join(' ')}\n`),
    notes:
      matrix === 'bt601' || isMono
        ? []
        : [`Y4M cannot state its matrix, so tell the reader that it is ${matrix}`],
  };
}

/** The least sampling and depth in Y4M that lose nothing of a format. */
function nearestSampling(
  like: PixelFormat,
  isMono: boolean,
  wantedBits: number,
): { format: string; tag: string } {
  const bits = DEPTHS[isMono ? 'mono' : 'colour'].find((depth) => depth >= wantedBits) ?? 16;
  if (isMono)
    return bits === 8
      ? { format: 'GREY', tag: 'mono' }
      : { format: `ffmpeg:gray${bits}le`, tag: `mono${bits}` };
  const { subX = 1, subY = 1 } = findComponent(like, 'Cb') ?? {};
  const own = SAMPLINGS[`${subX}x${subY}`] ?? (subX > 1 ? '420' : '444');
  if (bits === 8) return { format: `ffmpeg:yuv${own}p`, tag: own };
  const tag = `${own === '411' ? '422' : own}p${bits}`;
  return { format: `ffmpeg:yuv${tag}le`, tag };
}

/** Which field is older: t or b, p for none, and ? where it is not known. */
function interlacing(
  { fieldOrder = 'progressive' }: Suggestions,
  { field = 'woven' }: Display,
  cut: Cut,
): string {
  if (field !== 'woven' || ['progressive', 'top', 'bottom', 'alternate'].includes(fieldOrder)) return 'p';
  if (cut.transposed || !/-(tb|bt)$/.test(fieldOrder)) return '?';
  const firstRow = cut.region.y + (cut.flipY ? cut.region.height - 1 : 0);
  return fieldOrder.endsWith('tb') === (firstRow % 2 === 0) ? 't' : 'b';
}

function pixelAspect({ pixelAspect: aspect }: Suggestions, { field = 'woven' }: Display, cut: Cut): string {
  if (!aspect) return '0:0';
  const sides = [aspect.numerator, aspect.denominator * (field === 'woven' ? 1 : 2)];
  return (cut.transposed ? sides.reverse() : sides).join(':');
}
