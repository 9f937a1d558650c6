/** A component's rows as levels, one for each pixel. The last few are kept, since neighbouring rows share them. */
import type { Display } from '../colour/display';
import { foldInside } from '../colour/mosaic';
import { sampleScale } from '../colour/sample-scale';
import { channelAt, type Component } from '../formats/format';
import type { Layout } from '../layout/layout';
import { gridSize } from '../samples/locate';
import type { Frame } from '../storage/frame';
import { isTruncated, missingSpans, type Span } from './missing';
import type { PlaneLines } from './plane-lines';
import { ABSENT_LUMA } from './recipe';
import { LANES, unpackPlans } from './unpack-plan';
import type { Workspace } from './workspace';

/** Pixels beyond each side of the picture that a tap may reach. */
const MARGIN = 4;

/** The address of the level of pixel `start`, which begins a period. A row outside the picture is folded in. */
export type LevelRows = (row: number, start: number, end: number) => number;

export interface LevelContext {
  readonly workspace: Workspace;
  readonly frame: Frame;
  readonly display: Display;
  readonly lines: readonly PlaneLines[];
}

/** `reach` is how many rows above and below the current one are in use at once. */
export function levelRows(context: LevelContext, component: Component, reach: number): LevelRows {
  const { workspace, frame } = context;
  const { layout } = frame;
  const { rows } = gridSize(layout, component);
  const period = layout.format.mosaic?.size ?? 1;
  const unpack = unpacker(context, component);
  const truncated = isTruncated(frame);
  const edges = edgesOf(layout.width, period);
  const room = layout.width + unpackPlans(layout.format, component)[0].periodPixels + 2 * MARGIN;
  const slots = Array.from({ length: reach === 0 ? 1 : 2 * reach + period }, () => ({
    address: workspace.allocate(4 * room) + 4 * MARGIN,
    row: -1,
    start: 0,
    end: 0,
  }));

  return (wanted, start, end) => {
    const row = foldInside(wanted, rows, period);
    const slot = slots[row % slots.length];
    if (slot.row === row && slot.start === start && slot.end === end) return slot.address;
    unpack(row, start, end, slot.address);
    const origin = slot.address / 4 - start;
    if (truncated) blankMissing(context, component, row, origin, { start, end });
    extendEdges(workspace.floats, origin, start, end, edges);
    slot.row = row;
    slot.start = start;
    slot.end = end;
    return slot.address;
  };
}

/** Missing luma becomes grey, and any other sample 0: black, or no colour. `origin` is the index of pixel 0. */
function blankMissing(
  { workspace, frame }: LevelContext,
  component: Component,
  row: number,
  origin: number,
  within: Span,
): void {
  const level = component.channel === 'Y' ? ABSENT_LUMA : 0;
  for (const span of missingSpans(frame, component, row)) {
    const start = Math.max(span.start, within.start);
    const end = Math.min(span.end, within.end);
    if (start < end) workspace.floats.fill(level, origin + start, origin + end);
  }
}

function unpacker(
  { workspace, frame: { layout }, display, lines }: LevelContext,
  component: Component,
): (row: number, start: number, end: number, out: number) => void {
  const plans = unpackPlans(layout.format, component);
  const tables = plans.map((plan) => plan.lines.map(({ terms }) => workspace.place(terms)));
  const scales = Array.from({ length: layout.format.mosaic?.size ?? 1 }, (_, y) =>
    workspace.place(laneScales(layout, display, component, y)),
  );
  return (row, start, end, out) => {
    const { plane, periodBytes, periodPixels, lines: parts } = plans[row % plans.length];
    const { group } = layout.format.planes[plane];
    const groupLine = Math.floor((row * component.subY) / group.height) * group.lines;
    const periods = Math.ceil((end - start) / periodPixels);
    const scale = scales[row % scales.length];
    for (let part = 0; part < parts.length; part++) {
      const source = lines[plane](groupLine + parts[part].line, start, end);
      const terms = tables[row % plans.length][part];
      workspace.kernels.unpackRow(
        source,
        periodBytes,
        out,
        periodPixels,
        periods,
        terms,
        parts[part].count,
        scale,
      );
    }
  };
}

function laneScales(layout: Layout, display: Display, component: Component, y: number): Float32Array {
  const table = new Float32Array(2 * LANES);
  for (let x = 0; x < LANES; x++) {
    const channel = channelAt(layout.format, component.channel, x, y);
    const { zero, span } = sampleScale(layout, display, component, channel);
    table[x] = -zero;
    table[LANES + x] = 1 / span;
  }
  return table;
}

/** The pixels that stand in for those beyond each side, nearest first. */
interface Edges {
  readonly width: number;
  readonly left: readonly number[];
  readonly right: readonly number[];
}

function edgesOf(width: number, period: number): Edges {
  const folded = (edge: number, step: number): number[] =>
    Array.from({ length: MARGIN }, (_, beyond) => foldInside(edge + step * beyond, width, period));
  return { width, left: folded(-1, -1), right: folded(width, 1) };
}

/** `origin` is where pixel 0 would be in `levels`. */
function extendEdges(
  levels: Float32Array,
  origin: number,
  start: number,
  end: number,
  { width, left, right }: Edges,
): void {
  for (let beyond = 0; beyond < MARGIN; beyond++) {
    if (start === 0) levels[origin - 1 - beyond] = levels[origin + left[beyond]];
    if (end === width) levels[origin + width + beyond] = levels[origin + right[beyond]];
  }
}
