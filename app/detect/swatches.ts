/**
 * Flat colour bars decode smoothly in almost any format. But charts and screens are drawn in greys and pure
 * hues, and a wrong format turns those into colours that nobody would pick.
 */
import type { Rgb } from '../colour/colour';

const TOLERANCE = 0.04;

/** The share of colours, other than greys, whose channels take only two levels, as in every colour bar. */
export function pureHueShare(colours: readonly Rgb[]): number {
  return colours.filter(isPure).length / (colours.length || 1);
}

function isPure(colour: Rgb): boolean {
  const low = Math.min(...colour);
  const high = Math.max(...colour);
  const isInGamut = low > -TOLERANCE && high < 1 + TOLERANCE;
  if (!isInGamut || low >= 0.1 || high <= 0.5) return false;
  const middle = colour.toSorted((a, b) => a - b)[1];
  return Math.min(middle - low, high - middle) < TOLERANCE;
}
