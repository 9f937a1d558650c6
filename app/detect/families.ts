/** The formats that detection tries, grouped by what the rows of their first plane look like. */
import { RECODING_KEYS, type Recoding } from '../formats/recode';
import type { LayoutRequest } from '../layout/layout';

export interface Family {
  /** The formats that begin with such rows, each with points for how common it is. The first stands for all. */
  readonly formats: readonly (readonly [name: string, points: number])[];
  readonly recoding: Recoding;
  /** For how common the family is. */
  readonly points: number;
}

function family(points: number, formats: string | Record<string, number>, recoding: Recoding = {}): Family {
  return {
    points,
    recoding,
    formats: typeof formats === 'string' ? [[formats, 0]] : Object.entries(formats),
  };
}

const EIGHT_BIT_PLANES = {
  GREY: 0,
  NV12: 0,
  YUV420: -0.3,
  NV16: -1,
  YUV422P: -1,
  NV24: -1.5,
  YUV444M: -1.5,
  YUV411P: -4,
  YUV410: -4,
};

/** Words are tried at 16 bits and alpha as a channel, so that every bit is paid for. naming.ts narrows them. */
export const LINEAR_FAMILIES: readonly Family[] = [
  family(0, EIGHT_BIT_PLANES),
  family(-2, 'M420'),
  family(0, 'YUYV'),
  family(0, 'UYVY'),
  family(-1, 'RGB24'),
  family(-1, 'ABGR32'),
  family(-1.2, 'ARGB32'),
  family(-1, 'RGB565'),
  family(-1.5, 'RGB565X'),
  family(-3, 'ARGB555'),
  family(-4, 'ARGB555X'),
  family(-4, 'ARGB444'),
  family(-4, 'ARGB2101010'),
  family(-4, 'RGB48'),
  family(-4, 'Y216'),
  family(-1.5, 'SRGGB8'),
  family(
    -0.5,
    { Y16: 0, P010: 0, P210: -2, yuv420p16le: -2, yuv422p16le: -3, yuv444p16le: -3.5 },
    { bits: 16, shift: 0 },
  ),
  family(-2, { Y16: 0, P010: -2 }, { bits: 16, shift: 0, endian: 'be' }),
  family(-1.5, 'SRGGB16'),
  family(-3, 'SRGGB16', { endian: 'be' }),
  family(-1.5, 'SRGGB10P'),
  family(-1.5, 'SRGGB12P'),
  family(-3, 'SRGGB14P'),
  family(-1.5, 'Y10P'),
  family(-1.5, 'Y12P'),
  family(-3, 'SRGGB10P', { packing: 'le' }),
  family(-4, 'SRGGB12P', { packing: 'le' }),
  family(-4, 'SRGGB10P', { packing: 'be' }),
  family(-4, 'SRGGB12P', { packing: 'be' }),
  family(-4, 'NV15'),
];

export const TILED_FAMILIES: readonly Family[] = [
  family(-2, 'NV12_4L4'),
  family(-2, { NV12_16L16: 0, NV12MT_16X16: -2 }),
  family(-2, 'NV12_32L32'),
  family(-2, 'MM21'),
  family(-2, 'NV12MT'),
  family(-3, 'NV12_8L128'),
];

/** The families that agree with what is known. A known format is a family of its own, whatever it is. */
export function familiesFor(known: LayoutRequest, families: readonly Family[]): Family[] {
  const recoding: Recoding = Object.fromEntries(
    RECODING_KEYS.flatMap((key) => (known[key] === undefined ? [] : [[key, known[key]]])),
  );
  if (known.format !== undefined) return [family(0, known.format, recoding)];
  return families.map((each) => ({ ...each, recoding: { ...each.recoding, ...recoding } }));
}
