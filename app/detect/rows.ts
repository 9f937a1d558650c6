/** Lists the likely ways to cut a file into rows: a stride, and the column at which rows begin. */
import type { LayoutRequest } from '../layout/layout';
import { layoutIfPossible } from '../layout/resolve';
import { tripletBeat } from './beats';
import { pointsOf, shortlist } from './evidence';
import { rowStartOptions } from './row-starts';
import { memoised } from './series';
import { givenStride, strideOptions, type StrideOption } from './strides';
import type { Survey } from './survey';
import type { Valley } from './valleys';

/** A header is paid for once it has been looked at, but is this unlikely even before. */
export const HEADER_POINTS = -2;

export interface Rows extends StrideOption {
  readonly phase: number;
  /** As `tripletBeat` gives it. */
  readonly beat: () => number;
  /** Points by which to choose what is worth trying. */
  readonly promise: number;
}

/** Gives the rows that may have a promise within a margin of the best. Strides further behind are not measured. */
export function likelyRows(
  survey: Survey,
  valleys: readonly Valley[],
  known: LayoutRequest,
): (margin: number) => Rows[] {
  const given = known.strides?.[0];
  const tight = layoutIfPossible({ ...known, strides: undefined, offsets: undefined, frameSize: undefined });
  const strides = given
    ? [givenStride(survey, given)]
    : shortlist(strideOptions(survey, valleys, tight ? [tight.planes[0].stride] : []), 10);
  const rowsOf = memoised((option: StrideOption) => rowsAtStride(survey, option, known));
  return (margin) => {
    const rows: Rows[] = [];
    for (const option of strides)
      if (pointsOf(option) > bestPromise(rows) - margin) rows.push(...rowsOf(option));
    return shortlist(rows, rows.length, 10);
  };
}

export function bestPromise(rows: readonly Rows[]): number {
  return Math.max(...rows.map(({ promise }) => promise));
}

function rowsAtStride(survey: Survey, option: StrideOption, known: LayoutRequest): Rows[] {
  const starts =
    known.skip === undefined ? rowStartOptions(survey, option.stride) : [{ phase: known.skip, evidence: [] }];
  const mayBeat = survey.period === 1 && known.format === undefined;
  const beatAt = memoised((phase: number) => (mayBeat ? tripletBeat(survey, option.stride, phase) : 0));
  return starts.map((start) => ({
    ...option,
    phase: start.phase,
    evidence: [...option.evidence, ...start.evidence],
    beat: () => beatAt(start.phase),
    // A subject on a plain ground has edges sharper than the seam between its rows.
    promise:
      pointsOf(option) + (start.phase > 0 ? pointsOf(start) + HEADER_POINTS : Math.max(-4, pointsOf(start))),
  }));
}
