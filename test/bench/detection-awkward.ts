/** Makes a drawn case harder, in the ways that real scenes and other people's tools do. */
import type { Case } from '../support/dumps/cases';
import { seededRandom } from '../support/random';

const gain = (factor: number) =>
  `lutrgb=${[...'rgb'].map((lane) => `${lane}='min(255,val*${factor})'`).join(':')}`;

function treatments(width: number, height: number) {
  const bars = (across: number, down: number) =>
    `crop=${width - 2 * across}:${height - 2 * down},pad=${width}:${height}:${across}:${down}`;
  const bar = (side: number) => 2 * Math.round(side / 16);
  return [
    'format=gray',
    gain(0.2),
    gain(2),
    bars(0, bar(height)),
    bars(bar(width), 0),
    'boxblur=2',
    'unsharp',
  ];
}

export function madeAwkward({ format, shot, padding, isPadded }: Case): Case {
  const random = seededRandom(shot.seed + 1);
  const pick = <T>(choices: readonly T[]) => choices[Math.floor(random() * choices.length)];
  const sometimes = <T>(share: number, value: T) => (random() < share ? value : undefined);
  for (let warm = 0; warm < 4; warm++) random();
  const height = sometimes(0.08, 2 * Math.max(24, Math.round(shot.width / pick([5, 6, 8])))) ?? shot.height;
  const isSmall = shot.width * height < 150_000;
  const awkwardPadding = {
    ...padding,
    fill: sometimes(0.35, pick(['black', 'black', 'older'] as const)) ?? padding.fill,
    header: sometimes(0.05, pick([16, 54, 128, 1024])) ?? padding.header,
    ...sometimes(0.25, { strideAlignment: 4, extraStride: pick([8, 24, 48, 100, 160]) }),
  };
  const treatment = sometimes(0.5, pick(treatments(shot.width, height)));
  // Bars are added after the sensor, and a plain mosaic of a grey scene is just a grey picture.
  const hasBars = treatment?.includes('pad');
  const isPlainMosaic = (random() < 0.4 || hasBars === true) && treatment !== 'format=gray';
  return {
    format,
    isPadded,
    padding: isPadded ? awkwardPadding : padding,
    shot: {
      ...shot,
      height,
      treatment,
      isPlainMosaic,
      ...(hasBars && { noise: 0 }),
      ...(isSmall && sometimes(0.3, { frames: pick([8, 30]), pan: pick([0, 0.003]) })),
      ...(shot.frames === 2 && sometimes(0.5, { zoom: 0.3, pan: 0.2 })),
    },
  };
}
