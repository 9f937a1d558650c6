import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Camera, Circle, OctagonPause, Pause, Play, Square, StepBack, StepForward } from 'lucide';
import type { LiveState } from '../../app/live/events';
import { counted, grouped } from '../../app/text/numbers';
import { send } from '../session/session';
import { actionButton } from '../shell/actions';
import { controls } from '../theme/controls';
import { button } from '../widgets/parts';
import { LiveView } from './live-view';

const STATES: Record<LiveState, string> = {
  starting: 'Starting',
  streaming: 'Live',
  recovering: 'Waiting',
  failed: 'Stopped',
  ended: 'Ended',
};

/** Pause, step back, snapshot and record, with the stream's state at a glance. */
@customElement('ss-live-transport')
export class LiveTransport extends LiveView {
  static override styles = [
    controls,
    css`
      .bar {
        gap: 2px;
        height: 36px;
        padding: 0 8px;
        border-top: 1px solid var(--line);
        white-space: nowrap;
        contain: strict;
      }
      .state {
        margin: 0 8px;
        font-weight: 600;
      }
      .state .swatch {
        border-radius: 50%;
        background: var(--faint);
      }
      .state.streaming .swatch {
        background: var(--good);
      }
      .state.recovering .swatch {
        background: var(--accent);
      }
      .state.failed .swatch {
        background: var(--danger);
      }
      .scrub {
        position: relative;
        display: flex;
        margin-right: 10px;
      }
      .scrub input {
        flex: 1;
      }
      .scrub i {
        position: absolute;
        top: -2px;
        width: 2px;
        height: 6px;
        background: var(--danger);
      }
      .rate {
        margin-right: 10px;
      }
      .trouble {
        color: var(--accent);
      }
      .recording,
      .recording .icon {
        color: var(--danger);
        fill: currentColor;
      }
    `,
  ];

  override render(): TemplateResult {
    const { state, playback } = this.feed;
    const [playing, phase] = [playback.playing.value, state.latest('state')?.state ?? 'starting'];
    const hasEnded = phase === 'ended';
    const isPaused = !playing && !hasEnded;
    const playLook = playing ? { icon: Pause, label: 'Pause' } : { icon: Play, label: 'Go live' };
    return html`<div class="row bar">
      ${actionButton('previousFrame', { icon: StepBack })}
      ${actionButton('togglePlay', { ...playLook, disabled: hasEnded })}
      ${actionButton('nextFrame', { icon: StepForward, disabled: playing })}
      <span class="row state ${isPaused ? '' : phase}" data-testid="live-state"
        ><span class="swatch"></span>${isPaused ? 'Paused' : STATES[phase]}</span
      >
      ${playing ? this.renderSummary() : this.renderScrubber()} ${this.renderPauseOnBadFrame()}
      <span class="rule"></span>
      ${actionButton('snapshot', { icon: Camera, text: 'Snapshot' })} ${this.renderRecord(hasEnded)}
    </div>`;
  }

  private renderPauseOnBadFrame(): TemplateResult {
    const onBadFrame = this.feed.state.latest('pause')?.onBadFrame ?? false;
    return button({
      icon: OctagonPause,
      label: 'Pause on a bad frame',
      tooltip: 'Pause by itself on the first frame that is short or flagged as damaged',
      pressed: onBadFrame,
      onClick: () => send('setPausing', { source: this.source, onBadFrame: !onBadFrame }),
    });
  }

  private renderRecord(hasEnded: boolean): TemplateResult {
    const recording = this.feed.state.latest('recording')?.recording;
    const look = recording?.active
      ? { icon: Square, label: 'Stop recording', text: `Stop, ${counted(recording.frames, 'frame')}` }
      : { icon: Circle, label: 'Record', text: 'Record', disabled: hasEnded };
    return html`<span class=${recording?.active ? 'recording' : ''}>
      ${actionButton('toggleRecording', look)}
    </span>`;
  }

  private renderSummary(): TemplateResult {
    const { state } = this.feed;
    const fps = state.latest('health')?.health.fps;
    const isStreaming = state.latest('state')?.state === 'streaming';
    const rate = fps && isStreaming ? html`<span class="rate">${fps.toFixed(1)} fps</span>` : nothing;
    const troubles = html`<span class="trouble">${this.troubles().join(' · ')}</span>`;
    return html`<span class="grow clip muted">${rate}${troubles}</span>`;
  }

  private troubles(): string[] {
    const { info, editor } = this.inspection;
    const health = this.feed.state.latest('health')?.health;
    const counts = { lost: health?.lostByDriver, damaged: health?.errorFrames, short: health?.shortFrames };
    const faults = Object.entries(counts).flatMap(([what, count]) =>
      count ? `${grouped(count)} ${what}` : [],
    );
    const isReinterpreted = info.value.live === 'device' && editor.current.value.origin !== 'driver';
    return isReinterpreted ? [...faults, 'reinterpreted'] : faults;
  }

  private renderScrubber(): TemplateResult {
    const { playback } = this.feed;
    const kept = playback.kept.value;
    const at = kept.findIndex(({ number }) => number === playback.index.value);
    const mark = (index: number): TemplateResult =>
      html`<i
        title="A bad frame"
        .style=${`left: calc(4.5px + (100% - 11px) * ${index / Math.max(1, kept.length - 1)})`}
      ></i>`;
    const onInput = (event: Event): void =>
      playback.show(kept[Number((event.target as HTMLInputElement).value)].number);
    return html`
      <span class="grow scrub">
        <input
          type="range"
          aria-label="Position"
          title="The ${counted(kept.length, 'frame')} that are kept"
          max=${kept.length - 1}
          ?disabled=${kept.length < 2}
          .value=${live(String(at))}
          @input=${onInput}
        />
        ${kept.map(({ bad }, index) => (bad ? mark(index) : nothing))}
      </span>
      <span class="muted" data-testid="live-frame">Frame ${playback.index.value}</span
      ><span class="rule"></span>
    `;
  }
}
