/** What a plot shows, and how it looks. */
import type uPlot from 'uplot';
import type { Channel } from '../../app/formats/format';
import type { Palette } from '../theme/palette';

export interface PlotData {
  /** Whole numbers that rise, and what one of them is called, such as "frame". */
  readonly x: ArrayLike<number>;
  readonly unit: string;
  readonly lines: readonly { readonly channel: Channel; readonly values: ArrayLike<number | null> }[];
  /** Counts start at 0 and are filled in. Other values get the range that they need. */
  readonly counts?: 'linear' | 'log';
  /** Dashed upright lines, each in the colour of a design token. */
  readonly rules?: readonly { readonly at: number; readonly colour: string }[];
  /** The stretch of x outside which the plot is shaded. */
  readonly within?: readonly [number, number];
  /** Where the legend reads its values while the pointer is elsewhere. */
  readonly marked?: number;
  readonly onPick?: (x: number) => void;
}

const WHOLE_STEPS = [0, 1, 2, 3, 4, 5, 6, 7, 8].flatMap((power) =>
  [1, 2, 5].map((step) => step * 10 ** power),
);
const compact = numberFormat({ notation: 'compact', maximumSignificantDigits: 3 });
export const readout = numberFormat({ maximumFractionDigits: 2, useGrouping: false });

/** Made when first used, since starting Intl would slow every launch. */
function numberFormat(options: Intl.NumberFormatOptions): (value: number) => string {
  let made: Intl.NumberFormat | undefined;
  return (value) => (made ??= new Intl.NumberFormat('en', options)).format(value);
}

const LOG_AXIS: uPlot.Axis = {
  splits: (_, __, ___, max) => [0, 1e2, 1e4, 1e6, 1e8].filter((count) => count <= max),
  filter: (_, splits) => splits,
};

export function plotOptions(
  { counts, lines }: PlotData,
  colours: Palette,
  hidden: readonly Channel[],
): Omit<uPlot.Options, 'width' | 'height'> {
  const axis = {
    stroke: colours.token('muted'),
    font: `10px ${colours.token('font')}`,
    grid: { stroke: colours.token('line'), width: 1 },
    ticks: { show: false },
    gap: 4,
  };
  const format = (_: uPlot, splits: number[]): string[] =>
    splits.map((at) => (counts ? compact : readout)(at));
  return {
    padding: [6, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false } },
    scales: {
      x: { time: false, range: rangeOfX },
      y: counts ? { distr: counts === 'log' ? 4 : 1, range: (_, __, max) => [0, Math.max(1, max)] } : {},
    },
    axes: [
      { ...axis, size: 20, incrs: WHOLE_STEPS, values: (_, splits) => splits.map(String) },
      { ...axis, size: 44, space: 22, values: format, ...(counts === 'log' && LOG_AXIS) },
    ],
    series: [
      {},
      ...lines.map(({ channel }) => ({
        show: !hidden.includes(channel),
        stroke: colours.channel(channel),
        fill: counts && `${colours.channel(channel)}28`,
        spanGaps: true,
        points: { size: 5, space: 12, fill: colours.channel(channel) },
      })),
    ],
  };
}

/** uPlot would widen a single point's range to a hundred. */
function rangeOfX({ data: [x] }: uPlot, min: number, max: number): uPlot.Range.MinMax {
  if (x.length === 1) return [x[0] - 0.5, x[0] + 0.5];
  return min < max ? [min, max] : [min, min + 1];
}

export function drawGuides(plot: uPlot, { rules = [], within }: PlotData, colours: Palette): void {
  const { ctx, bbox } = plot;
  const place = (x: number): number =>
    Math.max(bbox.left, Math.min(bbox.left + bbox.width, Math.round(plot.valToPos(x, 'x', true))));
  ctx.save();
  if (within) {
    const [low, high] = within.map(place);
    ctx.fillStyle = colours.token('danger-wash');
    ctx.fillRect(bbox.left, bbox.top, low - bbox.left, bbox.height);
    ctx.fillRect(high, bbox.top, bbox.left + bbox.width - high, bbox.height);
  }
  const dash = 3 * devicePixelRatio;
  for (const { at, colour } of rules) {
    if (place(at) !== Math.round(plot.valToPos(at, 'x', true))) continue;
    ctx.fillStyle = colours.token(colour);
    for (let y = 0; y < bbox.height; y += 2 * dash)
      ctx.fillRect(place(at), bbox.top + y, Math.round(devicePixelRatio), dash);
  }
  ctx.restore();
}
