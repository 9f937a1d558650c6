/** Two frames, made ready to be read side by side. */
import type { Converter } from '../convert/converter';
import { isTruncated } from '../convert/missing';
import { cutOf } from '../export/cut';
import { recolourer } from '../export/recolour';
import { depthScale } from '../export/repack';
import { ABSENT, gridRows, markAbsent, type GridRows } from '../measure/grid-rows';
import type { Frame } from '../storage/frame';
import {
  bothSides,
  otherSide,
  type BothSides,
  type ChannelPair,
  type ComparisonPlan,
  type Side,
} from './plan';

/** Both sides' rows of a channel, at the pair's depth. */
export interface PairedChannel extends ChannelPair {
  readonly rows: BothSides<GridRows>;
}

/** It reads the frames' bytes as it is asked, so they must stay as they are while it is in use. */
export interface FramePair {
  readonly plan: ComparisonPlan;
  readonly frames: BothSides<Frame>;
  readonly channels: readonly PairedChannel[];
}

/** `converter` is needed only where `plan.recoloured` is set. */
export function pairFrames(plan: ComparisonPlan, a: Frame, b: Frame, converter?: Converter): FramePair {
  const frames = { a, b };
  const converted = plan.recoloured && recolour(plan, plan.recoloured, frames[plan.recoloured], converter);
  const channels = plan.channels.map((pair) => ({
    ...pair,
    rows: bothSides((side) =>
      converted && isRecoloured(plan, pair, side)
        ? convertedRows(frames[side], converted, pair, side)
        : storedRows(frames[side], pair, side),
    ),
  }));
  return { plan, frames, channels };
}

/** Alpha is no part of a colour model, so it is always read as it is stored. */
export function isRecoloured(plan: ComparisonPlan, { channel }: ChannelPair, side: Side): boolean {
  return plan.recoloured === side && channel !== 'A';
}

function recolour(plan: ComparisonPlan, side: Side, frame: Frame, converter: Converter | undefined): Frame {
  if (!converter) throw new Error('comparing across colour models needs a converter');
  const layout = plan.layouts[otherSide(side)];
  const bytes = new Uint8Array(layout.frameSize);
  recolourer(layout, {}, cutOf(frame.layout, {}))(converter, frame, bytes);
  return { layout, bytes, missing: [] };
}

/** A converted sample counts only where the original has all that it was made from. */
function convertedRows(original: Frame, converted: Frame, { grids }: ChannelPair, side: Side): GridRows {
  const rows = gridRows(converted, grids[side]);
  if (!isTruncated(original)) return rows;
  return (row) => {
    const codes = rows(row);
    for (const component of original.layout.format.components)
      markAbsent(original, { ...grids[side], component }, row, codes);
    return codes;
  };
}

function storedRows(frame: Frame, { grids, bits }: ChannelPair, side: Side): GridRows {
  const { component } = grids[side];
  const rows = gridRows(frame, grids[side]);
  if (component.bits === bits) return rows;
  const scale = depthScale(frame.layout, component, { ...component, bits });
  return (row) => {
    const codes = rows(row);
    for (let at = 0; at < codes.length; at++) if (codes[at] !== ABSENT) codes[at] = codes[at] * scale + 0.5;
    return codes;
  };
}
