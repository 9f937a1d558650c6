/** States a picture as weighted sums of nearby samples: chroma interpolation, the YUV matrix and demosaicing alike. */
import { yuvToRgb } from '../colour/colour';
import type { ChromaMode, Display } from '../colour/display';
import { demosaicWeights, siteWeight, type Weight } from '../colour/mosaic';
import { findComponent, type Component, type Mosaic } from '../formats/format';
import type { Layout } from '../layout/layout';
import { LANES } from './unpack-plan';

/** The level of a pixel that has chroma but no luma. */
export const ABSENT_LUMA = 0.5;

/** A share of a source, `dx` pixels along and `dy` of its own rows down. The weights repeat along the row. */
export interface Tap {
  readonly source: number;
  readonly dx: number;
  readonly dy: number;
  readonly weights: readonly number[];
}

export interface Recipe {
  readonly sources: readonly Component[];
  /** The taps of each output, one for grey or else three, for rows that repeat. */
  readonly rows: readonly (readonly (readonly Tap[])[])[];
  /** Added to every output. */
  readonly bias: number;
}

export function recipeFor(layout: Layout, display: Display): Recipe {
  const { format } = layout;
  const { model, mosaic, components } = format;
  if (mosaic) return mosaicRecipe(components[0], mosaic, display);
  if (display.channel) return asStored([findComponent(format, display.channel) ?? components[0]]);
  if (model === 'yuv') return yuvRecipe(layout, display.chroma ?? 'repeat');
  return asStored(components.slice(0, model === 'rgb' || model === 'hsv' ? 3 : 1));
}

function asStored(sources: readonly Component[]): Recipe {
  return {
    sources,
    rows: [sources.map((_, source) => [evenTap(source, { dx: 0, dy: 0, weight: 1 })])],
    bias: 0,
  };
}

function evenTap(source: number, { dx, dy, weight }: Weight): Tap {
  return { source, dx, dy, weights: [weight, weight, weight, weight] };
}

function yuvRecipe({ format, colour }: Layout, mode: ChromaMode): Recipe {
  const sources = format.components.filter(({ channel }) => channel !== 'A');
  const shares = sources.map(({ channel }) =>
    yuvToRgb(colour.matrix, Number(channel === 'Y'), Number(channel === 'Cb'), Number(channel === 'Cr')),
  );
  const tapsOf = (primary: number, y: number): Tap[] =>
    sources.flatMap((component, source) =>
      interpolation(component, mode, y)
        .map(({ weight, ...offset }) =>
          evenTap(source, { ...offset, weight: weight * shares[source][primary] }),
        )
        .filter(({ weights }) => weights[0] !== 0),
    );
  const length = Math.max(...sources.map(({ subY }) => subY));
  const rows = Array.from({ length }, (_, y) => [0, 1, 2].map((primary) => tapsOf(primary, y)));
  return { sources, rows, bias: findComponent(format, 'Y') ? 0 : ABSENT_LUMA };
}

/** Rows are unpacked with each sample repeated, and a box one sample wide turns those steps into ramps. */
function interpolation({ subX, subY }: Component, mode: ChromaMode, y: number): Weight[] {
  if (mode === 'repeat') return [{ dx: 0, dy: 0, weight: 1 }];
  const isCentred = mode === 'centred' && subX % 2 === 0;
  const box = Array.from({ length: isCentred ? subX + 1 : subX }, (_, index) => ({
    dx: isCentred ? index - subX / 2 : index,
    share: (isCentred && index % subX === 0 ? 0.5 : 1) / subX,
  }));
  const below = ((y % subY) + 0.5) / subY - 0.5;
  return box.flatMap(({ dx, share }) => [
    { dx, dy: 0, weight: share * (1 - Math.abs(below)) },
    { dx, dy: Math.sign(below), weight: share * Math.abs(below) },
  ]);
}

function mosaicRecipe(
  component: Component,
  mosaic: Mosaic,
  { channel, bayer = 'bilinear' }: Display,
): Recipe {
  const primaries = channel || bayer === 'mosaic' || bayer === 'quadrants' ? [0] : [0, 1, 2];
  const rows = Array.from({ length: mosaic.size }, (_, y) =>
    primaries.map((primary) =>
      laneTaps((x) =>
        channel ? [siteWeight(mosaic, channel, x, y)] : demosaicWeights(mosaic, bayer, primary, x, y),
      ),
    ),
  );
  return { sources: [component], rows, bias: 0 };
}

/** Merges the weights of four pixels side by side into one tap for each offset. */
function laneTaps(weightsAt: (x: number) => readonly Weight[]): Tap[] {
  const taps = new Map<string, Tap & { weights: number[] }>();
  for (let lane = 0; lane < LANES; lane++) {
    for (const { dx, dy, weight } of weightsAt(lane)) {
      const key = `${dx},${dy}`;
      const tap = taps.get(key) ?? { source: 0, dx, dy, weights: [0, 0, 0, 0] };
      tap.weights[lane] = weight;
      taps.set(key, tap);
    }
  }
  return [...taps.values()];
}
