/** The generator's picture: bars, a hue sweep, a grey ramp and fine stripes, behind a moving ball. */
import type { Size } from '../colour/arrangement';
import { hsvToRgb, type Rgb } from '../colour/colour';
import type { Rect } from '../layout/layout';

export const PATTERN_FRAMES = 180;

// prettier-ignore
const BARS: readonly Rgb[] = [
  [0.75, 0.75, 0.75], [0.75, 0.75, 0], [0, 0.75, 0.75], [0, 0.75, 0],
  [0.75, 0, 0.75],    [0.75, 0, 0],    [0, 0, 0.75],    [0.22, 0.22, 0.22],
];

const grey = (level: number): Rgb => [level, level, level];

/** The background is four bands, each the same in all its rows. */
export function bandAt({ height }: Size, y: number): number {
  return [0.62, 0.75, 0.88, 1].findIndex((bottom) => y < bottom * height);
}

export function background(size: Size, x: number, y: number): Rgb {
  const across = x / size.width;
  switch (bandAt(size, y)) {
    case 0:
      return BARS[Math.floor(across * BARS.length)];
    case 1:
      return hsvToRgb(across, 0.8, 0.9);
    case 2:
      return grey(across);
    default:
      return grey((x >> (6 - Math.floor(across * 5))) & 1 ? 0.85 : 0.15);
  }
}

/** The square around the ball, which follows a closed figure so that the sequence loops without a jump. */
export function ballBounds({ width, height }: Size, frame: number): Rect {
  const side = Math.max(1, Math.round(Math.min(width, height) / 5));
  const turn = (2 * Math.PI * frame) / PATTERN_FRAMES;
  return {
    x: Math.round(((width - side) * (1 + 0.9 * Math.sin(turn))) / 2),
    y: Math.round(((height - side) * (0.8 + 0.6 * Math.sin(2 * turn))) / 2),
    width: side,
    height: side,
  };
}

/** The ball's colour, or nothing outside it. Its quarters turn as it moves. */
export function ball(bounds: Rect, frame: number, x: number, y: number): Rgb | undefined {
  const radius = bounds.width / 2;
  const [dx, dy] = [x + 0.5 - bounds.x - radius, y + 0.5 - bounds.y - radius];
  const reach = Math.sqrt(dx * dx + dy * dy) / radius;
  if (reach > 1) return undefined;
  if (reach > 0.92) return grey(0);
  const quarter = Math.floor((Math.atan2(dy, dx) / Math.PI + 1 + (4 * frame) / PATTERN_FRAMES) * 2);
  return quarter % 2 === 0 ? grey(1) : [1, 0.45, 0.1];
}
