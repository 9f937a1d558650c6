/** The LAYOUT flags that most commands share. */
import type { Command } from 'commander';
import { MATRICES, RANGES } from '../../app/colour/colour';
import { ENDIANS, PACKINGS } from '../../app/formats/coding';
import { ALIGNMENT_PRESETS } from '../../app/layout/alignment';
import type { LayoutRequest } from '../../app/layout/layout';
import { withoutBlanks } from '../../app/layout/request';
import { parseCountList, parseSize } from '../../app/text/numbers';
import { locationVia } from '../remote/via';
import type { LayoutSpec, SourceRequest } from '../sources/source';
import {
  addFlagGroup,
  ifGiven,
  optionalChoice,
  optionalCount,
  repeated,
  viaOption,
  type FlagTable,
} from './flags';

export interface LayoutFlags {
  readonly format?: string;
  readonly size?: string;
  readonly stride?: string;
  readonly rows?: string;
  readonly offset?: string;
  readonly skip?: string;
  readonly frameSize?: string;
  readonly matrix?: string;
  readonly range?: string;
  readonly bits?: string;
  readonly shift?: string;
  readonly endian?: string;
  readonly packing?: string;
  readonly plane?: readonly string[];
  readonly layout?: string;
  readonly align?: string;
  readonly via?: string;
}

export const LAYOUT_FLAGS: FlagTable = [
  ['format <name>', 'a V4L2 macro or fourcc, or an FFmpeg, GStreamer, DRM or libcamera name'],
  ['size <WxH>', 'visible pixels'],
  ['stride <N,...>', "bytes per row of each plane; those left out follow V4L2's rule"],
  ['rows <N,...>', 'stored rows of each plane, such as 1088 for 1080'],
  ['offset <N,...>', 'start of each plane in the frame'],
  ['skip <N>', 'bytes before the first frame'],
  ['frame-size <N>', 'distance between frames'],
  ['matrix <name>', MATRICES.join(', ')],
  ['range <name>', 'limited (the default for YUV) or full'],
  ['bits <N>', 'bits of a sample in a 16-bit word, or in a packed row'],
  ['shift <N>', 'the sample is (word >> shift) & (2^bits - 1)'],
  ['endian <le|be>', 'byte order of words'],
  ['packing <mipi|le|be>', 'for packed Bayer and grey: MIPI CSI-2, or a bit stream'],
  ['plane <file>', 'a further plane that was dumped to its own file; repeat for each', repeated],
  ['layout <file>', 'a sidecar, or saved text from v4l2-ctl -V, v4l2-ctl --all or yavta'],
  [
    'align <preset>',
    `pad to multiples, as STRIDE[,ROWS[,FRAME]], or like ${ALIGNMENT_PRESETS.map(({ name }) => name).join(', ')}`,
  ],
];

export function addLayoutFlags(command: Command): Command {
  return addFlagGroup(command, 'Layout (numbers may be hex):', LAYOUT_FLAGS).addOption(viaOption());
}

export function sourceRequest(location: string, flags: LayoutFlags): SourceRequest {
  const planeFiles = flags.plane?.map((file) => locationVia(file, flags.via));
  return { location: locationVia(location, flags.via), planeFiles, ...layoutSpec(flags) };
}

export function layoutSpec(flags: LayoutFlags): LayoutSpec {
  return { layout: layoutRequest(flags), layoutFile: flags.layout, align: flags.align };
}

export function layoutRequest(flags: LayoutFlags): LayoutRequest {
  return withoutBlanks({
    format: flags.format,
    ...ifGiven(flags.size, parseSize),
    strides: ifGiven(flags.stride, (text) => parseCountList(text, 'stride')),
    rows: ifGiven(flags.rows, (text) => parseCountList(text, 'row count')),
    offsets: ifGiven(flags.offset, (text) => parseCountList(text, 'offset')),
    skip: optionalCount(flags.skip, 'skip'),
    frameSize: optionalCount(flags.frameSize, 'frame size'),
    matrix: optionalChoice(flags.matrix, 'matrix', MATRICES),
    range: optionalChoice(flags.range, 'range', RANGES),
    bits: optionalCount(flags.bits, 'bits'),
    shift: optionalCount(flags.shift, 'shift'),
    endian: optionalChoice(flags.endian, 'endian', ENDIANS),
    packing: optionalChoice(flags.packing, 'packing', PACKINGS),
  });
}
