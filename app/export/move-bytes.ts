/** The short way between the commonest layouts, such as NV12 to I420 or YUYV, where each sample is a whole byte. */
import { gridSize, locateSample } from '../samples/locate';
import type { ComponentIn, Transfer } from './resample';

/** Copies `storedRows`, from `firstColumn` on, to the output's rows. Undefined unless both sides are such bytes. */
export function byteMover(
  from: ComponentIn,
  to: ComponentIn,
  firstColumn: number,
  storedRows: readonly number[],
): Transfer | undefined {
  const [fromStep, toStep] = [from, to].map(byteStep);
  if (!fromStep || !toStep) return undefined;
  const { columns } = gridSize(to.layout, to.component);
  const sources = Uint32Array.from(storedRows, (stored) => offsetOf(from, firstColumn, stored));
  const targets = Uint32Array.from(storedRows, (_, row) => offsetOf(to, 0, row));
  return (bytes, into) => {
    for (let row = 0; row < sources.length; row++)
      moveRow(bytes.subarray(sources[row]), fromStep, into.subarray(targets[row]), toStep, columns);
  };
}

/** How far apart a component's samples are, if they are unsigned bytes and evenly spaced along every row. */
function byteStep({ layout: { format }, component: { rows, bits } }: ComponentIn): number | undefined {
  const [{ plane, samples }] = rows;
  const { coding, group, tiling } = format.planes[plane];
  if (rows.length > 1 || coding.kind !== 'byte' || bits !== 8 || tiling || format.signed) return undefined;
  const step = group.bytes / samples.length;
  const places = samples.map(({ slices }) => slices[0]);
  const isEven = places.every(
    ({ line, byte }, index) => line === places[0].line && byte === places[0].byte + index * step,
  );
  return isEven ? step | 0 : undefined;
}

function offsetOf({ layout, component }: ComponentIn, column: number, row: number): number {
  return locateSample(layout, component, column, row).slices[0].offset;
}

/** Four at a time, since V8 checks both arrays again on every turn of a loop. */
function moveRow(from: Uint8Array, fromStep: number, to: Uint8Array, toStep: number, count: number): void {
  let source = 0;
  let target = 0;
  for (let turns = count >> 2; turns > 0; turns--, source += fromStep, target += toStep) {
    to[target] = from[source];
    to[(target += toStep)] = from[(source += fromStep)];
    to[(target += toStep)] = from[(source += fromStep)];
    to[(target += toStep)] = from[(source += fromStep)];
  }
  for (let turns = count & 3; turns > 0; turns--, source += fromStep, target += toStep)
    to[target] = from[source];
}
