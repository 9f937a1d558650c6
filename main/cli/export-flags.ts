/** The flags that say what `convert` writes. */
import { Option, type Command } from 'commander';
import { MATRICES, RANGES } from '../../app/colour/colour';
import { ROTATIONS, type Orientation } from '../../app/colour/orientation';
import { findPlane } from '../../app/export/plane';
import { FILE_TYPES, fileTypeOf, isPictureType, type ExportRequest } from '../../app/export/request';
import type { Ratio } from '../../app/hints/hint';
import { InputError } from '../../app/input-error';
import type { Layout } from '../../app/layout/layout';
import { parseCount, parseCountList, parseRegion } from '../../app/text/numbers';
import type { Need } from '../live/spool';
import { addFlagGroup, ifGiven, optionalChoice, type FlagTable } from './flags';

export interface ExportFlags {
  readonly output: string;
  readonly type?: string;
  readonly frame?: string;
  readonly frames?: string;
  readonly depth?: string;
  readonly region?: string;
  readonly onlyPlane?: string;
  readonly flip?: string;
  readonly rotate?: string;
  readonly to?: string;
  readonly toStride?: string;
  readonly toRows?: string;
  readonly toMatrix?: string;
  readonly toRange?: string;
  readonly fps?: string;
}

const EXPORT_FLAGS: FlagTable = [
  ['type <type>', `${FILE_TYPES.join(', ')}; by default, what the output's ending says`],
  ['frame <N>', 'one frame, from 0; a picture is frame 0 unless told'],
  ['frames <A-B>', 'frames A to B, or A- or all; raw frames and Y4M take all unless told'],
  ['depth <8|16>', 'bits for each channel of a picture or Y4M'],
  ['region <X,Y,W,H>', 'a part of the picture'],
  ['only-plane <plane>', 'one plane, by name or number: as a grey picture, or as its bytes'],
  ['flip <h|v|both>', 'mirror left and right, or top and bottom'],
  ['rotate <degrees>', '90, 180 or 270 clockwise, after any flip'],
  ['to <format>', 'write raw frames in this format'],
  ['to-stride <N,...>', 'their bytes per row, for each plane'],
  ['to-rows <N,...>', 'their stored rows, for each plane'],
  ['to-matrix <name>', "their matrix; by default the source's"],
  ['to-range <name>', "their range; by default the source's, where samples are copied"],
  ['fps <rate>', "Y4M's frame rate, such as 30 or 30000/1001 (default: the source's, or 25)"],
];

export function addExportFlags(command: Command): Command {
  const output = new Option('-o, --output <file>', 'where to write; # is the frame number, and - is stdout');
  command.addOption(output.makeOptionMandatory().helpGroup('Output:'));
  return addFlagGroup(command, 'Output:', EXPORT_FLAGS);
}

export function exportRequest(flags: ExportFlags, layout: Layout): ExportRequest {
  const { output, region, onlyPlane, toStride, toRows, fps } = flags;
  if (output === '') throw new InputError("the output's name is empty");
  const depth = optionalChoice(flags.depth, 'depth', ['8', '16']);
  return {
    output,
    type: optionalChoice(flags.type, 'type', FILE_TYPES),
    frames: framesOf(flags),
    depth: depth && (depth === '8' ? 8 : 16),
    region: ifGiven(region, parseRegion),
    plane: ifGiven(onlyPlane, (name) => findPlane(layout, name)),
    orientation: orientationOf(flags),
    to: {
      format: flags.to,
      strides: ifGiven(toStride, (text) => parseCountList(text, 'stride')),
      rows: ifGiven(toRows, (text) => parseCountList(text, 'row count')),
      matrix: optionalChoice(flags.toMatrix, 'matrix', MATRICES),
      range: optionalChoice(flags.toRange, 'range', RANGES),
    },
    frameRate: ifGiven(fps, parseRate),
  };
}

/** An export with no last frame starts on two, which shows whether a picture's name needs a #, and streams the rest. */
export function exportNeed(flags: ExportFlags): Need {
  const type = optionalChoice(flags.type, 'type', FILE_TYPES);
  const plane = flags.onlyPlane === undefined ? undefined : 0;
  const isPicture = isPictureType(
    fileTypeOf({ output: flags.output, type, to: { format: flags.to }, plane }),
  );
  const { first, last } = framesOf(flags) ?? { first: 0, last: isPicture ? 0 : undefined };
  return last === undefined ? { frames: first + 2, thenStreams: true } : { frames: last + 1 };
}

export function framesOf({ frame, frames }: Pick<ExportFlags, 'frame' | 'frames'>): ExportRequest['frames'] {
  if (frame !== undefined && frames !== undefined) throw new InputError('give either --frame or --frames');
  if (frame !== undefined) return { first: parseCount(frame, 'frame'), last: parseCount(frame, 'frame') };
  if (frames === undefined) return undefined;
  if (frames.trim().toLowerCase() === 'all') return { first: 0 };
  const [first, last = first, ...extra] = frames.split(/[-–]/).map((part) => part.trim());
  if (first === '' || extra.length > 0) throw new InputError(`frames "${frames}" are not A-B, such as 10-19`);
  return { first: parseCount(first, 'frame'), last: last === '' ? undefined : parseCount(last, 'frame') };
}

function orientationOf(flags: ExportFlags): Orientation {
  const flip = optionalChoice(flags.flip, 'flip', ['h', 'v', 'both', 'horizontal', 'vertical']);
  const degrees = flags.rotate?.trim() ?? '0';
  const rotate = ROTATIONS.find((turn) => [String(turn), String(turn - 360)].includes(degrees));
  if (rotate === undefined)
    throw new InputError(`rotation "${degrees}" is not one of ${ROTATIONS.join(', ')}`);
  return { flipX: /^[hb]/.test(flip ?? ''), flipY: /^[vb]/.test(flip ?? ''), rotate };
}

export function parseRate(text: string): Ratio {
  const [, whole, decimals = '', seconds = '1'] =
    /^(\d{1,6})(?:\.(\d{1,3})|[/:](\d{1,6}))?$/.exec(text.trim()) ?? [];
  const rate = { numerator: Number(whole + decimals), denominator: Number(seconds) * 10 ** decimals.length };
  if (!(rate.numerator > 0 && rate.denominator > 0))
    throw new InputError(`frame rate "${text}" is not such as 30, 29.97 or 30000/1001`);
  return rate;
}
