/** Zebra stripes and bit planes. They run in the painter, and go by stored samples, whatever the display does to them. */
import { storedColumn, storedRow } from '../../app/colour/arrangement';
import type { Rows } from '../../app/convert/converter';
import type { Channel } from '../../app/formats/format';
import {
  channelGrids,
  holdsLight,
  legalRange,
  type ChannelGrid,
  type CodeRange,
} from '../../app/measure/channel-grid';
import { ABSENT, gridRows } from '../../app/measure/grid-rows';
import type { Frame } from '../../app/storage/frame';
import type { PaintJob, PatchContent } from '../painting/paint-job';

export type PictureEffect =
  | { readonly kind: 'zebra' }
  | { readonly kind: 'bit-plane'; readonly channel: Channel; readonly bit: number };

/** RGBA, from the top byte down: alpha, blue, green, red. */
const [BLACK, WHITE] = [0xff000000, 0xffffffff];
const HIGH_STRIPES = [0xff3030ff, WHITE];
const LOW_STRIPES = [0xffff7020, BLACK];
/** In canvas pixels. */
const STRIPE_WIDTH = 5;

/** For a row of a patch: the grid's codes, and the column of those for each of the patch's own, or -1 for none. */
type PatchCodes = { readonly columns: Int32Array; codesAt(y: number): Int32Array | undefined };

export function withEffect(
  rows: Rows<Uint32Array>,
  effect: PictureEffect,
  frame: Frame,
  content: PatchContent,
  job: PaintJob,
): Rows<Uint32Array> {
  const { layout } = frame;
  if (content.kind !== 'picture' && content.kind !== 'component') return rows;
  const grids = channelGrids(layout).filter(
    ({ component }) =>
      content.kind !== 'component' || component === layout.format.components[content.component],
  );
  if (effect.kind === 'bit-plane') {
    const grid = grids.find(({ channel }) => channel === effect.channel);
    return grid ? bitPlaneRows(rows, patchCodes(frame, grid, content, job, true), effect.bit) : rows;
  }
  const period = Math.max(1, Math.round(STRIPE_WIDTH / job.viewport.scale));
  return grids
    .filter(({ channel }) => holdsLight(channel))
    .reduce((under, grid) => {
      const legal = legalRange(layout, grid.channel, grid.component);
      return zebraRows(under, patchCodes(frame, grid, content, job, false), legal, period);
    }, rows);
}

function bitPlaneRows(
  under: Rows<Uint32Array>,
  { columns, codesAt }: PatchCodes,
  bit: number,
): Rows<Uint32Array> {
  return (y, x, count) => {
    const [row, codes] = [under(y, x, count), codesAt(y)];
    for (let at = 0; codes && at < count; at++) {
      const code = codes[columns[x + at]];
      if (code !== ABSENT) row[at] = (code >> bit) & 1 ? WHITE : BLACK;
    }
    return row;
  };
}

function zebraRows(
  under: Rows<Uint32Array>,
  { columns, codesAt }: PatchCodes,
  { low, high }: CodeRange,
  period: number,
): Rows<Uint32Array> {
  return (y, x, count) => {
    const [row, codes] = [under(y, x, count), codesAt(y)];
    for (let at = 0; codes && at < count; at++) {
      const code = columns[x + at] < 0 ? ABSENT : codes[columns[x + at]];
      if (code === ABSENT || (code > low && code < high)) continue;
      const stripe = ((x + at + y) / period) & 1;
      // A high mark from an earlier channel outranks a low one.
      if (code >= high) row[at] = HIGH_STRIPES[stripe];
      else if (row[at] !== HIGH_STRIPES[stripe]) row[at] = LOW_STRIPES[stripe];
    }
    return row;
  };
}

/** With `spreads`, a mosaic's sample also stands for the sites around it, so that one channel fills the picture. */
function patchCodes(
  frame: Frame,
  grid: ChannelGrid,
  content: PatchContent,
  { display }: PaintJob,
  spreads: boolean,
): PatchCodes {
  const { layout } = frame;
  const { subX, subY } = grid.component;
  const coverers = (starts: Int32Array, sub: number, length: number): Int32Array => {
    const indices = new Int32Array(length).fill(spreads && starts.length > 0 ? 0 : -1);
    starts.forEach((start, index) => indices.fill(index, start, spreads ? starts[index + 1] : start + sub));
    return indices;
  };
  const [columnOf, rowOf] = [coverers(grid.xs, subX, layout.width), coverers(grid.ys, subY, layout.height)];
  const isPicture = content.kind === 'picture';
  const rows = gridRows(frame, grid);
  return {
    columns: columnOf.map((_, x) => columnOf[isPicture ? storedColumn(layout, display, x) : x * subX] ?? -1),
    codesAt(y) {
      const row = rowOf[isPicture ? storedRow(layout, display, y) : y * subY];
      return row >= 0 && grid.xs.length > 0 ? rows(row) : undefined;
    },
  };
}
