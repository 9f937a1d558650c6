import { css, html, nothing, svg, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { FrameFacts } from '../../app/live/frame-facts';
import type { Health } from '../../app/live/health';
import { grouped, hex } from '../../app/text/numbers';
import { controls } from '../theme/controls';
import { section } from '../theme/section';
import { fold } from '../widgets/parts';
import { LiveView } from './live-view';

type Counter = keyof Omit<Health, 'fps' | 'intervals'>;

/** `isFault` tells what the device or the link did from what a slow display does by design. */
const COUNTERS: readonly (readonly [Counter, label: string, tooltip: string, isFault: boolean])[] = [
  ['frames', 'Received', 'Frames that reached Stridescope', false],
  [
    'skippedByDisplay',
    'Not displayed',
    'Received whole, but a newer frame came before the window could show it',
    false,
  ],
  ['lostByDriver', 'Lost by driver', "Gaps in the driver's sequence numbers", true],
  ['late', 'Late', 'Long intervals with no gap in the sequence: a loss that the driver did not count', true],
  ['errorFrames', 'Error flag', 'Frames that the driver flagged as damaged', true],
  ['shortFrames', 'Short', 'Frames with fewer bytes than the format needs', true],
  [
    'droppedInTransit',
    'Lost in transit',
    'Delivered by the driver, but the link from the helper was too slow',
    true,
  ],
];

/** How the stream is doing, and what the driver said of the frame on show. */
@customElement('ss-health-panel')
export class HealthPanel extends LiveView {
  static override styles = [
    controls,
    section,
    css`
      figure {
        position: relative;
        margin: 0;
        border-radius: var(--radius);
        background: var(--well);
        box-shadow: inset 0 0 0 1px var(--line);
      }
      figure svg {
        display: block;
        width: 100%;
        height: 58px;
        padding: 18px 4px 4px;
      }
      polyline {
        fill: none;
        stroke: var(--accent);
        stroke-width: 1.5;
        vector-effect: non-scaling-stroke;
      }
      figcaption {
        position: absolute;
        top: 2px;
        left: 7px;
        font-size: 11px;
      }
      dl {
        display: grid;
        grid-template-columns: 1fr auto 1fr auto;
        gap: 2px 10px;
        margin: 0;
        white-space: nowrap;
      }
      dl.facts {
        grid-template-columns: auto minmax(0, 1fr);
        white-space: normal;
        user-select: text;
      }
      dt {
        color: var(--muted);
      }
      dd {
        margin: 0;
        text-align: right;
      }
      .fault {
        color: var(--danger);
        font-weight: 600;
      }
    `,
  ];

  override render(): unknown {
    const health = this.feed.state.latest('health')?.health;
    if (!health) return nothing;
    const isStreaming = this.feed.state.latest('state')?.state === 'streaming';
    // Health comes a few times a second, which is as often as a frame's facts can be read.
    const buffer = this.feed.playback.playing.value ? this.feed.buffer.peek() : this.feed.buffer.value;
    return html`
      <header>
        <h2 class="grow">Stream health</h2>
        <span title="From the frames' timestamps" data-testid="fps"
          >${health.fps && isStreaming ? `${health.fps.toFixed(2)} fps` : ''}</span
        >
      </header>
      ${renderIntervals(health.intervals)}
      <dl>
        ${COUNTERS.map(
          ([key, label, tooltip, isFault]) =>
            html`<dt title=${tooltip}>${label}</dt>
              <dd class=${isFault && health[key] > 0 ? 'fault' : ''} data-testid=${key}>
                ${grouped(health[key])}
              </dd>`,
        )}
      </dl>
      ${buffer && fold('This frame', renderFacts(buffer.facts))}
    `;
  }
}

function renderIntervals(intervals: readonly number[]): unknown {
  if (intervals.length < 2) return nothing;
  const [shortest, longest] = [Math.min(...intervals), Math.max(...intervals)];
  const points = intervals
    .map((interval, index) => `${index},${(1 - interval / (longest || 1)).toFixed(3)}`)
    .join(' ');
  return html`<figure>
    <svg
      viewBox="0 0 ${intervals.length - 1} 1"
      preserveAspectRatio="none"
      overflow="visible"
      role="img"
      aria-label="Intervals between recent frames"
    >
      ${svg`<polyline points=${points} />`}
    </svg>
    <figcaption class="muted">Intervals: ${shortest.toFixed(1)} to ${longest.toFixed(1)} ms</figcaption>
  </figure>`;
}

function renderFacts({
  sequence,
  timestamp,
  clock,
  stampedAt,
  field,
  flags,
  planes,
}: FrameFacts): TemplateResult {
  const digits = timestamp.padStart(7, '0');
  const facts = {
    sequence,
    timestamp: `${digits.slice(0, -6)}.${digits.slice(-6)} s`,
    clock: [clock, stampedAt].filter(Boolean).join(', '),
    field,
    flags: flags === undefined ? undefined : hex(flags, 8),
    bytesused: planes.map(({ bytesUsed }) => bytesUsed).join(', '),
    data_offset: planes.map(({ dataOffset }) => dataOffset).join(', '),
  };
  return html`<dl class="facts mono">
    ${Object.entries(facts).map(([name, value]) =>
      value === undefined
        ? nothing
        : html`<dt>${name}</dt>
            <dd>${value}</dd>`,
    )}
  </dl>`;
}
