import type { Coding } from '../coding';
import type { Channel, FormatSpec } from '../format';
import { block, BYTE, CRU_CAVEAT, lowBits, packed, plane, row, type Shape } from './vocabulary';

/** Gr is the green in red's rows, and Gb the green in blue's. */
const PHASES: readonly (readonly [string, readonly Channel[]])[] = [
  ['BGGR', ['B', 'Gb', 'Gr', 'R']],
  ['GBRG', ['Gb', 'B', 'R', 'Gr']],
  ['GRBG', ['Gr', 'R', 'B', 'Gb']],
  ['RGGB', ['R', 'Gr', 'Gb', 'B']],
];

/** One row for each phase. A # in a name stands for the phase; `fourccs` are in the order of PHASES. */
function fourPhases(
  name: string,
  fourccs: string,
  coding: Coding,
  aliases = '',
  extra?: Partial<Shape>,
): FormatSpec[] {
  return PHASES.map(([phase, sites], index) => {
    const planes = [{ ...plane('Mosaic', coding), name: phase }];
    const shape: Shape = { model: 'bayer', planes, mosaic: { size: 2, sites }, ...extra };
    const spelt = aliases.replace(/(?<=libcamera:S)#/g, phase).replaceAll('#', phase.toLowerCase());
    return row(name.replace('#', phase), fourccs.split(' ')[index] || undefined, shape, spelt);
  });
}

/** The same storage behind a filter whose every site covers 2x2 pixels. */
function quad({ name, planes, mosaic, strideAlignment }: FormatSpec): FormatSpec {
  const small = mosaic?.sites ?? [];
  const sites = Array.from({ length: 16 }, (_, site) => small[2 * (site >> 3) + ((site >> 1) & 1)]);
  return row(`QUAD_${name}`, undefined, {
    model: 'bayer',
    planes,
    mosaic: { size: 4, sites },
    strideAlignment,
  });
}

// prettier-ignore
const PLAIN: FormatSpec[] = [
  ...fourPhases('S#8',       'BA81 GBRG GRBG RGGB', BYTE, 'ffmpeg:bayer_#8 gst:#'),
  ...fourPhases('S#10',      'BG10 GB10 BA10 RG10', lowBits(10), 'gst:#10le'),
  ...fourPhases('S#12',      'BG12 GB12 BA12 RG12', lowBits(12), 'gst:#12le'),
  ...fourPhases('S#14',      'BG14 GB14 GR14 RG14', lowBits(14), 'gst:#14le'),
  ...fourPhases('S#16',      'BYR2 GB16 GR16 RG16', lowBits(16), 'ffmpeg:bayer_#16le ffmpeg:bayer_#16 gst:#16le'),
  ...fourPhases('S#10P',     'pBAA pGAA pgAA pRAA', packed(10, 'mipi'), 'libcamera:S#10_CSI2P'),
  ...fourPhases('S#12P',     'pBCC pGCC pgCC pRCC', packed(12, 'mipi'), 'libcamera:S#12_CSI2P'),
  ...fourPhases('S#14P',     'pBEE pGEE pgEE pREE', packed(14, 'mipi'), 'libcamera:S#14_CSI2P'),
  ...fourPhases('IPU3_S#10', 'ip3b ip3g ip3G ip3r', block(10, 32), 'libcamera:S#10_IPU3', { strideAlignment: 64 }),
];

const A_LAW = { caveat: 'its A-law curve is not published, so the 8-bit codes are shown as stored' };
const DPCM = {
  caveat: 'its predictor is not published, so the stored differences are shown, not the picture',
};

// prettier-ignore
export const BAYER: FormatSpec[] = [
  ...PLAIN,
  ...fourPhases('S#10ALAW8', 'aBA8 aGA8 agA8 aRA8', BYTE, '', A_LAW),
  ...fourPhases('S#10DPCM8', 'bBA8 bGA8 BD10 bRA8', BYTE, '', DPCM),
  ...fourPhases('S#16_BE',   '', lowBits(16, 'be'), 'ffmpeg:bayer_#16be gst:#16be'),
  ...[10, 12, 14].flatMap((bits) => fourPhases(`CRU_S#${bits}`, '', block(bits, 8), '', { caveat: CRU_CAVEAT })),
];

export const QUAD_BAYER: FormatSpec[] = PLAIN.map(quad);
