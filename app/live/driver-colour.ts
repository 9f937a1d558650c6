/** V4L2's four colour fields, with every "default" resolved as the kernel's header does. */
import type { Matrix, Range } from '../colour/colour';
import type { ColourModel } from '../formats/format';

export interface ColourCodes {
  readonly colorspace: number;
  readonly transfer: number;
  readonly encoding: number;
  readonly quantization: number;
}

export interface DriverColour {
  readonly colorspace: string;
  readonly transfer: string;
  readonly encoding: string;
  readonly matrix: Matrix;
  readonly range: Range;
  /** The fields that the driver left at "default". */
  readonly defaulted: readonly (keyof ColourCodes)[];
}

const JPEG = 7;
const FULL_RANGE = 1;
const [HSV_180, HSV_256] = [128, 129];
const XVYCC = [3, 4];

/** By code: the name, and the transfer and encoding that it implies. */
const COLORSPACES: readonly (readonly [name: string, transfer: number, encoding: number])[] = [
  ['Default', 1, 1],
  ['SMPTE 170M', 1, 1],
  ['SMPTE 240M', 4, 8],
  ['Rec. 709', 1, 2],
  ['Bt878', 1, 1],
  ['470 System M', 1, 1],
  ['470 System BG', 1, 1],
  ['JPEG', 2, 1],
  ['sRGB', 2, 1],
  ['opRGB', 3, 1],
  ['BT.2020', 1, 6],
  ['Raw', 5, 1],
  ['DCI-P3', 6, 2],
];
const TRANSFERS = ['Default', 'Rec. 709', 'sRGB', 'opRGB', 'SMPTE 240M', 'None', 'DCI-P3', 'SMPTE 2084'];
const ENCODINGS: Partial<Record<number, readonly [name: string, matrix: Matrix]>> = {
  1: ['ITU-R 601', 'bt601'],
  2: ['Rec. 709', 'bt709'],
  3: ['xvYCC 601', 'bt601'],
  4: ['xvYCC 709', 'bt709'],
  5: ['sYCC', 'bt601'],
  6: ['BT.2020', 'bt2020'],
  7: ['BT.2020 Constant Luminance', 'bt2020'],
  8: ['SMPTE 240M', 'smpte240m'],
};

export function resolveDriverColour(codes: ColourCodes, model: ColourModel): DriverColour {
  const [colorspace, usualTransfer, usualEncoding] = COLORSPACES[codes.colorspace] ?? [
    unknown(codes.colorspace),
    1,
    1,
  ];
  const transferCode = codes.transfer || usualTransfer;
  const [encoding, matrix] = encodingOf(codes.encoding || (model === 'hsv' ? HSV_180 : usualEncoding), model);
  const fields = ['colorspace', 'transfer', 'encoding', 'quantization'] as const;
  return {
    colorspace,
    transfer: TRANSFERS[transferCode] ?? unknown(transferCode),
    encoding,
    matrix,
    range: rangeOf(codes, model),
    defaulted: fields.filter((field) => codes[field] === 0),
  };
}

function encodingOf(code: number, model: ColourModel): readonly [string, Matrix] {
  if (model !== 'hsv') return ENCODINGS[code] ?? [unknown(code), 'bt601'];
  return code === HSV_256 ? ['HSV with Hue 0-255', 'hsv256'] : ['HSV with Hue 0-179', 'hsv180'];
}

function rangeOf({ colorspace, encoding, quantization }: ColourCodes, model: ColourModel): Range {
  if (model === 'yuv' && XVYCC.includes(encoding)) return 'limited';
  if (quantization !== 0) return quantization === FULL_RANGE ? 'full' : 'limited';
  return model !== 'yuv' || colorspace === JPEG ? 'full' : 'limited';
}

function unknown(code: number): string {
  return `Unknown (${code})`;
}
