/** Finds the stride of a tiled plane, at which each tile continues the tile above it, and where its tiles begin. */
import type { Tiling } from '../formats/format';
import { byteOffset, bytePosition } from '../layout/addressing';
import type { LayoutRequest, PlaneLayout } from '../layout/layout';
import { strideStep } from '../layout/planes';
import { resolveFormat } from '../layout/resolve';
import { DIFFERENCE, differenceAtLag } from './difference';
import { ramp, type Weighed } from './evidence';
import type { Family } from './families';
import { columnProfile } from './seams';
import { lowest, mean, median, range, spread } from './series';
import type { Survey } from './survey';

export interface TileGrid extends Weighed {
  readonly stride: number;
  readonly skip: number;
}

const MAX_TILED_STRIDE = 8192;
const NO_JOIN = -10;

export function tileGrids(survey: Survey, family: Family, known: LayoutRequest): TileGrid[] {
  const [plane] = resolveFormat(family.formats[0][0]).planes;
  const { tiling } = plane;
  if (!tiling) return [];
  const phase = known.skip ?? tilePhase(survey, tiling);
  if (known.strides?.[0]) return [{ stride: known.strides[0], skip: phase, evidence: [] }];
  const edges = known.format === undefined ? tileEdgePoints(survey, tiling, phase) : 0;
  if (edges === -Infinity) return [];

  const step = strideStep(plane);
  const widest = Math.min(
    MAX_TILED_STRIDE,
    4 * Math.sqrt(survey.fileSize),
    survey.bytes.length / tiling.lines / 3,
  );
  const narrowest = Math.ceil((known.width ?? Math.max(48, 2 * tiling.bytes)) / step);
  const strides = range(narrowest, Math.max(Math.floor(widest / step), narrowest) + 1).map((n) => n * step);
  return joiningStrides(survey, tiling, phase, strides)
    .filter(({ points }) => points > NO_JOIN || known.format !== undefined)
    .flatMap(({ stride, points }) => {
      const reason = `tiles of ${tiling.bytes}x${tiling.lines} bytes join up at a stride of ${stride}`;
      const starts =
        known.skip === undefined
          ? firstTiles(survey, tiling, phase, stride)
          : [{ skip: phase, evidence: [] }];
      return starts.map(({ skip, evidence }) => ({
        stride,
        skip,
        evidence: [{ points, reason }, { points: edges }, ...evidence],
      }));
    });
}

/** In a tile, a byte is more like the one a tile's width on than the one that follows the end of its row. */
function tileEdgePoints({ bytes, details, period }: Survey, { bytes: width }: Tiling, skip: number): number {
  // Details crowd at the end of flat padding, whose own edge would pass for a tile's.
  const rowEnds = details.map((at, index) => at - ((at - skip) % width) + (2 + (index % 7)) * width - 1);
  const [down, wrapped] = [width, 1].map((lag) => differenceAtLag(bytes, rowEnds, lag));
  if (down > wrapped * 1.02 || (period > 2 && period !== width)) return -Infinity;
  const within = differenceAtLag(
    bytes,
    rowEnds.map((at) => at - 1),
    1,
  );
  // Pixels of four bytes are alike four apart too, but unlike the bytes beside them.
  if (period > 2 && within > 1.5 * down + 0.5) return -Infinity;
  return -4 * ramp((wrapped - within) / (within + 1), 0.025, 0.005);
}

/** Where in the file's first tile's worth of bytes a tile begins: its top line and left column follow from nothing. */
function tilePhase({ bytes, details }: Survey, { bytes: width, lines }: Tiling): number {
  const size = width * lines;
  const starts = Array.from(details.subarray(0, Math.max(48, 8192 / size)), (at) => at - (at % size));
  const [across, down] = [1, width].map((lag) => columnProfile(bytes, starts, size, lag));
  const lefts = range(0, width).map((x) => mean(range(0, lines).map((y) => across[y * width + x])));
  const [left] = lowest(range(0, width), 1, (x) => -lefts[x]);
  const jump = (at: number): number =>
    lefts[at % width] + mean(range(at, at + width).map((x) => down[x % size]));
  const [phase] = lowest(
    range(0, lines).map((y) => y * width + left),
    1,
    (at) => -jump(at),
  );
  return jump(phase) > jump(0) + 0.4 ? phase : 0;
}

/** The one or two strides at which bottom lines are most like the top lines below. All are tried at the same places. */
function joiningStrides(
  { bytes, details }: Survey,
  tiling: Tiling,
  phase: number,
  strides: readonly number[],
): { stride: number; points: number }[] {
  const size = tiling.bytes * tiling.lines;
  const tiles = bytes.subarray(phase);
  const bottoms = details
    .subarray(0, 2048)
    .map((at) => at - (at % size) + size - tiling.bytes + (at % tiling.bytes));
  const mismatch = (samples: number) => {
    const places = bottoms.subarray(0, samples);
    return (stride: number): number =>
      tiling.order === 'z'
        ? zigzagMismatch(tiles, places, tiling, stride)
        : differenceAtLag(tiles, places, stride * tiling.lines - size + tiling.bytes);
  };
  const sifted = lowest(lowest(strides, 60, mismatch(64)), 6, mismatch(384));
  const usual = median(spread(0, strides.length, 16).map((index) => mismatch(128)(strides[index])));
  const closely = mismatch(2048);
  const best = lowest(sifted, 2, closely);
  const [least] = best.map(closely);
  return best
    .filter((stride) => closely(stride) < 1.03 * least)
    .map((stride) => ({ stride, points: NO_JOIN * ramp(closely(stride) / (usual || 1), 0.8, 0.98) }));
}

/** In the Z pattern, the tile below is at no fixed distance. */
function zigzagMismatch(bytes: Uint8Array, places: Int32Array, tiling: Tiling, stride: number): number {
  const rows = 2 * tiling.lines * Math.ceil(bytes.length / stride / tiling.lines);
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
  return mean(
    Array.from(places, (at) => {
      const { line = 0, column = 0 } = bytePosition(plane, at) ?? {};
      return DIFFERENCE[255 + (bytes[at] ?? 0) - (bytes[byteOffset(plane, line + 1, column)] ?? 0)];
    }),
  );
}

/** A header may be whole tiles longer than the phase. Then the file's length, and the seam between rows, show it. */
function firstTiles(
  survey: Survey,
  tiling: Tiling,
  phase: number,
  stride: number,
): Omit<TileGrid, 'stride'>[] {
  const { bytes, fileSize } = survey;
  const [size, tileRow] = [tiling.bytes * tiling.lines, stride * tiling.lines];
  const fromEnd = fileSize % tileRow;
  if (fromEnd === phase || (fromEnd - phase) % size !== 0) return [{ skip: phase, evidence: [] }];
  const seamBefore = (skip: number): number => {
    const lines = spread(0, Math.floor(Math.min(bytes.length / 3 / stride, stride / 2)), 96);
    const lefts = lines.map(
      (line) => skip + tileRow * (1 + Math.floor(line / tiling.lines)) + (line % tiling.lines) * tiling.bytes,
    );
    return differenceAtLag(bytes, Int32Array.from(lefts), tiling.bytes - 1 - size);
  };
  const skips = [phase, fromEnd];
  const sharpest = Math.max(...skips.map(seamBefore));
  return skips.map((skip) => ({
    skip,
    evidence: [{ points: -7 * ramp(sharpest - seamBefore(skip), 0.5, 2.5) }],
  }));
}
