/** The flags that choose how a frame is shown. */
import type { Command } from 'commander';
import { MODELS_WITH } from '../../app/colour/check-display';
import {
  BAYER_VIEWS,
  CHROMA_MODES,
  FIELD_STORAGES,
  FIELDS,
  type Display,
  type Gains,
} from '../../app/colour/display';
import { gainsFromPixel, greyWorldGains } from '../../app/colour/white-balance';
import { channelsOf, type PixelFormat } from '../../app/formats/format';
import { InputError } from '../../app/input-error';
import type { Frame } from '../../app/storage/frame';
import { parseDecimal, parsePoint } from '../../app/text/numbers';
import { addFlagGroup, ifGiven, optionalChoice, optionalCount, type FlagTable } from './flags';

export interface DisplayFlags {
  readonly chroma?: string;
  readonly channel?: string;
  readonly bayer?: string;
  readonly blackLevel?: string;
  readonly gains?: string;
  readonly whiteBalance?: string;
  readonly exposure?: string;
  readonly gamma?: string;
  readonly field?: string;
  readonly fieldStorage?: string;
}

const DISPLAY_FLAGS: FlagTable = [
  ['chroma <mode>', 'repeat (the default), or interpolate: centred or left'],
  ['channel <name>', "one channel's stored values as grey, such as Y, Cb or Gr"],
  ['bayer <view>', 'bilinear (the default), malvar, mosaic, sites or quadrants'],
  ['black-level <N>', 'the code shown as black, for Bayer, grey and RGB'],
  ['gains <R,G,B>', 'white balance, for Bayer and RGB'],
  ['white-balance <grey-world|X,Y>', 'take the gains from the whole frame, or from a grey pixel'],
  ['exposure <stops>', 'each stop doubles the level'],
  ['gamma <N>', 'raise levels to 1/N; 2.2 suits a linear sensor'],
  ['field <which>', 'woven (the default), top or bottom'],
  ['field-storage <order>', 'interleaved, seq-tb or seq-bt; by default, what the source says'],
];

export function addDisplayFlags(command: Command): Command {
  return addFlagGroup(command, 'Display:', DISPLAY_FLAGS);
}

export function displayOf(flags: DisplayFlags, format: PixelFormat): Display {
  refuseMisfits(flags, format);
  return {
    chroma: optionalChoice(flags.chroma?.replace(/^centered$/i, 'centred'), 'chroma', CHROMA_MODES),
    channel: optionalChoice(channelName(flags.channel, format), `${format.name} channel`, channelsOf(format)),
    bayer: optionalChoice(flags.bayer, 'Bayer view', BAYER_VIEWS),
    blackLevel: optionalCount(flags.blackLevel, 'black level'),
    gains: ifGiven(flags.gains, parseGains),
    exposure: ifGiven(flags.exposure, (text) => parseDecimal(text, 'exposure')),
    gamma: ifGiven(flags.gamma, (text) => parseDecimal(text, 'gamma')),
    field: optionalChoice(flags.field, 'field', FIELDS),
    fieldStorage: optionalChoice(flags.fieldStorage, 'field storage', FIELD_STORAGES),
  };
}

/** The gains that the value of --white-balance asks for. */
export function measuredGains(method: string, frame: Frame, display: Display): Gains {
  if (/^gr[ae]y[-_ ]?world$/i.test(method.trim())) return greyWorldGains(frame, display);
  if (!method.includes(','))
    throw new InputError(`white balance "${method}" is neither grey-world nor a pixel's X,Y`);
  const { x, y } = parsePoint(method);
  return gainsFromPixel(frame, display, x, y);
}

function refuseMisfits(flags: DisplayFlags, { model, name }: PixelFormat): void {
  const settings = [
    ['bayer', flags.bayer, MODELS_WITH.bayer],
    ['black-level', flags.blackLevel, MODELS_WITH.blackLevel],
    ['gains', flags.gains, MODELS_WITH.gains],
  ] as const;
  for (const [flag, value, models] of settings)
    if (value !== undefined && !models.includes(model))
      throw new InputError(`--${flag} is for ${models.join(', ')} formats, and ${name} is ${model}`);
  if (flags.gains !== undefined && flags.whiteBalance !== undefined)
    throw new InputError('give either --gains or --white-balance');
}

/** In YUV, U and V are the usual names for Cb and Cr. */
function channelName(text: string | undefined, { model }: PixelFormat): string | undefined {
  return model === 'yuv' ? text?.replace(/^u$/i, 'Cb').replace(/^v$/i, 'Cr') : text;
}

function parseGains(text: string): Gains {
  const gains = text.split(',').map((part) => parseDecimal(part, 'gain'));
  if (gains.length !== 3) throw new InputError(`gains "${text}" are not R,G,B, such as 1.9,1,1.6`);
  return [gains[0], gains[1], gains[2]];
}
