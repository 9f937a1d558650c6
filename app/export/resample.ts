/** Moves one component's codes into another frame, changing its subsampling and depth only where they differ. */
import type { Display } from '../colour/display';
import type { Component } from '../formats/format';
import type { Layout } from '../layout/layout';
import { gridSize } from '../samples/locate';
import { readSampleRow, writeSampleRow } from '../samples/rows';
import { byteMover } from './move-bytes';
import { storedAxes, type Cut } from './cut';

export interface ComponentIn {
  readonly layout: Layout;
  readonly component: Component;
}

export type Transfer = (bytes: Uint8Array, into: Uint8Array) => void;

/** For each sample along an axis of the output, the stored samples that it is a blend of. */
type Blends = readonly (readonly { readonly index: number; readonly weight: number }[])[];

export function resampler(
  from: ComponentIn,
  to: ComponentIn,
  display: Display,
  cut: Cut,
  scale: number,
): Transfer {
  const { subX, subY, bits } = to.component;
  const { chroma = 'repeat' } = display;
  const { columns, rows } = storedAxes(from.layout, display, cut);
  const grid = gridSize(from.layout, from.component);
  const [acrossSub, downSub] = cut.transposed ? [subY, subX] : [subX, subY];
  const across = blends(columns, acrossSub, from.component.subX, grid.columns, chroma);
  const down = blends(rows, downSub, from.component.subY, grid.rows, chroma === 'left' ? 'centred' : chroma);
  const isSingle = (axis: Blends): boolean => axis.every((blend) => blend.length === 1);
  const isExact = scale === 1 && bits === from.component.bits && isSingle(across) && isSingle(down);
  const firstColumn = across[0][0].index;
  const keepsColumns = isSingle(across) && across.every(([{ index }], at) => index === firstColumn + at);
  const isRun = isExact && keepsColumns;
  const storedRows = down.map(([{ index }]) => index);
  const moveBytes = isRun && !cut.transposed && byteMover(from, to, firstColumn, storedRows);
  if (moveBytes) return moveBytes;
  const stored = new Uint32Array(grid.columns);
  const mixed = new Float64Array(grid.columns);
  const codes = new Uint32Array(across.length);
  const highest = 2 ** bits - 1;

  const fillCodes = (bytes: Uint8Array, row: number): void => {
    if (isRun) return readSampleRow(from.layout, bytes, from.component, storedRows[row], codes, firstColumn);
    mixed.fill(0);
    for (const { index, weight } of down[row]) {
      readSampleRow(from.layout, bytes, from.component, index, stored);
      for (let at = 0; at < stored.length; at++) mixed[at] += weight * stored[at];
    }
    for (let at = 0; at < codes.length; at++) {
      let sum = 0;
      if (keepsColumns) sum = mixed[firstColumn + at];
      else for (const { index, weight } of across[at]) sum += weight * mixed[index];
      codes[at] = Math.min(highest, sum * scale + 0.5);
    }
  };

  return (bytes, into) => {
    const turned = new Uint32Array(cut.transposed ? across.length * down.length : 0);
    for (let row = 0; row < down.length; row++) {
      fillCodes(bytes, row);
      if (cut.transposed)
        for (let at = 0; at < codes.length; at++) turned[at * down.length + row] = codes[at];
      else writeSampleRow(to.layout, into, to.component, row, codes);
    }
    for (let row = 0; row * down.length < turned.length; row++)
      writeSampleRow(
        to.layout,
        into,
        to.component,
        row,
        turned.subarray(row * down.length, (row + 1) * down.length),
      );
  };
}

/** A coarser sample is the mean over its pixels. A finer one repeats its source, or interpolates if asked to. */
function blends(
  pixels: number[],
  sub: number,
  storedSub: number,
  count: number,
  mode: Display['chroma'],
): Blends {
  const placeOf = (pixel: number): number => {
    if (mode === 'repeat' || sub >= storedSub) return Math.floor(pixel / storedSub);
    return Math.min(
      count - 1,
      Math.max(0, mode === 'left' ? pixel / storedSub : (pixel + 0.5) / storedSub - 0.5),
    );
  };
  return Array.from({ length: Math.ceil(pixels.length / sub) }, (_, sample) => {
    const places = pixels.slice(sample * sub, (sample + 1) * sub).map(placeOf);
    const indices = new Set(places.flatMap((place) => [Math.floor(place), Math.ceil(place)]));
    return [...indices].map((index) => ({
      index,
      weight:
        places.reduce((sum, place) => sum + Math.max(0, 1 - Math.abs(place - index)), 0) / places.length,
    }));
  });
}
