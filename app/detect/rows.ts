/** Lists the likely ways to cut a file into rows: a stride, and the column at which rows begin. */
import type { LayoutRequest } from '../layout/layout';
import { layoutIfPossible } from '../layout/resolve';
import { tripletBeat } from './beats';
import { pointsOf, shortlist } from './evidence';
import { rowStartOptions } from './row-starts';
import { givenStride, strideOptions, type StrideOption } from './strides';
import type { Survey } from './survey';
import type { Valley } from './valleys';

/** A header is paid for once it has been looked at, but is this unlikely even before. */
export const HEADER_POINTS = -2;

export interface Rows extends StrideOption {
  readonly phase: number;
  /** As `tripletBeat` gives it. */
  readonly beat: number;
  /** Points by which to choose what is worth trying. */
  readonly promise: number;
}

export function likelyRows(survey: Survey, valleys: readonly Valley[], known: LayoutRequest): Rows[] {
  const given = known.strides?.[0];
  const tight = layoutIfPossible({ ...known, strides: undefined, offsets: undefined, frameSize: undefined });
  const strides = given
    ? [givenStride(survey, given)]
    : shortlist(strideOptions(survey, valleys, tight ? [tight.planes[0].stride] : []), 10);
  const rows = strides.flatMap((option) => {
    const starts =
      known.skip === undefined
        ? rowStartOptions(survey, option.stride)
        : [{ phase: known.skip, evidence: [] }];
    return starts.map((start) => ({
      ...option,
      phase: start.phase,
      evidence: [...option.evidence, ...start.evidence],
      // A subject on a plain ground has edges sharper than the seam between its rows.
      promise:
        pointsOf(option) +
        (start.phase > 0 ? pointsOf(start) + HEADER_POINTS : Math.max(-4, pointsOf(start))),
    }));
  });
  const mayBeat = survey.period === 1 && known.format === undefined;
  return shortlist(rows, rows.length, 10).map((row) => ({
    ...row,
    beat: mayBeat ? tripletBeat(survey, row.stride, row.phase) : 0,
  }));
}
