/** A generated scene whose right colours anyone knows: a blue sky, a yellow sun, green hills and a red roof. */
import { landscape } from '../dumps/landscape';

type Rgb = [number, number, number];

const ground = landscape(4);
const mix = (from: Rgb, to: Rgb, share: number) =>
  from.map((level, at) => level + (to[at] - level) * Math.min(1, Math.max(0, share))) as Rgb;

function house(x: number, y: number): Rgb | undefined {
  const across = Math.abs(x - 0.55);
  if (y > 0.42 && y <= 0.6 && across < 0.05 + (y - 0.42) * 1.1) return [196, 58, 42];
  if (y <= 0.6 || y > 0.84 || across > 0.2) return undefined;
  if (across < 0.035 && y > 0.68) return [110, 66, 36];
  return Math.abs(across - 0.12) < 0.035 && Math.abs(y - 0.7) < 0.04 ? [58, 84, 112] : [226, 208, 172];
}

function outdoors(x: number, y: number): Rgb {
  if (y > 0.74 + 0.05 * Math.sin(2.6 * x + 4)) return mix([96, 150, 58], [52, 104, 40], 4 * (y - 0.74));
  if (y > 0.58 + 0.09 * Math.sin(3.4 * x) + 0.02 * Math.sin(11 * x)) return [74, 112, 88];
  const sky = mix([62, 124, 208], [184, 212, 236], y / 0.65);
  return mix(sky, [250, 220, 84], (0.11 - Math.hypot(x - 1.35, y - 0.22)) * 60);
}

/** RGB24, as FFmpeg reads it. */
export function postcard(width: number, height: number): Uint8Array {
  const pixels = new Uint8ClampedArray(3 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const grain = 1 + (ground(3 * x, 3 * y)[0] - 125) / 700;
      const colour = house(x / height, y / height) ?? outdoors(x / height, y / height);
      pixels.set(
        colour.map((level) => level * grain),
        3 * (y * width + x),
      );
    }
  }
  return new Uint8Array(pixels.buffer);
}
