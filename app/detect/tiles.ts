/** Finds the stride of a tiled plane: the one at which each tile continues the tile above it. */
import type { Tiling } from '../formats/format';
import { byteOffset } from '../layout/addressing';
import type { LayoutRequest, PlaneLayout } from '../layout/layout';
import { strideStep } from '../layout/planes';
import { resolveFormat } from '../layout/resolve';
import { grouped } from '../text/numbers';
import { DIFFERENCE, differenceAtLag } from './difference';
import { ramp } from './evidence';
import type { Family } from './families';
import { lowest, median, range, scatter } from './series';
import type { StrideOption } from './strides';
import type { Survey } from './survey';
import type { Valley } from './valleys';

const MAX_TILED_STRIDE = 8192;
const SEARCHED_BYTES = 2 ** 21;

export function tiledStride(
  survey: Survey,
  valleys: readonly Valley[],
  family: Family,
  known: LayoutRequest,
): StrideOption | undefined {
  const [plane] = resolveFormat(family.formats[0][0]).planes;
  const { tiling } = plane;
  if (!tiling) return undefined;
  if (known.strides?.[0]) return { stride: known.strides[0], evidence: [] };
  const skip = known.skip ?? 0;
  if (known.format === undefined && !hasTileRows(survey, tiling, skip)) return undefined;

  const bytes = survey.bytes.subarray(skip, skip + Math.min(survey.fileSize * 0.6, SEARCHED_BYTES));
  const step = strideStep(plane);
  const widest = Math.min(MAX_TILED_STRIDE, bytes.length / tiling.lines / 2);
  const strides = range(Math.ceil((known.width ?? Math.max(64, 3 * tiling.bytes)) / step), widest / step).map(
    (n) => n * step,
  );
  const mismatch = (samples: number) => (stride: number) => tileMismatch(bytes, tiling, stride, samples);
  // A valley may lie one whole row of tiles away.
  const hinted = valleys.slice(0, 4).map(({ lag }) => Math.round(lag / tiling.lines / step) * step);
  const sifted = lowest(lowest(strides, 100, mismatch(32)), 8, mismatch(256));
  const [stride] = lowest(
    [...sifted, ...hinted.filter((each) => strides.includes(each))],
    1,
    (each) => mismatch(2048)(each) * (survey.fileSize % each === 0 ? 0.97 : 1),
  );
  if (stride === undefined) return undefined;
  const usual = median(strides.filter((_, index) => index % 16 === 0).map(mismatch(64)));
  const points = -10 * ramp(mismatch(2048)(stride) / (usual || 1), 0.8, 0.98);
  if (points === -10 && known.format === undefined) return undefined;
  const reason = `tiles of ${tiling.bytes}x${tiling.lines} bytes join up at a stride of ${grouped(stride)}`;
  return { stride, evidence: [{ points, reason }] };
}

/** In a tile, a byte is more like the one a tile's width on than the one that follows the end of its row. */
function hasTileRows({ bytes, details, period }: Survey, { bytes: width }: Tiling, skip: number): boolean {
  const rowEnds = details.subarray(0, 2048).map((at) => at - ((at - skip) % width) + width - 1);
  const [down, wrapped] = [width, 1].map((lag) => differenceAtLag(bytes, rowEnds, lag));
  return down < wrapped * 1.02 && (period <= 2 || period === width);
}

/** The mean difference across the borders between rows of tiles. */
function tileMismatch(bytes: Uint8Array, tiling: Tiling, stride: number, samples: number): number {
  const tileRows = Math.floor(bytes.length / stride / tiling.lines);
  const rows = tileRows * tiling.lines;
  const addressing = { kind: 'tiled', tiling } as const;
  const plane: PlaneLayout = {
    name: '',
    offset: 0,
    stride,
    rowBytes: stride,
    rows,
    usedRows: rows,
    addressing,
  };
  let sum = 0;
  for (let sample = 0; sample < samples; sample++) {
    const line = (1 + Math.floor((sample / samples) * (tileRows - 1))) * tiling.lines;
    const column = Math.floor(scatter(sample) * stride);
    sum +=
      DIFFERENCE[255 + bytes[byteOffset(plane, line, column)] - bytes[byteOffset(plane, line - 1, column)]];
  }
  return sum / samples;
}
