import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { ArrowLeftRight, X } from 'lucide';
import { clamp } from '../clamp';
import type { Inspection } from '../session/inspection';
import { inspections } from '../session/session';
import { actionButton } from '../shell/actions';
import { tellingFolder } from '../sources/namesakes';
import { controls } from '../theme/controls';
import '../viewer/viewer';
import { arrowStep } from '../widgets/arrow-keys';
import { drag } from '../widgets/drag';
import { button, segments, select, type Choices } from '../widgets/parts';
import { sentence } from '../widgets/sentence';
import { View } from '../widgets/view';
import { compare, swapSides } from './choice';
import type { CompareMode, Comparison } from './comparison';

const MODES: Choices<CompareMode> = [
  ['side', 'Side by side'],
  ['wipe', 'Wipe'],
  ['difference', 'Difference'],
];
const GAINS: Choices<number> = [1, 2, 4, 8, 16, 64, 256].map((gain) => [gain, `× ${gain}`]);

/** Two sides in the place of the viewer, with zoom, pan and frame locked together. */
@customElement('ss-compare-view')
export class CompareView extends View {
  @property({ attribute: false }) comparison!: Comparison;
  /** The share of the width that shows A. */
  @state() private wipe = 0.5;

  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-direction: column;
      }
      .bar {
        flex: none;
        height: 36px;
        padding: 0 8px 0 12px;
        border-bottom: 1px solid var(--line);
      }
      .bar .partner select {
        max-width: 200px;
      }
      .bar .partner {
        flex: 0 1 auto;
        min-width: 60px;
        display: grid;
      }
      .stage {
        position: relative;
        flex: 1;
        display: flex;
        gap: 1px;
        min-height: 0;
        background: var(--line);
      }
      .stage > :is(ss-viewer, .absent) {
        flex: 1;
        min-width: 0;
      }
      /* Close up, the two sides would run into one another. */
      .side::after {
        content: '';
        position: absolute;
        inset: 0 calc(50% - 2px);
        background: var(--panel);
        pointer-events: none;
      }
      .wipe > :is(ss-viewer, .absent) {
        position: absolute;
        inset: 0;
      }
      .absent {
        display: grid;
        place-content: center;
        background: var(--stage);
        color: var(--muted);
        text-align: center;
      }
      .stage > .side-name {
        position: absolute;
        top: 6px;
        pointer-events: none;
      }
      .divider {
        position: absolute;
        inset: 0 auto;
        width: 15px;
        margin-left: -7px;
        outline: none;
        cursor: ew-resize;
        touch-action: none;
      }
      .divider::before {
        content: '';
        position: absolute;
        inset: 0 7px;
        background: var(--accent);
        box-shadow: 0 0 0 1px #0008;
      }
      .divider::after {
        content: '';
        position: absolute;
        inset: calc(50% - 14px) 4px;
        border-radius: 4px;
        background: var(--accent);
        box-shadow: 0 0 0 1px #0008;
      }
      .divider:focus-visible::before {
        inset: 0 6px;
      }
    `,
  ];

  override render(): TemplateResult {
    const { mode, gain } = this.comparison;
    const isDifference = mode.value === 'difference';
    const amplification = select('Amplification', GAINS, gain.value, (chosen) => (gain.value = chosen));
    return html`
      <div class="bar row">
        ${this.renderSources()}
        <span class="grow"></span>
        ${isDifference ? amplification : nothing}
        ${segments('Comparison', MODES, mode.value, (chosen) => (mode.value = chosen))}
        ${actionButton('toggleCompare', { icon: X, label: 'Stop comparing' })}
      </div>
      <div class="stage ${mode.value}">
        ${keyed(isDifference, isDifference ? this.renderDifference() : this.renderSides())}
      </div>
    `;
  }

  private renderSources(): TemplateResult {
    const { a, origin } = this.comparison;
    const { name } = a.info.value;
    const others = inspections.value.filter((other) => other !== a);
    const partners = [
      [a, 'the frame before'] as const,
      ...others.map((other) => [other, partnerName(other)] as const),
    ];
    const swap = button({
      icon: ArrowLeftRight,
      label: 'Swap the sides',
      tooltip: "Swap the sides, as to change B's layout",
      disabled: origin === a,
      onClick: () => swapSides(this.comparison),
    });
    return html`
      <span class="side-name">A</span>
      <span class="clip" title=${name}>${name}</span>
      ${swap}
      <span class="side-name">B</span>
      <span class="partner">${select('Compare with', partners, origin, (other) => compare(a, other))}</span>
    `;
  }

  private renderDifference(): TemplateResult {
    const { plan, absence, difference } = this.comparison;
    const reason = absence ?? (typeof plan.value === 'string' ? sentence(plan.value) : undefined);
    return reason
      ? html`<p class="absent">${reason}</p>`
      : html`<ss-viewer .inspection=${difference}></ss-viewer>`;
  }

  private renderSides(): TemplateResult {
    const { a, b, absence, mode } = this.comparison;
    const isWipe = mode.value === 'wipe';
    const split = `${100 * (isWipe ? this.wipe : 0.5)}%`;
    const clip = isWipe ? `clip-path: inset(0 0 0 ${split})` : '';
    const sideB = absence
      ? html`<p class="absent" .style=${isWipe ? `left: ${split}` : ''}>${absence}</p>`
      : html`<ss-viewer follows .inspection=${b} .style=${clip}></ss-viewer>`;
    return html`
      <ss-viewer .inspection=${a}></ss-viewer>
      ${sideB}
      <span class="side-name" .style=${`left: calc(${split} - 26px)`}>A</span>
      <span class="side-name" .style=${`left: calc(${split} + 8px)`}>B</span>
      ${isWipe ? this.renderDivider(split) : nothing}
    `;
  }

  private renderDivider(split: string): TemplateResult {
    return html`<div
      class="divider"
      role="slider"
      tabindex="0"
      aria-label="Wipe"
      title="Drag to wipe between A and B"
      aria-valuenow=${Math.round(100 * this.wipe)}
      .style=${`left: ${split}`}
      @pointerdown=${this.dragWipe}
      @keydown=${this.stepWipe}
    ></div>`;
  }

  private dragWipe(event: PointerEvent): void {
    const start = this.wipe;
    drag(event, { move: (dx) => (this.wipe = clamp(start + dx / this.clientWidth, 0, 1)) });
  }

  private stepWipe({ key }: KeyboardEvent): void {
    this.wipe = clamp(this.wipe + 0.02 * (arrowStep(key)?.[0] ?? 0), 0, 1);
  }
}

function partnerName({ info }: Inspection): string {
  const { name, location, lasting } = info.value;
  const open = inspections.value.map((each) => each.info.value.location);
  const folder = lasting && tellingFolder(location, open);
  return folder ? `${name} in ${folder}` : name;
}
