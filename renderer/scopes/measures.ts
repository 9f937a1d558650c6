/** What the scopes' worker can be asked about a frame. Answers are cut down to what a scope draws. */
import type { Point } from '../../app/colour/arrangement';
import type { Rect } from '../../app/layout/layout';
import { histograms, type Histogram } from '../../app/measure/histogram';
import { profile, type Direction } from '../../app/measure/profile';
import { sharpness } from '../../app/measure/sharpness';
import { statisticsOf } from '../../app/measure/statistics';
import { vectorscope } from '../../app/measure/vectorscope';
import { waveforms } from '../../app/measure/waveform';
import type { Frame } from '../../app/storage/frame';

export interface MeasureOptions {
  readonly region?: Rect;
  readonly line?: { readonly direction: Direction; readonly through: Point };
}

const MOST_BINS = 4096;

export const MEASURES = {
  histogram: (frame, { region }) => binned(histograms(frame, region)),
  waveform: (frame, { region }) => waveforms(frame, region),
  vectorscope: (frame, { region }) => ({ density: vectorscope(frame, region) }),
  profile: (frame, { region, line }) =>
    line && { ...line, ...profile(frame, line.direction, line.through, region) },
  statistics: (frame, { region }) => ({
    channels: histograms(frame, region).map(statisticsOf),
    sharpness: sharpness(frame, region),
  }),
  bits: (frame, { region }) => histograms(frame, region).map(statisticsOf),
} satisfies Record<string, (frame: Frame, options: MeasureOptions) => unknown>;

export type MeasureName = keyof typeof MEASURES;
export type Measured<Name extends MeasureName> = ReturnType<(typeof MEASURES)[Name]>;

/** All channels on one axis, on which each bin holds `binSize` codes. */
function binned(all: readonly Histogram[]): { binSize: number; channels: Histogram[] } {
  const codes = Math.max(...all.map(({ counts }) => counts.length));
  const binSize = Math.max(1, codes / MOST_BINS);
  const channels = all.map((histogram) => {
    const counts = new Float64Array(codes / binSize);
    histogram.counts.forEach((count, code) => (counts[Math.floor(code / binSize)] += count));
    return { ...histogram, counts };
  });
  return { binSize, channels };
}
