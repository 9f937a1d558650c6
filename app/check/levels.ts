/** Checks how a frame uses its scale: whether it shows anything, and whether its range is the one stated. */
import { levelScale } from '../colour/colour';
import { fixWith, percent, type Finding } from './finding';
import type { Sampling } from './sampling';

/** `colours` are the components that make the picture, without alpha. */
export function flatFindings(colours: readonly Sampling[]): Finding[] {
  const [first] = colours;
  const { layout, frame } = first;
  const spans = colours.map((each) => {
    const { zero, span } = levelScale(each.component.bits, layout.colour.range);
    const [low, high] = [each.quantile(0.001), each.quantile(0.999)];
    return { low, high, from: (low - zero) / span, to: (high - zero) / span };
  });
  const levels = layout.format.model === 'rgb' ? spans : spans.slice(0, 1);
  const isBlack = levels.every(({ to }) => to < 0.015);
  const isSaturated = levels.every(({ from }) => from > 0.985);
  if (!isBlack && !isSaturated && spans.some(({ from, to }) => to - from > 0.005)) return [];
  const values = spans.map(({ low, high }, index) => {
    const { channel } = colours[index].component;
    return `${channel === 'Mosaic' ? 'every site' : channel} is ${low === high ? low : `${low} to ${high}`}`;
  });
  const message = `frame ${frame.index} is ${isBlack ? 'black' : isSaturated ? 'saturated' : 'flat'}: ${values.join(', ')}`;
  return [{ code: 'flat', severity: 'warning', message, place: first.placeOf() }];
}

export function rangeFindings(luma: Sampling): Finding[] {
  const { layout, component } = luma;
  if (layout.format.model !== 'yuv' || component.channel !== 'Y' || component.bits < 8) return [];
  const step = 2 ** (component.bits - 8);
  const limits = `${16 * step} to ${235 * step}`;
  const [low, high] = [luma.quantile(0.001), luma.quantile(0.999)];
  return layout.colour.range === 'limited' ? beyondLimits() : withinLimits();

  /** Sharpening and noise overshoot a little in any limited-range video. */
  function beyondLimits(): Finding[] {
    const isBeyond = (value: number): boolean => value < 8 * step || value > 245 * step;
    const isOutside = (value: number): boolean => value < 16 * step || value > 235 * step;
    const beyond = luma.share(isBeyond);
    if (beyond < 0.004 || beyond < luma.share(isOutside) / 6) return [];
    const atBothEnds = luma.quantile(0.002) < 8 * step && luma.quantile(0.998) > 245 * step;
    const isSure = atBothEnds || beyond > 0.02;
    const message =
      `luma runs from ${luma.quantile(0)} to ${luma.quantile(1)}, and ${percent(luma.share(isOutside))} of it is ` +
      `outside the limited range of ${limits}: the frame ${isSure ? 'looks' : 'may be'} full range, and read as limited that part is cut off`;
    const fix = fixWith(layout, { range: 'full' });
    return [
      { code: 'range', severity: isSure ? 'warning' : 'note', message, fix, place: luma.placeOf(isBeyond) },
    ];
  }

  /** A dull scene also keeps within the limits, but does not just touch both. */
  function withinLimits(): Finding[] {
    if (low < 15 * step || high > 236 * step || low > 24 * step || high < 225 * step) return [];
    const touchesBoth = luma.quantile(0) <= 17 * step && luma.quantile(1) >= 234 * step;
    const message =
      `luma keeps to ${low} to ${high}, within the limited range of ${limits}: ` +
      `the frame ${touchesBoth ? 'looks' : 'may be'} limited range, and read as full it is washed out`;
    const place = luma.placeOf((value) => value <= low);
    const fix = fixWith(layout, { range: 'limited' });
    return [{ code: 'range', severity: touchesBoth ? 'warning' : 'note', message, fix, place }];
  }
}
