import { channelsOf, type ColourModel } from '../formats/format';
import { InputError } from '../input-error';
import type { Layout } from '../layout/layout';
import { levelScale } from './colour';
import { DISPLAY_LIMITS, type Display } from './display';

/** The settings that only some colour models have. The others ignore them. */
export const MODELS_WITH: Readonly<Record<'bayer' | 'blackLevel' | 'gains', readonly ColourModel[]>> = {
  bayer: ['bayer'],
  blackLevel: ['bayer', 'grey', 'rgb'],
  gains: ['bayer', 'rgb'],
};

/** Refuses a setting that no picture can be made with. */
export function checkDisplay({ format, colour }: Layout, display: Display): void {
  const { channel, blackLevel, gains = [], exposure = 0, gamma = 1 } = display;
  if (channel && !channelsOf(format).includes(channel))
    throw new InputError(`${format.name} has no channel ${channel}; it has ${channelsOf(format).join(', ')}`);
  for (const gain of gains) checkWithin('gain', gain, DISPLAY_LIMITS.gain);
  checkWithin('exposure', exposure, DISPLAY_LIMITS.exposure);
  checkWithin('gamma', gamma, DISPLAY_LIMITS.gamma);
  if (blackLevel === undefined || !MODELS_WITH.blackLevel.includes(format.model)) return;
  const { zero, span } = levelScale(format.components[0].bits, colour.range);
  checkWithin('black level', blackLevel, [0, Math.ceil(zero + span) - 1]);
}

/** Whether the picture is something other than the frame's own colours. */
export function altersColour({ format: { model } }: Layout, display: Display): boolean {
  const { channel, bayer = 'bilinear', blackLevel, gains = [], exposure = 0, gamma = 1 } = display;
  return (
    channel !== undefined ||
    exposure !== 0 ||
    gamma !== 1 ||
    (model === 'bayer' && bayer !== 'bilinear' && bayer !== 'malvar') ||
    (MODELS_WITH.blackLevel.includes(model) && blackLevel !== undefined) ||
    (MODELS_WITH.gains.includes(model) && gains.some((gain) => gain !== 1))
  );
}

export function isGreyPicture({ format: { model } }: Layout, { channel, bayer }: Display): boolean {
  return (
    channel !== undefined ||
    model === 'grey' ||
    (model === 'bayer' && (bayer === 'mosaic' || bayer === 'quadrants'))
  );
}

function checkWithin(what: string, value: number, [least, most]: readonly [number, number]): void {
  if (!(value >= least && value <= most))
    throw new InputError(`${what} ${value} is outside ${least} to ${most}`);
}
