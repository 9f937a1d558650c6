import type { BitSlice } from './format';

export const ENDIANS = ['le', 'be'] as const;
export type Endian = (typeof ENDIANS)[number];
export const PACKINGS = ['mipi', 'le', 'be'] as const;
export type Packing = (typeof PACKINGS)[number];

/** How a run of samples becomes bytes, whatever channels they belong to. */
export type Coding =
  /** One sample in each byte, or in each 16-bit word: `(word >> shift) & (2^bits - 1)`. */
  | { readonly kind: 'byte'; readonly bits: number; readonly shift: number }
  | { readonly kind: 'word'; readonly bits: number; readonly shift: number; readonly endian: Endian }
  /** No spare bits: MIPI CSI-2, or a little- or big-endian bit stream. */
  | { readonly kind: 'packed'; readonly bits: number; readonly packing: Packing }
  /** Samples from the lowest bit up in a word of `bytes` bytes, little-endian unless told, as in IPU3 and v210. */
  | { readonly kind: 'block'; readonly bits: number; readonly bytes: number; readonly endian?: Endian }
  /** Samples that share one word, with their widths from the top bit down, as in RGB565. */
  | { readonly kind: 'fields'; readonly widths: readonly number[]; readonly endian: Endian }
  /** MediaTek's 80 bytes for 16x4 samples, whose low bits are gathered by column or by row. */
  | { readonly kind: 'mediatek'; readonly lowBits: 'columns' | 'rows' };

/** The shortest run of samples that fills whole bytes. `slices[row][i]` locates sample i of that row. */
interface CodingUnit {
  readonly bytes: number;
  readonly slices: readonly (readonly (readonly BitSlice[])[])[];
}

export function codingUnit(coding: Coding): CodingUnit {
  switch (coding.kind) {
    case 'byte':
      return oneLine(1, 1, () => littleEndianBits(coding.shift, coding.bits));
    case 'word':
      return oneLine(2, 1, () => wordBits(2, coding.shift, coding.bits, coding.endian));
    case 'packed':
      return packedUnit(coding.bits, coding.packing);
    case 'block':
      return oneLine(coding.bytes, Math.floor((coding.bytes * 8) / coding.bits), (i) =>
        wordBits(coding.bytes, i * coding.bits, coding.bits, coding.endian ?? 'le'),
      );
    case 'fields':
      return fieldsUnit(coding.widths, coding.endian);
    case 'mediatek':
      return mediatekUnit(coding.lowBits);
  }
}

export function leastCommonMultiple(a: number, b: number): number {
  let multiple = a;
  while (multiple % b !== 0) multiple += a;
  return multiple;
}

function oneLine(bytes: number, samples: number, locate: (index: number) => BitSlice[]): CodingUnit {
  return { bytes, slices: [Array.from({ length: samples }, (_, index) => locate(index))] };
}

function packedUnit(bits: number, packing: Packing): CodingUnit {
  const bytes = leastCommonMultiple(bits, 8) / 8;
  const samples = (bytes * 8) / bits;
  return oneLine(bytes, samples, (i) => {
    if (packing === 'le') return littleEndianBits(i * bits, bits);
    if (packing === 'be') return wordBits(bytes, (samples - 1 - i) * bits, bits, 'be');
    // MIPI stores each sample's top byte, then all their low bits as one little-endian stream.
    const low = bits - 8;
    return [
      { line: 0, byte: i, shift: 0, bits: 8, to: low },
      ...littleEndianBits(samples * 8 + i * low, low),
    ];
  });
}

function fieldsUnit(widths: readonly number[], endian: Endian): CodingUnit {
  const bitsFrom = (index: number): number => widths.slice(index).reduce((sum, width) => sum + width, 0);
  const bytes = bitsFrom(0) / 8;
  return oneLine(bytes, widths.length, (i) => wordBits(bytes, bitsFrom(i + 1), widths[i], endian));
}

/** The 80 bytes are taken as 4 lines of 20, so that a stride still measures one picture row. */
function mediatekUnit(lowBits: 'columns' | 'rows'): CodingUnit {
  const bytes = 20;
  const slice = (at: number, shift: number, bits: number, to: number): BitSlice => ({
    line: Math.floor(at / bytes),
    byte: at % bytes,
    shift,
    bits,
    to,
  });
  const locate = (row: number, column: number): BitSlice[] => [
    slice(16 + 16 * row + column, 0, 8, 2),
    lowBits === 'columns'
      ? slice(column, 2 * row, 2, 0)
      : slice(4 * row + (column >> 2), 2 * (column & 3), 2, 0),
  ];
  const line = (row: number): BitSlice[][] => Array.from({ length: 16 }, (_, column) => locate(row, column));
  return { bytes, slices: [0, 1, 2, 3].map(line) };
}

function wordBits(wordBytes: number, shift: number, bits: number, endian: Endian): BitSlice[] {
  const slices = littleEndianBits(shift, bits);
  if (endian === 'le') return slices;
  return slices.map((slice) => ({ ...slice, byte: wordBytes - 1 - slice.byte })).reverse();
}

/** Cuts `bits` bits, starting `start` bits above the lowest bit of byte 0, at the byte borders. */
function littleEndianBits(start: number, bits: number): BitSlice[] {
  const slices: BitSlice[] = [];
  for (let to = 0; to < bits;) {
    const shift = (start + to) % 8;
    const taken = Math.min(8 - shift, bits - to);
    slices.push({ line: 0, byte: (start + to) >> 3, shift, bits: taken, to });
    to += taken;
  }
  return slices;
}
