/** Weighs the widths that a row's margins, and the usual sizes, suggest. */
import type { Layout } from '../layout/layout';
import { counted } from '../text/numbers';
import type { Band } from './band';
import { ramp, type Evidence, type Weighed } from './evidence';
import { findMargins, type Margin } from './margins';
import { alignments, COMMON_WIDTHS } from './priors';
import { unique } from './series';

export interface WidthOption extends Weighed {
  readonly width: number;
}

export function widthOptions(band: Band, trial: Layout, lines: number, knownWidth?: number): WidthOption[] {
  const { stride } = band.plane;
  const { format } = trial;
  const [{ group }] = format.planes;
  const margins = findMargins(band, format, lines);
  const widthsAt = (column: number): number[] =>
    [Math.floor, Math.ceil].map((round) => round(column / group.bytes) * group.width);
  const bytesOf = (width: number): number => Math.ceil(width / group.width) * group.bytes;
  const hidden = margins.flatMap(({ column, isFlat }) =>
    isFlat ? [...COMMON_WIDTHS.filter((width) => bytesOf(width) > column), widthsAt(column)[0] - 1] : [],
  );
  const widths = unique([
    widthsAt(stride)[0],
    ...margins.flatMap(({ column }) => widthsAt(column)),
    ...hidden,
  ]);
  return (knownWidth ? [knownWidth] : widths.filter((width) => width > 0 && bytesOf(width) <= stride)).map(
    (width) => ({
      width,
      evidence: [
        ...marginEvidence(margins, bytesOf(width), stride, group.bytes),
        { points: stridePoints(stride, width, bytesOf) },
      ],
    }),
  );
}

function marginEvidence(margins: readonly Margin[], used: number, stride: number, unit: number): Evidence[] {
  const taken = margins.filter(({ column }) => column + unit <= used);
  const against = { points: Math.min(0, ...taken.map(({ points }) => points)) };
  if (stride - used < unit) return [against];
  const own = margins.find(
    ({ column, isFlat }) => Math.abs(column - used) < unit || (isFlat && column < used),
  );
  const next = margins.find(({ column }) => column === used + unit);
  if (!own) return [against, { points: !next ? -8 : next.isFlat ? -4 : -2 }];
  const reason = `the last ${counted(stride - used, 'byte')} of each row are padding: ${own.filling}`;
  // A faint seam is not enough to give up much of the row.
  const doubt = own.isFlat ? 0 : -2.5 * ramp(own.points, -4, -1) * ramp(1 - used / stride, 0.1, 0.3);
  return [against, { points: doubt - Math.min(1, Math.abs(own.column - used) / unit), reason }];
}

/** Hardware pads to a power of two, in bytes or in pixels. */
function stridePoints(stride: number, width: number, bytesOf: (width: number) => number): number {
  if (stride === bytesOf(width)) return 0;
  const aligned = [...alignments(bytesOf(width), 1024), ...alignments(width, 256).map(bytesOf)];
  const excess = stride / bytesOf(width);
  const unaligned = (stride % 8 === 0 ? -3 : -4) - 2.5 * ramp(excess, 1.2, 1.8);
  return (aligned.includes(stride) ? -1 : unaligned) - 3 * ramp(excess, 1.4, 3);
}
