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
const CONSTANT_LUMINANCE = 7;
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
const QUANTIZATIONS = ['Default', 'Full', 'Limited'];
const ENCODINGS: Partial<Record<number, readonly [name: string, matrix: Matrix]>> = {
  1: ['ITU-R 601', 'bt601'],
  2: ['Rec. 709', 'bt709'],
  3: ['xvYCC 601', 'bt601'],
  4: ['xvYCC 709', 'bt709'],
  5: ['sYCC', 'bt601'],
  6: ['BT.2020', 'bt2020'],
  [CONSTANT_LUMINANCE]: ['BT.2020 Constant Luminance', 'bt2020'],
  8: ['SMPTE 240M', 'smpte240m'],
  [HSV_180]: ['HSV with Hue 0-179', 'hsv180'],
  [HSV_256]: ['HSV with Hue 0-255', 'hsv256'],
};

export function resolveDriverColour(codes: ColourCodes, model: ColourModel): DriverColour {
  const [colorspace, usualTransfer, usualEncoding] = COLORSPACES[codes.colorspace] ?? [
    unknown(codes.colorspace),
    1,
    1,
  ];
  const transferCode = codes.transfer || usualTransfer;
  const [encoding, matrix] = encodingOf(codes.encoding || usualEncoding, model);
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

/** From the fields as v4l2-ctl prints them. One that is absent or not known is left at its default. */
export function colourCodesNamed(printed: Record<keyof ColourCodes, string>): ColourCodes {
  const encodings = Object.entries(ENCODINGS).map(
    ([code, entry]) => [Number(code), entry?.[0] ?? ''] as const,
  );
  return {
    colorspace: codeNamed(
      printed.colorspace,
      COLORSPACES.map(([name], code) => [code, name]),
    ),
    transfer: codeNamed(printed.transfer, [...TRANSFERS.entries()]),
    encoding: codeNamed(printed.encoding, encodings),
    quantization: codeNamed(printed.quantization, [...QUANTIZATIONS.entries()]),
  };
}

export function colourNotes({ encoding }: ColourCodes): string[] {
  return encoding === CONSTANT_LUMINANCE
    ? ['constant-luminance BT.2020 is shown with the ordinary BT.2020 matrix']
    : [];
}

/** Where one name begins another, the longer has the higher code. */
function codeNamed(text: string, names: readonly (readonly [code: number, name: string])[]): number {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  return names.findLast(([, name]) => plain(text).startsWith(plain(name)))?.[0] ?? 0;
}

function encodingOf(code: number, model: ColourModel): readonly [string, Matrix] {
  const isHue = code === HSV_180 || code === HSV_256;
  const fitting = model === 'hsv' ? ENCODINGS[isHue ? code : HSV_180] : isHue ? undefined : ENCODINGS[code];
  return fitting ?? [unknown(code), 'bt601'];
}

function rangeOf({ colorspace, encoding, quantization }: ColourCodes, model: ColourModel): Range {
  if (model === 'yuv' && XVYCC.includes(encoding)) return 'limited';
  if (quantization !== 0) return quantization === FULL_RANGE ? 'full' : 'limited';
  return model !== 'yuv' || colorspace === JPEG ? 'full' : 'limited';
}

function unknown(code: number): string {
  return `Unknown (${code})`;
}
