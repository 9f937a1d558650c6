/** Smoothness aside, do the decoded values make sense for the channels that they are said to be? */
import type { Rgb } from '../colour/colour';
import type { PixelFormat } from '../formats/format';
import { alternation } from './beats';
import type { CodingCost, ComponentCost } from './coding-cost';
import { ramp, type Evidence } from './evidence';
import { contrast, mean, spread } from './series';
import { pureHueShare } from './swatches';

export function plausibility(format: PixelFormat, { components }: CodingCost): Evidence[] {
  const chroma = components.filter(({ component }) => ['Cb', 'Cr'].includes(component.channel));
  const noisiest = Math.max(
    ...components
      .filter(({ component }) => component.channel !== 'A')
      .map(({ bitsPerSample, component }) => bitsPerSample / component.bits),
  );
  return [
    // A channel of pure noise is really the low bits of another.
    { points: -8 * ramp(noisiest, 0.85, 0.97) },
    { points: chroma.length > 0 ? chromaLevelPoints(mean(chroma.map(distanceFromNeutral))) : 0 },
    { points: -12 * ramp(components[0].cornerExcess ?? 0, 0.1, 0.9) },
    {
      points:
        format.model === 'rgb' && format.planes[0].coding.kind === 'fields' ? swatchPoints(components) : 0,
    },
    { points: unlitPoints(components) },
    { points: format.model === 'rgb' && components.length === 4 ? wordPairPoints(components) : 0 },
    { points: format.components.length === 4 ? fillerPoints(components) : 0 },
    // A row that is nothing like the one above is part of the same row.
    { points: -9 * ramp(mean(components.map(({ rowExcess }) => rowExcess)), 1, 2.2) },
    { points: components[0].component.bits === 16 ? wordPoints(components[0]) : 0 },
    // A sensor's words whose low byte is idle are those of a dark frame, the wrong way round.
    { points: format.mosaic && components[0].component.bits === 16 && components[0].depth <= 8 ? -2.5 : 0 },
    { points: components[0].component.channel === 'Y' ? mosaicPoints(components[0]) : 0 },
  ];
}

/** `distance` is 0 for neutral chroma and 1 at either end of the scale. Full colour bars reach 0.5. */
export function chromaLevelPoints(distance: number): number {
  return -2 * ramp(distance, 0.2, 0.55) - 10 * ramp(distance, 0.6, 0.9);
}

function distanceFromNeutral({ values, component }: ComponentCost): number {
  const neutral = 2 ** (component.bits - 1);
  return contrast(values, neutral) / neutral;
}

/** The fourth channel of a camera's or a screen's pixels is nearly always constant. */
function fillerPoints(components: readonly ComponentCost[]): number {
  const bits = components.map(({ bitsPerSample }) => bitsPerSample);
  return -5 * ramp(Math.min(...bits) / (Math.max(...bits) || 1), 0.1, 0.5);
}

/** Words that all lie in the middle of the scale are luma beside neutral chroma. */
function wordPoints({ values }: ComponentCost): number {
  return -6 * ramp(contrast(values, 0x8080) / 256, 4, 1);
}

/** Luma or red that stays at zero beside a busy channel is the high bytes of a dark picture's words. */
function unlitPoints(components: readonly ComponentCost[]): number {
  const [first] = components;
  const last = components.findLast(({ component }) => component.channel !== 'A') ?? first;
  const isUnlit =
    mean(first.values) < 2 ** first.component.bits / 64 && first.bitsPerSample < last.bitsPerSample / 4;
  return isUnlit ? -6 * ramp(last.bitsPerSample, 1, 2.5) : 0;
}

/** Channels that are busy and still by turns are the low and high bytes of two words. */
function wordPairPoints(components: readonly ComponentCost[]): number {
  const [red, green, blue, filler] = components.map(({ bitsPerSample }) => bitsPerSample);
  const byTurns = (busy: number, still: number): number =>
    ramp(busy, 1.5, 3) * ramp(still / (busy || 1), 0.7, 0.35);
  return (
    -8 *
    Math.max(
      byTurns(Math.min(red, blue), Math.max(green, filler)),
      byTurns(Math.min(green, filler), Math.max(red, blue)),
    )
  );
}

/** Luma whose every other sample is brighter is a mosaic. */
function mosaicPoints({ values, stripLength }: ComponentCost): number {
  return -5 * ramp(alternation(values, stripLength), 1.4, 2.4);
}

function swatchPoints([red, green, blue]: readonly ComponentCost[]): number {
  const isDrawn = [red, green, blue].every(({ bitsPerSample }) => bitsPerSample < 1);
  if (!isDrawn) return 0;
  const level = ({ values, component }: ComponentCost, at: number): number =>
    values[at] / (2 ** component.bits - 1);
  const colours = spread(0, red.values.length, 128).map((at): Rgb => [
    level(red, at),
    level(green, at),
    level(blue, at),
  ]);
  return 8 * ramp(pureHueShare(colours), 0.3, 0.7);
}
