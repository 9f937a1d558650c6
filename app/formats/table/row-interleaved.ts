/** YUV 4:2:0 whose planes take turns line by line. */
import type { FormatSpec } from '../format';
import { BYTE, planar, plane, row, semiPlanar, SUB_420, SUB_440, type Shape } from './vocabulary';

const sunplus = (...lineOrder: number[]): Shape => ({ ...planar('Cb Cr', SUB_420), lineOrder, signed: true });

/** Even picture rows are luma alone. Odd ones carry the chroma of both. */
const IBM_C_IT: Shape = {
  model: 'yuv',
  planes: [
    { ...plane('Y', BYTE, SUB_440), lumaRow: 0 },
    { ...plane('Cr Y Cb Y', BYTE, SUB_440), lumaRow: 1 },
  ],
  lineOrder: [0, 1],
};

// prettier-ignore
export const ROW_INTERLEAVED_YUV: FormatSpec[] = [
  row('M420',       'M420', { ...semiPlanar('Cb Cr', SUB_420), lineOrder: [0, 0, 1] }),
  row('SPCA501',    'S501', sunplus(0, 1, 0, 2)),
  row('SPCA505',    'S505', sunplus(0, 0, 1, 2)),
  row('SPCA508',    'S508', sunplus(0, 1, 2, 0)),
  row('CIT_YYVYUY', 'CITV', IBM_C_IT),
];
