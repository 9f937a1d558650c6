/** Turns a family's stand-in into the exact format, and lists the formats that the bytes cannot tell from it. */

import { LayoutError, type Layout, type LayoutRequest } from '../layout/layout';
import { fullRequest, withoutBlanks } from '../layout/request';
import { resolveFormat, tryLayout } from '../layout/resolve';
import { readSampleRow } from '../samples/rows';
import { pixelFormat } from './pixels';
import { spread } from './series';

import { bitsInUse, sampleRows, wordUse } from './words';

export interface Naming {
  readonly layout: Layout;
  readonly reasons: readonly string[];
  /** The same bytes with the channels in another order. */
  readonly neighbours: readonly Layout[];
}

/** Formats that differ only in the order of channels that look alike. The more common comes first. */
const TWINS =
  `NV12 NV21, NV16 NV61, NV24 NV42, YUV420 YVU420, YUV422P YVU422M, YUV444M YVU444M, YUV410 YVU410,
  YUYV YVYU, UYVY VYUY, RGB24 BGR24, ABGR32 RGBA32, XBGR32 RGBX32, ARGB32 BGRA32, XRGB32 BGRX32,
  RGB48 BGR48, XRGB555 XBGR555, ARGB555 ABGR555, XRGB444 XBGR444, ARGB444 ABGR444`
    .split(',')
    .map((pair) => pair.trim().split(' '));

/** `bytes` begin at the frame. */
export function nameFormat(layout: Layout, bytes: Uint8Array, known: LayoutRequest): Naming {
  const colour = withoutBlanks({ matrix: known.matrix, range: known.range });
  const vary = (from: Layout, change: LayoutRequest): Layout => {
    const varied = tryLayout({
      ...fullRequest(from),
      matrix: undefined,
      range: undefined,
      ...change,
      ...colour,
    });
    return varied instanceof LayoutError ? from : varied;
  };
  if (known.format !== undefined) return { layout: vary(layout, {}), reasons: [], neighbours: [] };

  const reasons: string[] = [];
  let named = vary(layout, {});
  for (const refine of [nameWords, namePixels, nameMosaic]) {
    const { change, reason } = refine(named, bytes, known) ?? {};
    if (change) named = vary(named, change);
    if (reason) reasons.push(reason);
  }
  const neighbours = twinsOf(named.format.name).map((format) => vary(named, { format }));
  return { layout: named, reasons, neighbours: neighbours.filter((each) => each !== named) };
}

/** The phase with red and blue exchanged comes first, since the greens' diagonal was measured. */
function twinsOf(name: string): string[] {
  if (name.includes('RGGB')) return ['BGGR', 'GRBG', 'GBRG'].map((phase) => name.replace('RGGB', phase));
  if (name.includes('GRBG')) return ['GBRG', 'RGGB', 'BGGR'].map((phase) => name.replace('GRBG', phase));
  return TWINS.find((pair) => pair.includes(name))?.filter((other) => other !== name) ?? [];
}

type Refinement = { change: LayoutRequest; reason?: string } | undefined;

function nameWords(layout: Layout, bytes: Uint8Array, known: LayoutRequest): Refinement {
  const { format } = layout;
  const { coding } = format.planes[0];
  if (coding.kind !== 'word') return undefined;
  const found = wordUse(bitsInUse(sampleRows(layout, bytes, format.components[0], 128)) << coding.shift);
  const { bits = found.bits, shift = Math.min(found.shift, 16 - bits) } = known;
  const byDepth: Record<string, string> = {
    SRGGB16: `SRGGB${bits}`,
    Y16: bits === 16 && coding.endian === 'be' ? 'Y16_BE' : `Y${bits}`,
    P010: `P0${bits === 14 ? 16 : bits}`,
    yuv420p16le: `yuv420p${bits}le`,
    yuv422p16le: `yuv422p${bits}le`,
    yuv444p16le: `yuv444p${bits}le`,
    Y216: `Y2${bits === 14 ? 16 : bits}`,
  };
  const name = (bits >= 10 && bits % 2 === 0 && byDepth[format.name]) || format.name;
  const own = resolveFormat(name).planes[0].coding;
  const isOwn = own.kind === 'word' && own.bits === bits && own.shift === shift;
  const endian = own.kind === 'word' && own.endian === coding.endian ? undefined : coding.endian;
  const order = coding.endian === 'le' ? 'little' : 'big';
  return {
    change: { format: name, bits: isOwn ? undefined : bits, shift: isOwn ? undefined : shift, endian },
    reason: `the samples lie in bits ${shift} to ${shift + bits - 1} of ${order}-endian words`,
  };
}

function namePixels(layout: Layout, bytes: Uint8Array): Refinement {
  if (!['RGB24', 'ABGR32', 'ARGB32'].includes(layout.format.name)) return undefined;
  const { format, filler } = pixelFormat(layout, bytes);
  return { change: { format }, reason: filler && `the ${filler} byte of each pixel holds no colour` };
}

function nameMosaic(layout: Layout, bytes: Uint8Array): Refinement {
  if (!layout.format.mosaic) return undefined;
  const [main, other] = diagonalDifferences(layout, bytes);
  const format = layout.format.name.replace('RGGB', main < other ? 'GRBG' : 'RGGB');
  return { change: { format }, reason: 'samples form a 2x2 mosaic with two alike on a diagonal: the greens' };
}

/**
 * How much the samples differ along each diagonal of a 2x2 cell: first the one through its top left. Differences are
 * summed along a run, in which detail cancels and colour does not.
 */
export function diagonalDifferences(layout: Layout, bytes: Uint8Array): [number, number] {
  const [upper, lower] = [new Uint16Array(layout.width), new Uint16Array(layout.width)];
  const run = 32;
  const sums: [number, number] = [0, 0];
  for (const cell of spread(0, layout.height >> 1, 32)) {
    readSampleRow(layout, bytes, layout.format.components[0], 2 * cell, upper);
    readSampleRow(layout, bytes, layout.format.components[0], 2 * cell + 1, lower);
    for (let start = 0; start < layout.width; start += run) {
      let [main, other] = [0, 0];
      for (let x = start; x + 1 < Math.min(start + run, layout.width); x += 2) {
        main += upper[x] - lower[x + 1];
        other += upper[x + 1] - lower[x];
      }
      sums[0] += Math.abs(main);
      sums[1] += Math.abs(other);
    }
  }
  return sums;
}
