import { InputError } from '../input-error';
import type { Coding, Endian, Packing } from './coding';
import { describeCoding } from './describe';
import type { FormatSpec } from './format';
import { FORMAT_TABLE } from './table';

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
export function recodingOptions(spec: FormatSpec): Recoding {
  const { coding, tiling } = spec.planes[0];
  const raw = spec.planes.length === 1 && !tiling && (spec.model === 'grey' || spec.model === 'bayer');
  const packable = raw ? { packing: undefined } : {};
  switch (coding.kind) {
    case 'word':
      return { bits: coding.bits, shift: coding.shift, endian: coding.endian, ...packable };
    case 'packed':
      return raw ? { bits: coding.bits, packing: coding.packing } : { packing: coding.packing };
    case 'block':
      return coding.bytes <= 8 ? { endian: coding.endian ?? 'le', ...packable } : packable;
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
  const misfit = given.find((key) => !(key in options) && !changesNothing(spec, key, recoding));
  if (misfit)
    throw new InputError(
      `${misfit} ${recoding[misfit]} does not apply to ${spec.name}; ${adviceFor(spec, misfit, recoding)}`,
    );
  return {
    ...spec,
    planes: spec.planes.map((plane) => ({ ...plane, coding: recode(plane.coding, recoding) })),
  };
}

/** Scripts often pass "--bits 8 --shift 0 --endian le" whatever the format. */
function changesNothing(
  { planes: [{ coding }] }: FormatSpec,
  key: keyof Recoding,
  recoding: Recoding,
): boolean {
  if (key === 'bits') return 'bits' in coding && coding.bits === recoding.bits;
  return coding.kind === 'byte' && (key === 'endian' || (key === 'shift' && recoding.shift === coding.shift));
}

function adviceFor(spec: FormatSpec, misfit: keyof Recoding, { bits }: Recoding): string {
  const deeper = misfit === 'bits' && bits !== undefined ? formatsAtDepth(spec, bits).slice(0, 3) : [];
  const choices = deeper.map(({ name, planes }) => `${name} (${describeCoding(planes[0].coding)})`);
  if (choices.length > 0) return `for ${bits} bits use ${choices.join(' or ')}`;
  return `it is for ${misfit === 'packing' ? 'Bayer and grey of 10 to 14 bits' : 'samples in 16-bit words'}`;
}

/** The formats with the same planes and samples at another depth, those in little-endian words first. */
export function formatsAtDepth(spec: FormatSpec, bits: number): FormatSpec[] {
  const arrangement = ({ model, planes, lineOrder, mosaic }: FormatSpec): string =>
    JSON.stringify([model, planes.map((plane) => ({ ...plane, coding: undefined })), lineOrder, mosaic]);
  const wanted = arrangement(spec);
  const rank = ({ planes: [{ coding }] }: FormatSpec): number =>
    coding.kind === 'word' && coding.endian === 'le' ? 0 : 1;
  return FORMAT_TABLE.filter((other) => {
    const { coding } = other.planes[0];
    return 'bits' in coding && coding.bits === bits && !other.caveat && arrangement(other) === wanted;
  }).sort((a, b) => rank(a) - rank(b));
}

function recode(coding: Coding, recoding: Recoding): Coding {
  if (coding.kind === 'fields') return { ...coding, endian: recoding.endian ?? coding.endian };
  if (coding.kind === 'mediatek') return coding;
  const packing = recoding.packing ?? (coding.kind === 'packed' ? coding.packing : undefined);
  if (packing) return repack(coding.bits, packing, recoding);
  if (coding.kind === 'block') return { ...coding, endian: recoding.endian };
  return coding.kind === 'word' ? recodeWord(coding, recoding) : coding;
}

function repack(ownBits: number, packing: Packing, { bits = ownBits, shift, endian }: Recoding): Coding {
  if (shift !== undefined || endian !== undefined)
    throw new InputError(`shift and endian are for 16-bit words, and do not go with packing ${packing}`);
  const isOwnStream = packing !== 'mipi' && bits === ownBits && bits % 8 !== 0;
  if (!PACKED_DEPTHS.includes(bits) && !isOwnStream)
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
