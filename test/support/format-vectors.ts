/**
 * Frames whose samples were worked out from each format's published description, not by our encoder. This drives
 * both a test and docs/formats.md.
 *
 * Bytes and samples are in hex. "@N" goes on at that (decimal) byte, and "@X,Y" at that sample of the channel.
 * Whatever is left out is zero. Bits that no sample uses are mostly set, to show that they are ignored.
 */
type Vector = readonly [formats: string, size: string, bytes: string, samples: string];

const bayer = (...patterns: string[]): string =>
  patterns
    .flatMap((pattern) => ['BGGR', 'GBRG', 'GRBG', 'RGGB'].map((phase) => pattern.replace('#', phase)))
    .join(' ');

const TEN = '001 156 2AB 3FC';
const FOURTEEN = '0001 1556 2AAB 3FFC';
const LE_STREAM = '01 58 B5 2A FF';
const MIPI10 = '00 55 AA FF 39';
const MIPI14 = '00 55 AA FF 81 B5 F2';
const IPU3 = [`${LE_STREAM} @30 AB FE 56 01 @64 03`, `${TEN} @24,0 2AB 156 003`];
const CRU = {
  10: ['7x1', `${LE_STREAM} 56 AD 0A 03`, `${TEN} 156 2AB 003`],
  12: ['6x1', '23 C1 AB 56 F4 DE 89 07 03', '123 ABC 456 DEF 789 003'],
  14: ['5x1', '01 80 55 B5 AA F2 FF 00 03', `${FOURTEEN} 0003`],
};
const SUNPLUS = 'Y 1 2 3 4 5 6 7 8 9; Cb A0 A1; Cr 40 41';

