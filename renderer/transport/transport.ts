import { signal } from '@lit-labs/preact-signals';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { ChevronFirst, ChevronLast, Pause, Play, Repeat, StepBack, StepForward } from 'lucide';
import { grouped, parseCount } from '../../app/text/numbers';
import type { Playback } from '../frames/playback';
import { InspectionView } from '../session/inspection-view';
import { toast } from '../session/toasts';
import { actionButton } from '../shell/actions';
import { controls } from '../theme/controls';
import { field } from '../widgets/field';
import { select } from '../widgets/parts';

/** Laying the bar out again for every frame would cost as much as drawing the frame. */
const REDRAW_MILLISECONDS = 60;
const RATES = [1, 2, 5, 10, 15, 24, 25, 30, 50, 60];

/** Play, pause, step and scrub. A single frame needs none of it. */
@customElement('ss-transport')
export class Transport extends InspectionView {
  @property({ attribute: false }) playback!: Playback;

  private readonly playingIndex = signal(0);

  static override styles = [
    controls,
    css`
      .row {
        gap: 2px;
        height: 36px;
        padding: 0 8px;
        border-top: 1px solid var(--line);
        white-space: nowrap;
        contain: strict;
      }
      input[type='range'] {
        flex: 1;
        margin: 0 10px;
      }
      .number {
        width: calc(var(--digits) * 1ch + 18px);
        margin: 0 5px;
        text-align: right;
      }
      select {
        flex: none;
        margin: 0 4px 0 10px;
      }
    `,
  ];

  override firstUpdated(): void {
    let last = -Infinity;
    this.watch(() => {
      const index = this.inspection.frame.value?.index ?? 0;
      if (this.playback.playing.peek() && performance.now() - last < REDRAW_MILLISECONDS) return;
      last = performance.now();
      this.playingIndex.value = index;
    });
  }

  override render(): unknown {
    const { playback } = this;
    const { whole, viewable } = this.inspection.count.value;
    if (viewable < 2) return nothing;
    const playing = playback.playing.value;
    const index = playing ? this.playingIndex.value : playback.index.value;
    const playLook = playing ? { icon: Pause, label: 'Pause' } : { icon: Play, label: 'Play' };
    return html`<div class="row" .style=${`--digits: ${String(viewable).length}`}>
      ${actionButton('firstFrame', { icon: ChevronFirst })}
      ${actionButton('previousFrame', { icon: StepBack })}
      ${actionButton('togglePlay', { ...playLook, disabled: whole < 2 })}
      ${actionButton('nextFrame', { icon: StepForward })} ${actionButton('lastFrame', { icon: ChevronLast })}
      <input
        type="range"
        aria-label="Position"
        title="Scrub"
        max=${viewable - 1}
        .value=${live(String(index))}
        @input=${(event: Event) => playback.show(Number((event.target as HTMLInputElement).value))}
      />
      <span class="muted">Frame</span>
      ${this.renderFrameField(index)}
      <span class="muted">of ${grouped(whole)}${viewable > whole ? ' and a part' : ''}</span>
      ${this.renderRate()} ${actionButton('toggleLoop', { icon: Repeat, pressed: playback.loop.value })}
    </div>`;
  }

  /** Entering it pauses, so that the number holds still to be typed over. */
  private renderFrameField(index: number): TemplateResult {
    const { playback } = this;
    const input = field({
      label: 'Frame',
      tooltip: 'The frame on show, counted from 0',
      value: index,
      enter: (text) => playback.show(parseCount(text, 'frame')),
      onRefusal: (message) => toast(message, 'error'),
    });
    return html`<span @focusin=${() => playback.show(playback.index.value)}>${input}</span>`;
  }

  private renderRate(): TemplateResult {
    const { rate } = this.playback;
    const choices = [...new Set([...RATES, rate.value])]
      .sort((a, b) => a - b)
      .map((each) => [each, `${Number(each.toFixed(2))} fps`] as const);
    return select('Playback rate', choices, rate.value, (chosen) => (rate.value = chosen));
  }
}
