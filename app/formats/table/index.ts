import type { FormatSpec } from '../format';
import { BAYER } from './bayer';
import { GREY_AND_DEPTH } from './grey';
import { HSV, RGB } from './rgb';
import { TILED_YUV } from './tiled';
import { PACKED_YUV, PLANAR_YUV, SEMI_PLANAR_YUV } from './yuv';

export interface FormatFamily {
  readonly title: string;
  readonly formats: readonly FormatSpec[];
}

export const FORMAT_FAMILIES: readonly FormatFamily[] = [
  { title: 'Semi-planar YUV', formats: SEMI_PLANAR_YUV },
  { title: 'Planar YUV', formats: PLANAR_YUV },
  { title: 'Packed YUV', formats: PACKED_YUV },
  { title: 'Tiled YUV', formats: TILED_YUV },
  { title: 'Grey and depth', formats: GREY_AND_DEPTH },
  { title: 'Bayer', formats: BAYER },
  { title: 'RGB', formats: RGB },
  { title: 'HSV', formats: HSV },
];

export const FORMAT_TABLE: readonly FormatSpec[] = FORMAT_FAMILIES.flatMap((family) => family.formats);