// prettier-ignore
export const VECTORS: readonly Vector[] = [
  ['YVU422M',   '2x2', '01 02 03 04 C0 C1 B0 B1', 'Y 1 2 3 4; Cb B0 B1; Cr C0 C1'],
  ['YVU444M',   '2x1', '01 02 C0 C1 B0 B1', 'Y 1 2; Cb B0 B1; Cr C0 C1'],
  ['NV15',      '4x2', `${LE_STREAM} @10 ${LE_STREAM}`, `Y ${TEN}; Cb 001 2AB; Cr 156 3FC`],
  ['NV20',      '4x2', `${LE_STREAM} @15 ${LE_STREAM}`, `Y ${TEN}; Cb @0,1 001 2AB; Cr @0,1 156 3FC`],
  ['nv20le',    '2x2', '01 00 56 01 @12 AB FE FC 03', 'Y 001 156; Cb 0 2AB; Cr 0 3FC'],
  ['nv20be',    '2x2', '00 01 01 56 @12 FE AB 03 FC', 'Y 001 156; Cb 0 2AB; Cr 0 3FC'],
  ['YYUV',      '2x1', '01 02 B0 C0', 'Y 1 2; Cb B0; Cr C0'],
  ['Y216',      '2x1', '01 10 02 20 03 30 04 40', 'Y 1001 3003; Cb 2002; Cr 4004'],
  ['Y41P',      '8x1', 'B0 10 C0 11 B1 12 C1 13 14 15 16 17', 'Y 10 11 12 13 14 15 16 17; Cb B0 B1; Cr C0 C1'],
  ['XYUV32',    '1x1', 'FF 01 B0 C0', 'Y 1; Cb B0; Cr C0'],
  ['VUYX32',    '1x1', 'C0 B0 01 FF', 'Y 1; Cb B0; Cr C0'],
  ['YUVA32',    '1x1', '01 B0 C0 A0', 'Y 1; Cb B0; Cr C0; A A0'],
  ['YUVX32',    '1x1', '01 B0 C0 FF', 'Y 1; Cb B0; Cr C0'],
  ['YUV48_12',  '1x1', '3F 12 6F 45 9F 78', 'Y 123; Cb 456; Cr 789'],
  ['YUV444',    '1x1', '34 12', 'Y 2; Cb 3; Cr 4'],
  ['YUV555',    '1x1', 'BA C4', 'Y 11; Cb 05; Cr 1A'],
  ['YUV565',    '1x1', 'BA 8C', 'Y 11; Cb 25; Cr 1A'],
  ['UV8',       '2x1', 'B0 C0 B1 C1', 'Cb B0 B1; Cr C0 C1'],

  ['M420', '4x4', '00 01 02 03 10 11 12 13 B0 C0 B1 C1 20 21 22 23 30 31 32 33 B2 C2 B3 C3',
    'Y 00 01 02 03 10 11 12 13 20 21 22 23 30 31 32 33; Cb B0 B1 B2 B3; Cr C0 C1 C2 C3'],
  ['SPCA501', '4x4', '81 82 83 84 20 21 85 86 87 88 C0 C1 89 80 80 80 80 80 80 80 80 80 80 80', SUNPLUS],
  ['SPCA505', '4x4', '81 82 83 84 85 86 87 88 20 21 C0 C1 89 80 80 80 80 80 80 80 80 80 80 80', SUNPLUS],
  ['SPCA508', '4x4', '81 82 83 84 20 21 C0 C1 85 86 87 88 89 80 80 80 80 80 80 80 80 80 80 80', SUNPLUS],
  ['CIT_YYVYUY', '2x4', '01 02 C0 03 B0 04 05 06 C1 07 B1 08', 'Y 1 2 3 4 5 6 7 8; Cb B0 B1; Cr C0 C1'],

  ['NV12_16L16 NV12MT_16X16_C16', '32x64', '@801 11 @2194 B0 @2834 B1 C1', 'Y @17,18 11; Cb @1,9 B0 @9,17 B1; Cr @9,17 C1'],
  ['NV12MT_16X16', '32x64', '@801 11 @2322 B0 @2706 B1 C1', 'Y @17,18 11; Cb @1,9 B0 @9,17 B1; Cr @9,17 C1'],
  ['NV15_4L4', '8x16',  `@65 ${LE_STREAM} @225 ${LE_STREAM}`, `Y @4,5 ${TEN}; Cb @2,5 001 2AB; Cr @2,5 156 3FC`],
  ['P010_4L4', '8x16',  '@114 FF AA @364 C0 AA 80 55', 'Y @5,6 2AB; Cb @3,5 2AB; Cr @3,5 156'],
  ['MT2110T',  '32x64', '@2006 C0 @2070 AA @3525 20 @3573 55', 'Y @22,39 2AB; Cb; Cr @10,18 156'],
  ['MT2110R',  '32x64', '@2013 30 @2070 AA @3529 08 @3573 55', 'Y @22,39 2AB; Cb; Cr @10,18 156'],

  ['Y4',        '2x1',  'AF 5F', 'Y A 5'],
  ['Y6',        '2x1',  'AB 57', 'Y 2A 15'],
  ['Y012',      '1x1',  '3F 12', 'Y 123'],
  ['Y10BPACK',  '4x1',  '00 55 6A AF FC', `Y ${TEN}`],
  ['Y10P',      '4x1',  MIPI10, `Y ${TEN}`],
  ['Y12P',      '2x1',  '12 AB C3', 'Y 123 ABC'],
  ['Y14P',      '4x1',  MIPI14, `Y ${FOURTEEN}`],
  ['IPU3_Y10',  '26x2', IPU3[0], `Y ${IPU3[1]}`],
  ['Y8I',       '2x1',  '01 A1 02 A2', 'Left 1 2; Right A1 A2'],
  ['Y12I',      '1x1',  '23 C1 AB', 'Left 123; Right ABC'],
  ['Y16I',      '1x1',  '34 12 CD AB', 'Left 1234; Right ABCD'],
  ['Z16',       '1x1',  '34 12', 'Z 1234'],
  ['INZI',      '2x1',  '56 FD AB 02 34 12 CD AB', 'Y 156 2AB; Z 1234 ABCD'],
  ['CNF4',      '4x1',  '21 43', 'Y 1 2 3 4'],
  ['PAL8',      '2x1',  '07 F0', 'Data 07 F0'],
  ['RAW_CRU20', '4x1',  '45 23 E1 CD AB 9F 78 06 03', 'Y 12345 ABCDE 6789F 3'],
  ...Object.entries(CRU).flatMap(([bits, [size, bytes, samples]]): Vector[] => [
    [`RAW_CRU${bits}`, size, bytes, `Y ${samples}`],
    [bayer(`CRU_S#${bits}`), size, bytes, `Mosaic ${samples}`],
  ]),

  [bayer('QUAD_S#8', 'S#10ALAW8', 'S#10DPCM8'), '2x2', '01 02 03 F4', 'Mosaic 1 2 3 F4'],
  [bayer('S#10', 'QUAD_S#10'),           '2x1',  '56 01 AB FE', 'Mosaic 156 2AB'],
  [bayer('S#12', 'QUAD_S#12'),           '2x1',  '23 01 BC FA', 'Mosaic 123 ABC'],
  [bayer('S#14', 'QUAD_S#14'),           '2x1',  '56 15 AB EA', 'Mosaic 1556 2AAB'],
  [bayer('QUAD_S#16'),                   '2x1',  '34 12 CD AB', 'Mosaic 1234 ABCD'],
  [bayer('S#10P', 'QUAD_S#10P'),         '4x1',  MIPI10, `Mosaic ${TEN}`],
  [bayer('S#12P', 'QUAD_S#12P'),         '2x1',  '12 AB C3', 'Mosaic 123 ABC'],
  [bayer('S#14P', 'QUAD_S#14P'),         '4x1',  MIPI14, `Mosaic ${FOURTEEN}`],
  [bayer('IPU3_S#10', 'QUAD_IPU3_S#10'), '26x2', IPU3[0], `Mosaic ${IPU3[1]}`],

  ['ARGB444',     '1x1', '34 12', 'A 1; R 2; G 3; B 4'],
  ['RGBA444',     '1x1', '34 12', 'R 1; G 2; B 3; A 4'],
  ['RGBX444',     '1x1', '34 12', 'R 1; G 2; B 3'],
  ['ABGR444',     '1x1', '34 12', 'A 1; B 2; G 3; R 4'],
  ['BGRA444',     '1x1', '34 12', 'B 1; G 2; R 3; A 4'],
  ['BGRX444',     '1x1', '34 12', 'B 1; G 2; R 3'],
  ['ARGB555',     '1x1', 'BA C4', 'A 1; R 11; G 05; B 1A'],
  ['ARGB555X',    '1x1', 'C4 BA', 'A 1; R 11; G 05; B 1A'],
  ['ABGR555',     '1x1', 'BA C4', 'A 1; B 11; G 05; R 1A'],
  ['RGBA555',     '1x1', '75 89', 'R 11; G 05; B 1A; A 1'],
  ['RGBX555',     '1x1', '75 89', 'R 11; G 05; B 1A'],
  ['BGRA555',     '1x1', '75 89', 'B 11; G 05; R 1A; A 1'],
  ['BGRX555',     '1x1', '75 89', 'B 11; G 05; R 1A'],
  ['BGR666',      '1x1', '85 5C BF FF', 'B 21; G 15; R 32'],
  ['RGBX1010102', '1x1', 'F1 6F D5 AA', 'R 2AB; G 156; B 3FC'],
  ['RGBA1010102', '1x1', 'F1 6F D5 AA', 'R 2AB; G 156; B 3FC; A 1'],
  ['BGR48_12',    '1x1', '3F 12 6F 45 9F 78', 'B 123; G 456; R 789'],
  ['ABGR64_12',   '1x1', '3F 12 6F 45 9F 78 CF AB', 'B 123; G 456; R 789; A ABC'],
  ['HSV24',       '1x1', '01 02 03', 'H 1; S 2; V 3'],
  ['HSV32',       '1x1', 'FF 01 02 03', 'H 1; S 2; V 3'],
];

export function hasVector(name: string): boolean {
  return VECTORS.some(([formats]) => formats.split(' ').includes(name));
}
