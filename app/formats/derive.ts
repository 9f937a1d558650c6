import { codingUnit, leastCommonMultiple } from './coding';
import type {
  BitSlice,
  Component,
  FormatSpec,
  GroupSample,
  PixelFormat,
  PixelGroup,
  PlaneFormat,
  PlaneSpec,
  StoredChannel,
} from './format';

const COMPONENT_ORDER: readonly StoredChannel[] = [
  'Y',
  'Cb',
  'Cr',
  'R',
  'G',
  'B',
  'H',
  'S',
  'V',
  'Mosaic',
  'Left',
  'Right',
  'Z',
  'Data',
  'A',
];

/** Works out a table row's pixel groups and components. */
export function deriveFormat(spec: FormatSpec): PixelFormat {
  const planes = spec.planes.map((plane) => ({ ...plane, group: deriveGroup(plane) }));
  const components = COMPONENT_ORDER.flatMap((channel) => deriveComponent(channel, planes) ?? []);
  return { ...spec, planes, components };
}

/** Repeats the channel order and the coding's unit until both end together. */
function deriveGroup(plane: PlaneSpec): PixelGroup {
  const { order, subX = 1, subY = 1, lumaRow } = plane;
  const unit = codingUnit(plane.coding);
  const unitSamples = unit.slices[0].length;
  const length = leastCommonMultiple(order.length, unitSamples);
  const run = Array.from({ length }, (_, index) => order[index % order.length]);
  const countIn = (list: typeof run, channel: string): number => list.filter((c) => c === channel).length;
  const width = subX * Math.max(...order.map((channel) => (channel === 'X' ? 0 : countIn(run, channel))));

  const sampleAt = (row: number, index: number): GroupSample[] => {
    const channel = run[index];
    if (channel === 'X') return [];
    const covered = width / countIn(run, channel);
    const unitStart = Math.floor(index / unitSamples) * unit.bytes;
    const slices = unit.slices[row][index % unitSamples].map((slice): BitSlice => ({
      ...slice,
      byte: unitStart + slice.byte,
    }));
    const rows =
      channel === 'Y' && lumaRow !== undefined ? { y: lumaRow, height: 1 } : { y: row * subY, height: subY };
    return [{ channel, x: countIn(run.slice(0, index), channel) * covered, width: covered, ...rows, slices }];
  };

  const lines = unit.slices.length;
  const samples = unit.slices.flatMap((_, row) => run.flatMap((_, index) => sampleAt(row, index)));
  return { bytes: (length / unitSamples) * unit.bytes, lines, width, height: lines * subY, samples };
}

function deriveComponent(channel: StoredChannel, planes: readonly PlaneFormat[]): Component | undefined {
  const rows: { plane: number; samples: GroupSample[] }[] = [];
  planes.forEach(({ group }, plane) => {
    for (const sample of group.samples.filter((candidate) => candidate.channel === channel))
      (rows[sample.y / sample.height] ??= { plane, samples: [] }).samples.push(sample);
  });
  if (rows.length === 0) return undefined;
  const { width, height, slices } = rows[0].samples[0];
  const bits = slices.reduce((sum, slice) => sum + slice.bits, 0);
  return { channel, bits, subX: width, subY: height, rows };
}
