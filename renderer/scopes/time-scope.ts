import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { RotateCcw } from 'lucide';
import { channelsOf } from '../../app/formats/format';
import type { Defect } from '../../app/measure/defects';
import type { OverTimeSummary } from '../../app/measure/over-time';
import { decimal } from '../../app/measure/statistics';
import { counted, grouped } from '../../app/text/numbers';
import { InspectionView } from '../session/inspection-view';
import { addToViewer } from '../viewer/add-ons';
import { button, notice, select, swatch, type Choices } from '../widgets/parts';
import { sentence } from '../widgets/sentence';
import { ringDefects } from './picture-marks';
import './plot';
import type { PlotData } from './plot-options';
import { scopeOptions } from './scope-state';
import { scopeStyles } from './scope-view';
import { TimeSurvey } from './time-survey';

const THRESHOLDS: Choices<number> = [1, 2, 5, 10, 25, 50].map((percent) => [percent / 100, `${percent}%`]);
/** More would make the page slow to draw, and all that were found are still marked. */
const DEFECTS_LISTED = 100;

/** Each frame's mean, the temporal noise, and hot or dead pixels. */
@customElement('ss-time-scope')
export class TimeScope extends InspectionView {
  private survey!: TimeSurvey;

  static override styles = [
    scopeStyles,
    css`
      div.fill {
        display: flex;
      }
      ss-plot {
        min-width: 0;
      }
      aside {
        flex: 0 0 clamp(176px, 28%, 220px);
        border-left: 1px solid var(--line);
      }
      aside .row {
        justify-content: space-between;
        margin-top: 2px;
      }
      .noise {
        display: flex;
        flex-wrap: wrap;
        gap: 0 10px;
      }
      select,
      button.outlined {
        height: 22px;
      }
      select {
        flex: none;
        background-position:
          right 11px top 9px,
          right 7px top 9px;
      }
      .defect {
        display: flex;
        justify-content: space-between;
        width: 100%;
        height: 20px;
        padding: 0 4px;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    const survey = (this.survey = new TimeSurvey(this.inspection));
    this.onRemoval(survey.run());
    this.onRemoval(
      addToViewer(this.inspection, {
        drawMarks(context, stage) {
          const summary = survey.summary.value;
          if (typeof summary === 'object') ringDefects(context, stage, summary.defects);
        },
      }),
    );
  }

  override render(): TemplateResult {
    const { survey } = this;
    const problem = survey.problem.value;
    const hasMoreToRead = !this.inspection.live && this.inspection.count.value.viewable > 1;
    const restart = button({
      icon: RotateCcw,
      label: 'Start again',
      tooltip: 'Forget the frames so far',
      onClick: () => survey.restart(),
    });
    return html`
      ${problem ? notice(problem, 'error') : nothing}
      <div class="fill">
        <ss-plot .data=${this.plot()}> ${hasMoreToRead ? this.renderReadAll() : nothing} ${restart} </ss-plot>
        <aside class="scrolls">${this.renderSummary()}</aside>
      </div>
    `;
  }

  private renderReadAll(): TemplateResult {
    const { survey } = this;
    const progress = survey.progress.value;
    return progress === undefined
      ? button({
          label: 'All frames',
          text: 'All frames',
          tooltip: 'Measure every frame of the sequence',
          look: 'outlined',
          onClick: () => survey.readAll(),
        })
      : button({
          label: 'Stop',
          text: `Stop at ${Math.floor(100 * progress)}%`,
          look: 'outlined',
          onClick: () => survey.stopReading(),
        });
  }

  private plot(): PlotData | undefined {
    const [means, layout] = [this.survey.means.value, this.inspection.layout.value];
    return (
      layout && {
        x: means.map(([frame]) => frame),
        unit: 'frame',
        lines: channelsOf(layout.format).map((channel, index) => ({
          channel,
          values: means.map(([, each]) => each[index]),
        })),
        onPick: (frame) => this.inspection.playback.show(frame),
      }
    );
  }

  private renderSummary(): unknown {
    const summary = this.survey.summary.value;
    if (typeof summary === 'string') return html`<p class="muted">${sentence(summary)}</p>`;
    return summary && [renderNoise(summary), this.renderDefects(summary)];
  }

  private renderDefects({ defectCount, defects }: OverTimeSummary): TemplateResult {
    const { defectThreshold } = scopeOptions;
    const threshold = select(
      'How far a hot or dead pixel stands out, of full scale',
      THRESHOLDS,
      defectThreshold.value,
      (value) => (defectThreshold.value = value),
    );
    const unlisted = defectCount - DEFECTS_LISTED;
    return html`
      <div class="row"><span class="muted">${grouped(defectCount)} hot/dead</span> ${threshold}</div>
      ${defects.slice(0, DEFECTS_LISTED).map((defect) => this.renderDefect(defect))}
      ${unlisted > 0 ? html`<p class="muted">and ${grouped(unlisted)} more</p>` : nothing}
    `;
  }

  private renderDefect({ kind, x, y, channel, mean, neighbours }: Defect): TemplateResult {
    const averages = `${channel} averages ${decimal(mean, 1)} among neighbours of ${decimal(neighbours, 1)}`;
    return html`<button
      class="defect"
      title="${averages}. Click to go there."
      @click=${() => this.inspection.focus.jumpTo({ kind: 'pixel', x, y })}
    >
      <span>${swatch(channel)}${x}, ${y}</span> <span class="muted">${kind}</span>
    </button>`;
  }
}

function renderNoise({ frames, noise }: OverTimeSummary): TemplateResult {
  const figures = noise.map(
    (each) => html`<span>${swatch(each.channel)}${each.channel} ${decimal(each.noise)}</span>`,
  );
  return html`
    <p
      class="muted"
      title="How much each sample varies from frame to frame, in codes. It needs a still scene."
    >
      Noise in ${counted(frames, 'frame')}
    </p>
    <div class="noise">${figures}</div>
  `;
}
