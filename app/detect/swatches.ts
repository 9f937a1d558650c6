/**
 * Flat colour bars decode smoothly in almost any format. But charts and screens are drawn in greys and pure
 * hues, and a wrong format turns those into colours that nobody would pick.
 */
import type { Rgb } from '../colour/colour';

const TOLERANCE = 0.04;

/** The share of colours, other than greys, whose channels take only two levels, as in every colour bar. */
export function pureHueShare(colours: readonly Rgb[]): number {
  const isPure = (colour: Rgb): boolean => {
    const [low, middle, high] = colour.toSorted((a, b) => a - b);
    const isInGamut = low > -TOLERANCE && high < 1 + TOLERANCE;
    return isInGamut && low < 0.1 && high > 0.5 && Math.min(middle - low, high - middle) < TOLERANCE;
  };
  return colours.filter(isPure).length / (colours.length || 1);
}
