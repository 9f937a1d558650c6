import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { highestCode } from '../../app/measure/channel-grid';
import { segments, type Choices } from '../widgets/parts';
import type { Measured } from './measures';
import './plot';
import type { PlotData } from './plot-options';
import { scopeOptions } from './scope-state';
import { ScopeView } from './scope-view';

const SCALES: Choices<boolean> = [
  [false, 'Linear', 'Counts on a linear scale'],
  [true, 'Log', 'Counts on a logarithmic scale, which shows rare codes'],
];

@customElement('ss-histogram-scope')
export class HistogramScope extends ScopeView<'histogram'> {
  constructor() {
    super('histogram');
  }

  protected renderScope(): TemplateResult {
    const [measured, { logarithmic }] = [this.measured.value, scopeOptions];
    return html`<ss-plot .data=${measured && plotOf(measured, logarithmic.value)}>
      ${segments('Scale', SCALES, logarithmic.value, (value) => (logarithmic.value = value))}
    </ss-plot>`;
  }
}

function plotOf({ binSize, channels }: Measured<'histogram'>, isLog: boolean): PlotData {
  const limited = channels.filter((each) => each.legal.high < highestCode(each));
  const ends = limited.flatMap(({ legal }) => [legal.low, legal.high]);
  return {
    x: channels[0].counts.map((_, bin) => bin * binSize),
    unit: binSize === 1 ? 'code' : `${binSize} codes from`,
    lines: channels.map(({ channel, counts }) => ({ channel, values: counts })),
    counts: isLog ? 'log' : 'linear',
    rules: [...new Set(ends)].map((at) => ({ at, colour: 'faint' })),
    within: limited.length === channels.length ? [Math.min(...ends), Math.max(...ends)] : undefined,
  };
}
