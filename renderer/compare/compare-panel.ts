import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { ChevronFirst, ChevronLeft, ChevronRight, CircleCheck } from 'lucide';
import type { ChannelDifference } from '../../app/compare/figures';
import { SIDES } from '../../app/compare/plan';
import { fileAddress } from '../../app/storage/storage';
import { grouped, hex } from '../../app/text/numbers';
import '../scopes/plot';
import type { PlotData } from '../scopes/plot-options';
import { actionButton } from '../shell/actions';
import { controls } from '../theme/controls';
import { section } from '../theme/section';
import { button, icon, notice, select, swatch, type Choices } from '../widgets/parts';
import { View } from '../widgets/view';
import type { Comparison } from './comparison';
import type { Found } from './differences';

type Figure = 'psnr' | 'ssim' | 'maxDiff' | 'differing';
const FIGURES: Choices<Figure> = [
  ['psnr', 'PSNR'],
  ['ssim', 'SSIM'],
  ['maxDiff', 'Largest'],
  ['differing', 'Differing'],
];

/** How far apart the two sides are: in this frame, along the sequence, and where exactly. */
@customElement('ss-compare-panel')
export class ComparePanel extends View {
  @property({ attribute: false }) comparison!: Comparison;
  @state() private plotted: Figure = 'psnr';

  static override styles = [
    controls,
    section,
    css`
      table {
        border-collapse: collapse;
        width: 100%;
        user-select: text;
      }
      th {
        color: var(--muted);
        font-size: 11px;
        font-weight: 400;
      }
      th,
      td {
        height: 19px;
        padding: 0;
        text-align: right;
      }
      td:first-child {
        text-align: left;
      }
      .same {
        color: var(--good);
      }
      .found {
        user-select: text;
      }
      ss-plot {
        height: 132px;
        border-radius: var(--radius);
        background: var(--well);
        overflow: hidden;
      }
    `,
  ];

  override render(): TemplateResult {
    const { plan, differences, lengthNote, absence } = this.comparison;
    if (typeof plan.value === 'string')
      return html`<header><h2>Compare</h2></header>
        ${notice(plan.value, 'error')}`;
    const latest = absence ? undefined : differences.latest.value;
    const outcome = differences.outcome.value;
    const found = typeof outcome === 'object' ? this.renderFound(outcome) : outcome;
    return html`
      <header>
        <h2>Compare</h2>
        <span class="grow"></span>
        ${latest && renderVerdict(latest.frame, latest.channels)}
      </header>
      ${latest && renderFigures(latest.channels)}
      <div class="row">
        <span class="grow muted">Go to a difference</span>
        ${actionButton('firstDifference', { icon: ChevronFirst })}
        ${actionButton('previousDifference', { icon: ChevronLeft })}
        ${actionButton('nextDifference', { icon: ChevronRight })}
      </div>
      ${found && html`<p class="found" data-testid="difference">${found}</p>`}
      ${[lengthNote, ...plan.value.conversions].map((text) => text && notice(text))} ${this.renderSequence()}
    `;
  }

  private renderFound(found: Found): TemplateResult {
    const { comparison } = this;
    const sides = SIDES.map((side) => {
      const { layout, feed } = comparison[side];
      const frame = comparison.common.value
        ? found.frame - (side === 'b' ? comparison.lag : 0)
        : (comparison[side].frame.peek()?.storedAs ?? 0);
      const at =
        layout.value &&
        hex(fileAddress(feed.storage.value, layout.value, frame, found[side].frameOffsets[0]).offset);
      return html`<br /><span class="mono"
          >${side.toUpperCase()} has ${found[side].value} at byte ${at}</span
        >`;
    });
    return html`${found.channel} of pixel ${found.x},${found.y} in frame ${found.frame}${sides}`;
  }

  private renderSequence(): unknown {
    const range = this.comparison.common.value;
    if (range && range.last <= range.first) return nothing;
    const data = this.plotData();
    return html`<div class="row">
        ${select('Figure to plot', FIGURES, this.plotted, (figure) => (this.plotted = figure))}
        ${this.renderProgress() ?? this.renderMeasured()}
      </div>
      ${data && html`<ss-plot .data=${data}></ss-plot>`}`;
  }

  private renderProgress(): TemplateResult | undefined {
    const { differences } = this.comparison;
    const progress = differences.progress.value;
    if (!progress) return undefined;
    const task = progress.task === 'measuring' ? 'Measuring' : 'Searching';
    return html`<span class="grow muted">${task} ${grouped(progress.frame)}…</span>
      ${button({ label: 'Stop', text: 'Stop', look: 'outlined', onClick: () => differences.stop() })}`;
  }

  private renderMeasured(): TemplateResult {
    const { common, differences } = this.comparison;
    const range = common.value;
    const total = range ? ` of ${grouped(range.last - range.first + 1)}` : '';
    const count = `${grouped(differences.byFrame.size)}${total} frames`;
    const measureAll = button({
      label: 'Measure all frames',
      text: 'Measure all',
      look: 'outlined',
      onClick: () => differences.measureAll(),
    });
    return html`<span class="grow muted" data-testid="measured">${count}</span>${range && measureAll}`;
  }

  private plotData(): PlotData | undefined {
    const { a, differences } = this.comparison;
    void differences.measured.value;
    const rows = [...differences.byFrame].sort(([one], [other]) => one - other);
    if (rows.length === 0) return undefined;
    const marked = differences.latest.value?.frame;
    return {
      x: rows.map(([frame]) => frame),
      unit: 'frame',
      lines: rows[0][1].map(({ channel }, index) => ({
        channel,
        values: rows.map(([, channels]) => channels[index][this.plotted]),
      })),
      marked,
      rules: marked === undefined ? [] : [{ at: marked, colour: 'accent' }],
      onPick: (frame) => a.playback.show(frame),
    };
  }
}

function renderVerdict(frame: number, channels: readonly ChannelDifference[]): TemplateResult {
  if (channels.some(({ differing }) => differing > 0)) return html`<span class="muted">Frame ${frame}</span>`;
  return html`<span class="row same" role="status">${icon(CircleCheck)}Frame ${frame} is identical</span>`;
}

function renderFigures(channels: readonly ChannelDifference[]): TemplateResult {
  return html`<table aria-label="Differences">
    <tr>
      <td></td>
      <th title="Samples that differ">Differing</th>
      <th title="The largest difference">Largest</th>
      <th>PSNR, dB</th>
      <th>SSIM</th>
    </tr>
    ${channels.map(
      ({ channel, differing, maxDiff, psnr, ssim }) =>
        html`<tr>
          <td>${swatch(channel)} ${channel}</td>
          <td>${grouped(differing)}</td>
          <td>${maxDiff}</td>
          <td>${psnr?.toFixed(2) ?? '∞'}</td>
          <td>${ssim?.toFixed(4) ?? '–'}</td>
        </tr>`,
    )}
  </table>`;
}
