import { computed, signal } from '@lit-labs/preact-signals';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { X } from 'lucide';
import type { Fault } from '../../app/live/fault';
import type { RecordingState } from '../../app/live/events';
import { describeLosses } from '../../app/live/losses';
import { counted } from '../../app/text/numbers';
import { send } from '../session/session';
import { controls } from '../theme/controls';
import { button, notice } from '../widgets/parts';
import { frameFlaws } from './frame-flaws';
import { LiveView } from './live-view';

/** A fault that mends itself at once stays this long, so that it can be read. */
const LINGER_MILLISECONDS = 6000;

/** Faults, bad frames and how a recording ended, in a strip under the picture. */
@customElement('ss-live-notices')
export class LiveNotices extends LiveView {
  private readonly pastFault = signal<Fault | undefined>(undefined);
  private readonly dismissed = signal<RecordingState | undefined>(undefined);
  private readonly flaws = computed(() => {
    const facts = this.feed.buffer.value?.facts;
    const flaws = facts ? frameFlaws(facts) : [];
    return flaws.length > 0 ? `Bad frame ${facts?.number}: ${flaws.join(', and ')}` : undefined;
  });

  static override styles = [
    controls,
    css`
      :host {
        position: relative;
      }
      .stack {
        position: absolute;
        inset: auto 8px 8px;
        display: grid;
        justify-items: center;
        gap: 6px;
        pointer-events: none;
      }
      .row {
        gap: 0;
        border-radius: var(--radius);
        background: var(--panel);
        box-shadow: var(--shadow);
        pointer-events: auto;
      }
      .row button {
        margin: 0 4px;
      }
    `,
  ];

  override firstUpdated(): void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    this.watch(() => {
      const fault = this.feed.state.latest('state')?.fault;
      clearTimeout(timer);
      if (fault) this.pastFault.value = fault;
      else timer = setTimeout(() => (this.pastFault.value = undefined), LINGER_MILLISECONDS);
    });
  }

  override render(): TemplateResult {
    const flaws = this.flaws.value;
    return html`<div class="stack">
      ${flaws && html`<div class="row">${notice(flaws, 'error')}</div>`} ${this.renderRecording()}
      ${this.renderFault()}
    </div>`;
  }

  private renderFault(): unknown {
    const { fault, state } = this.feed.state.latest('state') ?? {};
    const past = this.pastFault.value;
    if (!fault)
      return past?.recovery === 'restart' && state === 'streaming'
        ? html`<div class="row">${notice(`Recovered: ${past.message}`)}</div>`
        : nothing;
    const canRetry = state === 'failed' && this.inspection.info.value.live === 'device';
    const retry = button({
      label: 'Try again',
      text: 'Try again',
      onClick: () => send('configureCamera', { source: this.source }),
    });
    return html`<div class="row">${notice(fault.message, 'error')}${canRetry ? retry : nothing}</div>`;
  }

  private renderRecording(): unknown {
    const recording = this.feed.state.latest('recording')?.recording;
    if (!recording || recording.active || recording === this.dismissed.value) return nothing;
    const { frames, path, problem } = recording;
    const text = [
      `Recorded ${counted(frames, 'frame')} to ${path}`,
      ...describeLosses(recording),
      problem && `it stopped because ${problem}`,
    ];
    return html`<div class="row">
      ${notice(text.filter(Boolean).join('; '), problem ? 'error' : 'note')}
      ${button({ icon: X, label: 'Dismiss', onClick: () => (this.dismissed.value = recording) })}
    </div>`;
  }
}
