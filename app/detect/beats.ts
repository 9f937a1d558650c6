/**
 * Faint patterns that repeat along a row. Summed with their signs, they show through noise that would hide them from a
 * coder, which is all that tells a colourless or a very dark picture from a grey one.
 */
import { ramp } from './evidence';
import { scatter } from './series';
import type { Survey } from './survey';

const MOST_PLACES = 4096;

/**
 * From -1, where the bytes slope evenly, to 1, where they move in level steps of three: grey pixels of red, green and
 * blue. 0 if there is too little slope to tell.
 */
export function tripletBeat({ bytes, span }: Survey, stride: number, phase: number): number {
  let within = 0;
  let across = 0;
  let chance = 1;
  // Most pictures leave no doubt after a few places.
  for (let n = 0; n < MOST_PLACES && across * across < 100 * chance; n++) {
    const place = Math.floor(scatter(n) * span);
    const at = place - (((place - phase + stride) % stride) % 3);
    // An edge, such as the one that padding begins with, is no slope.
    if (at < 3 || at + 8 > bytes.length || Math.abs(bytes[at + 6] - bytes[at - 2]) > 40) continue;
    const own = slopeAgreement(bytes, at);
    const shifted = (slopeAgreement(bytes, at + 1) + slopeAgreement(bytes, at + 2)) / 2;
    within += own;
    across += shifted;
    chance += Math.max((shifted - own) ** 2, (shifted * shifted) / 2);
  }
  const certainty = ramp(across / Math.sqrt(chance), 4, 8);
  return certainty && certainty * (ramp(within / across, 0.45, 0.2) - ramp(within / across, 0.45, 0.7));
}

/** How far three bytes slope the same way as those around them. */
function slopeAgreement(bytes: Uint8Array, at: number): number {
  const around =
    bytes[at + 3] + bytes[at + 4] + bytes[at + 5] - bytes[at - 3] - bytes[at - 2] - bytes[at - 1];
  return Math.max(-8, Math.min(8, bytes[at + 2] - bytes[at])) * Math.max(-32, Math.min(32, around));
}

/** How many times more every other sample of a strip differs from the rest than every other pair does. */
export function alternation(values: Uint16Array, length: number): number {
  let turns = 0;
  let chance = 0;
  for (let start = 0; start < values.length; start += length) {
    let alternate = 0;
    let paired = 0;
    // These two patterns of signs both cancel a slope.
    for (let at = start; at + 4 <= start + length; at += 4) {
      alternate += values[at] - 3 * values[at + 1] + 3 * values[at + 2] - values[at + 3];
      paired += values[at] - values[at + 1] - values[at + 2] + values[at + 3];
    }
    // Roots keep one strip that runs into padding from outweighing the rest. The least allows for dither.
    turns += Math.sqrt(Math.abs(alternate) / Math.sqrt(5));
    chance += Math.sqrt(Math.abs(paired) + length / 8);
  }
  return (turns / (chance || 1)) ** 2;
}
