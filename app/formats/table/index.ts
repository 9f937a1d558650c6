import type { FormatSpec } from '../format';
import { BAYER, QUAD_BAYER } from './bayer';
import {
  DEEP_PLANAR_YUV,
  MORE_GREY,
  MORE_PACKED_YUV,
  MORE_PLANAR_YUV,
  MORE_RGB,
  MORE_SEMI_PLANAR_YUV,
  PLANAR_RGB,
  YUV_WITH_ALPHA_PLANE,
} from './beyond-v4l2';
import { GREY_AND_DEPTH } from './grey';
import { COMPRESSED, OPAQUE } from './opaque';
import { HSV, RGB } from './rgb';
import { ROW_INTERLEAVED_YUV } from './row-interleaved';
import { TILED_YUV } from './tiled';
import { PACKED_YUV, PLANAR_YUV, SEMI_PLANAR_YUV } from './yuv';

interface FormatFamily {
  readonly title: string;
  readonly formats: readonly FormatSpec[];
}

export const FORMAT_FAMILIES: readonly FormatFamily[] = [
  { title: 'Semi-planar YUV', formats: [...SEMI_PLANAR_YUV, ...MORE_SEMI_PLANAR_YUV] },
  { title: 'Planar YUV', formats: [...PLANAR_YUV, ...MORE_PLANAR_YUV] },
  { title: 'Packed YUV', formats: [...PACKED_YUV, ...MORE_PACKED_YUV] },
  { title: 'YUV interleaved by rows', formats: ROW_INTERLEAVED_YUV },
  { title: 'Tiled YUV', formats: TILED_YUV },
  { title: 'Deep planar YUV', formats: DEEP_PLANAR_YUV },
  { title: 'YUV with an alpha plane', formats: YUV_WITH_ALPHA_PLANE },
  { title: 'Grey and depth', formats: [...GREY_AND_DEPTH, ...MORE_GREY] },
  { title: 'Bayer', formats: BAYER },
  { title: 'Quad Bayer', formats: QUAD_BAYER },
  { title: 'RGB', formats: [...RGB, ...MORE_RGB] },
  { title: 'Planar RGB', formats: PLANAR_RGB },
  { title: 'HSV', formats: HSV },
  { title: 'Opaque', formats: OPAQUE },
  { title: 'Compressed', formats: COMPRESSED },
];

export const FORMAT_TABLE: readonly FormatSpec[] = FORMAT_FAMILIES.flatMap((family) => family.formats);
