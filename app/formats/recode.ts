import { InputError } from '../input-error';
import type { Coding, Endian, Packing } from './coding';
import type { FormatSpec } from './format';

/** Departures from a format's own sample storage, as sensors and receivers make them. */
export interface Recoding {
  readonly bits?: number;
  readonly shift?: number;
  readonly endian?: Endian;
  readonly packing?: Packing;
}

export const RECODING_KEYS = ['bits', 'shift', 'endian', 'packing'] as const;
const PACKED_DEPTHS = [10, 12, 14];

/** The settings that make sense for a format, each with the value it has there, if any. */
export function recodingOptions(spec: FormatSpec): Partial<Record<keyof Recoding, number | string>> {
  const { coding, order, tiling } = spec.planes[0];
  const raw = spec.planes.length === 1 && order.length === 1 && !tiling && spec.model !== 'opaque';
  const packable = raw ? { packing: undefined } : {};
  switch (coding.kind) {
    case 'word':
      return { bits: coding.bits, shift: coding.shift, endian: coding.endian, ...packable };
    case 'packed':
      return raw ? { bits: coding.bits, packing: coding.packing } : { packing: coding.packing };
    case 'block':
      return packable;
    case 'fields':
      return coding.widths.reduce((sum, width) => sum + width) > 8 ? { endian: coding.endian } : {};
    default:
      return {};
  }
}

/** The same format with its samples stored another way. */
export function recodeFormat(spec: FormatSpec, recoding: Recoding): FormatSpec {
  const given = RECODING_KEYS.filter((key) => recoding[key] !== undefined);
  if (given.length === 0) return spec;
  const options = recodingOptions(spec);
  const misfit = given.find((key) => !(key in options));
  if (misfit) {
    const applies = misfit === 'packing' ? 'Bayer and grey of 10 to 14 bits' : 'samples in 16-bit words';
    throw new InputError(
      `${misfit} ${recoding[misfit]} does not apply to ${spec.name}; it is for ${applies}`,
    );
  }
  return {
    ...spec,
    planes: spec.planes.map((plane) => ({ ...plane, coding: recode(plane.coding, recoding) })),
  };
}

function recode(coding: Coding, recoding: Recoding): Coding {
  if (coding.kind === 'fields') return { ...coding, endian: recoding.endian ?? coding.endian };
  if (coding.kind === 'mediatek') return coding;
  const packing = recoding.packing ?? (coding.kind === 'packed' ? coding.packing : undefined);
  if (packing) return repack(recoding.bits ?? coding.bits, packing, recoding);
  return coding.kind === 'word' ? recodeWord(coding, recoding) : coding;
}

function repack(bits: number, packing: Packing, { shift, endian }: Recoding): Coding {
  if (shift !== undefined || endian !== undefined)
    throw new InputError(`shift and endian are for 16-bit words, and do not go with packing ${packing}`);
  if (!PACKED_DEPTHS.includes(bits))
    throw new InputError(`packing ${packing} holds samples of 10, 12 or 14 bits, not ${bits}`);
  return { kind: 'packed', bits, packing };
}

function recodeWord(own: Coding & { kind: 'word' }, recoding: Recoding): Coding {
  const bits = recoding.bits ?? Math.min(own.bits, 16 - (recoding.shift ?? 0));
  // A format that keeps its samples at the top of the word, like P010, does so at any depth.
  const shift = recoding.shift ?? (own.shift > 0 ? 16 - bits : 0);
  if (shift > 15) throw new InputError(`shift ${shift} leaves nothing of a 16-bit word`);
  if (bits < 1 || bits > 16) throw new InputError(`bits ${bits} is outside 1 to 16`);
  if (bits + shift > 16) throw new InputError(`${bits} bits shifted by ${shift} do not fit a 16-bit word`);
  return { kind: 'word', bits, shift, endian: recoding.endian ?? own.endian };
}
