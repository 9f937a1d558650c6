/** Moves one component's codes into another frame, changing its subsampling and depth only where they differ. */
import type { Size } from '../colour/arrangement';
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

/** Fills the codes of one row of the flipped region. */
type RowReader = (bytes: Uint8Array, row: number, codes: Uint32Array) => void;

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
  const size = { width: across.length, height: down.length };
  const writer = cut.transposed ? transposingWriter : uprightWriter;

  const keepsCodes = scale === 1 && bits === from.component.bits;
  if (!keepsCodes || !isRun(across) || !isUnblended(down))
    return writer(to, size, blendingReader(from, across, down, scale, 2 ** bits - 1));

  const firstColumn = across[0][0].index;
  const storedRows = down.map(([{ index }]) => index);
  const read: RowReader = (bytes, row, codes) =>
    readSampleRow(from.layout, bytes, from.component, storedRows[row], codes, firstColumn);
  const moveBytes = cut.transposed ? undefined : byteMover(from, to, firstColumn, storedRows);
  return moveBytes ?? writer(to, size, read);
}

function isUnblended(axis: Blends): boolean {
  return axis.every((blend) => blend.length === 1);
}

/** Whether the output takes stored samples one after another. */
function isRun(axis: Blends): boolean {
  return isUnblended(axis) && axis.every(([{ index }], at) => index === axis[0][0].index + at);
}

function blendingReader(
  { layout, component }: ComponentIn,
  across: Blends,
  down: Blends,
  scale: number,
  highest: number,
): RowReader {
  const { columns } = gridSize(layout, component);
  const stored = new Uint32Array(columns);
  const mixed = new Float64Array(columns);
  const keepsColumns = isRun(across);
  const firstColumn = across[0][0].index;
  return (bytes, row, codes) => {
    mixed.fill(0);
    for (const { index, weight } of down[row]) {
      readSampleRow(layout, bytes, component, index, stored);
      for (let at = 0; at < stored.length; at++) mixed[at] += weight * stored[at];
    }
    for (let at = 0; at < codes.length; at++) {
      let sum = 0;
      if (keepsColumns) sum = mixed[firstColumn + at];
      else for (const { index, weight } of across[at]) sum += weight * mixed[index];
      codes[at] = Math.min(highest, sum * scale + 0.5);
    }
  };
}

function uprightWriter(
  { layout, component }: ComponentIn,
  { width, height }: Size,
  read: RowReader,
): Transfer {
  const codes = new Uint32Array(width);
  return (bytes, into) => {
    for (let row = 0; row < height; row++) {
      read(bytes, row, codes);
      writeSampleRow(layout, into, component, row, codes);
    }
  };
}

/** Each row that it reads becomes a column. */
function transposingWriter(
  { layout, component }: ComponentIn,
  { width, height }: Size,
  read: RowReader,
): Transfer {
  const codes = new Uint32Array(width);
  return (bytes, into) => {
    const turned = new Uint32Array(width * height);
    for (let y = 0; y < height; y++) {
      read(bytes, y, codes);
      for (let x = 0; x < width; x++) turned[x * height + y] = codes[x];
    }
    for (let x = 0; x < width; x++)
      writeSampleRow(layout, into, component, x, turned.subarray(x * height, (x + 1) * height));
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
    const place = mode === 'left' ? pixel / storedSub : (pixel + 0.5) / storedSub - 0.5;
    return Math.min(count - 1, Math.max(0, place));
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
