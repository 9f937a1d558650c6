import type { Coding } from '../coding';
import type { FormatSpec, Tiling } from '../format';
import { BYTE, highBits, packed, row, semiPlanar, separate, SUB_420, type Shape } from './vocabulary';

const tiles = (bytes: number, lines: number, order: Tiling['order'] = 'rows'): Tiling => ({
  bytes,
  lines,
  order,
});

function tiled(coding: Coding, lumaTiles: Tiling, chromaTiles = lumaTiles): Shape {
  const [luma, chroma] = semiPlanar('Cb Cr', SUB_420, coding).planes;
  return {
    model: 'yuv',
    planes: [
      { ...luma, tiling: lumaTiles },
      { ...chroma, tiling: chromaTiles },
    ],
  };
}

const mediatek = (lowBits: 'columns' | 'rows'): Shape =>
  separate(tiled({ kind: 'mediatek', lowBits }, tiles(20, 32), tiles(20, 16)));

const CHROMA_TILE_DISPUTE =
  "its chroma tiles are taken as 16x8, as in Samsung's converter; NV12MT_16X16_C16 has the 16x16 of the kernel's text";

// prettier-ignore
export const TILED_YUV: FormatSpec[] = [
  row('NV12_4L4',         'VT12',    tiled(BYTE, tiles(4, 4)), 'gst:NV12_4L4'),
  row('NV12_16L16',       'HM12',    tiled(BYTE, tiles(16, 16)), 'v4l2:HM12'),
  row('NV12_32L32',       'ST12',    tiled(BYTE, tiles(32, 32)), 'v4l2:SUNXI_TILED_NV12 gst:NV12_32L32'),
  row('NV15_4L4',         'VT15',    tiled(packed(10, 'le'), tiles(5, 4)), 'gst:NV12_10LE40_4L4'),
  row('P010_4L4',         'T010',    tiled(highBits(10), tiles(8, 4))),
  row('NV12_8L128',       'AT12',    tiled(BYTE, tiles(8, 128)), 'gst:NV12_8L128'),
  row('NV12M_8L128',      'NA12',    separate(tiled(BYTE, tiles(8, 128)))),
  row('NV12_10BE_8L128',  'AX12-BE', tiled(packed(10, 'be'), tiles(8, 128)), 'gst:NV12_10BE_8L128'),
  row('NV12M_10BE_8L128', 'NT12-BE', separate(tiled(packed(10, 'be'), tiles(8, 128)))),
  row('NV12MT',           'TM12',    separate(tiled(BYTE, tiles(64, 32, 'z'))), 'gst:NV12_64Z32'),
  row('NV12MT_16X16',     'VM12',    { ...separate(tiled(BYTE, tiles(16, 16), tiles(16, 8))), caveat: CHROMA_TILE_DISPUTE }),
  row('NV12MT_16X16_C16', undefined, separate(tiled(BYTE, tiles(16, 16)))),
  row('MM21',             'MM21',    separate(tiled(BYTE, tiles(16, 32), tiles(16, 16))), 'gst:NV12_16L32S'),
  row('MT2110T',          'MT2T',    mediatek('columns'), 'gst:MT2110T'),
  row('MT2110R',          'MT2R',    mediatek('rows'), 'gst:MT2110R'),
];
