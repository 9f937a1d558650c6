import { signal } from '@lit-labs/preact-signals';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { RotateCcw } from 'lucide';
import { decimal, percentage, type ChannelStatistics } from '../../app/measure/statistics';
import { counted } from '../../app/text/numbers';
import { button, swatch } from '../widgets/parts';
import { scopeStateOf } from './scope-state';
import { scopeStyles, ScopeView } from './scope-view';

@customElement('ss-statistics-scope')
export class StatisticsScope extends ScopeView<'statistics'> {
  /** The sharpest seen, to bring a lens back to. */
  private readonly peak = signal(0);

  static override styles = [
    scopeStyles,
    css`
      .row {
        max-width: 720px;
        margin-top: 4px;
        border-top: 1px solid var(--line);
        padding-top: 4px;
      }
      .meter {
        height: 4px;
        border-radius: 2px;
        background: var(--line);
      }
      .meter > div {
        height: 100%;
        border-radius: inherit;
        background: var(--accent);
      }
    `,
  ];

  constructor() {
    super('statistics');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.watch(() => {
      this.peak.value = Math.max(this.peak.peek(), this.measured.value?.sharpness ?? 0);
    });
    // Another region or layout has another scale.
    this.onRemoval(scopeStateOf(this.inspection).subject.subscribe(() => (this.peak.value = 0)));
  }

  protected renderScope(): unknown {
    const measured = this.measured.value;
    if (!measured) return nothing;
    return html`<div class="fill scrolls">
      <table aria-label="Statistics">
        <tr>
          <td></td>
          <th>Min</th>
          <th>Max</th>
          <th>Mean</th>
          <th title="Standard deviation">Deviation</th>
          <th title="The share at or below the lowest legal code">Clip low</th>
          <th title="The share at or above the highest legal code">Clip high</th>
        </tr>
        ${measured.channels.map(renderChannel)}
      </table>
      ${this.renderSharpness(measured.sharpness)}
    </div>`;
  }

  private renderSharpness(sharpness: number | null): TemplateResult {
    const peak = Math.max(this.peak.value, sharpness ?? 0);
    const forget = button({
      icon: RotateCcw,
      label: 'Forget the peak',
      onClick: () => (this.peak.value = sharpness ?? 0),
    });
    return html`<div
      class="row"
      title="The typical step between neighbouring samples. Turn the lens until it peaks."
    >
      <span class="muted">Sharpness</span>
      <span data-testid="sharpness">${decimal(sharpness, 3)}</span>
      <div class="meter grow">
        <div .style=${`width: ${peak > 0 ? (100 * (sharpness ?? 0)) / peak : 0}%`}></div>
      </div>
      <span class="muted" data-testid="peak">peak ${decimal(peak, 3)}</span>
      ${forget}
    </div>`;
  }
}

function renderChannel(statistics: ChannelStatistics): TemplateResult {
  const { channel, samples, bits, min, max, mean, stddev, clippedLow, clippedHigh } = statistics;
  const cells = [
    decimal(min, 0),
    decimal(max, 0),
    decimal(mean),
    decimal(stddev),
    percentage(clippedLow),
    percentage(clippedHigh),
  ];
  return html`<tr>
    <th scope="row" title="${counted(samples, 'sample')} of ${bits} bits">${swatch(channel)}${channel}</th>
    ${cells.map((cell) => html`<td>${cell}</td>`)}
  </tr>`;
}
