import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { ref } from 'lit/directives/ref.js';
import { Lock as Padlock, LockOpen, RefreshCw, X } from 'lucide';
import { SURE, type Candidate } from '../../app/detect/detect';
import { layoutFlags } from '../../app/layout/flags';
import { resolveLayout } from '../../app/layout/resolve';
import { InspectionView } from '../session/inspection-view';
import { controls } from '../theme/controls';
import { sizedContext } from '../widgets/canvas-size';
import { button, notice } from '../widgets/parts';
import { sentence } from '../widgets/sentence';
import { LOCKS, type Lock, type Search } from './detective';

const LOCK_NAMES: Record<Lock, string> = {
  format: 'Format',
  width: 'Width',
  height: 'Height',
  strides: 'Stride',
  skip: 'Skip',
};

/** What detection found: a thumbnail for each candidate, and the reasons for the one on show. */
@customElement('ss-candidate-strip')
export class CandidateStrip extends InspectionView {
  static override styles = [
    controls,
    css`
      section {
        border-top: 1px solid var(--line);
      }
      header {
        gap: 2px;
        height: 32px;
        padding: 0 8px 0 12px;
      }
      header h2 {
        margin-right: 8px;
      }
      header .toggle {
        gap: 4px;
        height: 22px;
        padding: 0 6px;
      }
      header .toggle .icon {
        width: 12px;
      }
      .body {
        display: grid;
        grid-template-columns: minmax(0, 5fr) minmax(0, 3fr);
        gap: 12px;
        height: 84px;
        padding: 0 8px 2px;
      }
      .cards {
        display: flex;
        gap: 4px;
        overflow: auto hidden;
      }
      .card {
        height: 70px;
        gap: 8px;
        padding: 0 8px;
        text-align: left;
        line-height: 1.35;
      }
      .card[aria-pressed='true'] {
        background: var(--accent-wash);
        box-shadow: inset 0 0 0 1px var(--accent);
      }
      .card canvas {
        width: 72px;
        height: 54px;
        border-radius: 2px;
        background: var(--stage);
        object-fit: contain;
      }
      .brief {
        flex-direction: column;
        gap: 2px;
        font-size: 11px;
      }
      .brief canvas {
        height: 46px;
      }
      .card span span,
      .card strong {
        display: block;
      }
      .card strong {
        font-weight: 600;
      }
      .card span span {
        font-size: 11px;
      }
      ul {
        margin: 0 0 6px;
        padding-left: 16px;
        overflow: hidden auto;
        font-size: 11px;
        user-select: text;
      }
      .message {
        padding: 0 12px 10px;
      }
      progress {
        width: 120px;
        accent-color: var(--accent);
      }
    `,
  ];

  override render(): unknown {
    const { detective } = this.inspection;
    const search = detective.search.value;
    if (!search) return nothing;
    const isRunning = search.state === 'running';
    const closing = isRunning
      ? { label: 'Cancel detection', text: 'Cancel' }
      : { label: 'Close detection', icon: X };
    return html`<section aria-label="Detection">
      <header class="row">
        <h2>Detection</h2>
        <span class="grow clip" role="status"
          >${isRunning ? html`<progress aria-label="Detecting"></progress>` : verdict(search)}</span
        >
        ${isRunning ? nothing : this.renderLocks()}
        ${button({ ...closing, onClick: () => detective.close() })}
      </header>
      ${this.renderBody(search)}
    </section>`;
  }

  private renderLocks(): TemplateResult {
    const { detective } = this.inspection;
    const lockButton = (lock: Lock): TemplateResult => {
      const [name, pressed] = [LOCK_NAMES[lock], detective.locks.value.has(lock)];
      return button({
        icon: pressed ? Padlock : LockOpen,
        label: `Lock the ${name.toLowerCase()}`,
        text: name,
        tooltip: `Keep the present ${name.toLowerCase()} when searching again`,
        pressed,
        disabled: detective.lockValue(lock) === undefined,
        onClick: () => detective.toggleLock(lock),
      });
    };
    const again = button({
      icon: RefreshCw,
      label: 'Search again',
      tooltip: 'Search again, keeping what is locked (D)',
      onClick: () => detective.detect(),
    });
    return html`${LOCKS.map(lockButton)}<span class="rule"></span>${again}`;
  }

  private renderBody(search: Search): unknown {
    if (search.state === 'running') return nothing;
    if (search.state === 'failed') return html`<div class="message">${notice(search.message, 'error')}</div>`;
    const { candidates, looksLike } = search;
    if (candidates.length === 0)
      return looksLike && html`<p class="message muted">It looks like ${looksLike}.</p>`;
    const chosen = candidates.find((candidate) => this.inspection.detective.isChosen(candidate));
    return html`<div class="body">
      <div class="cards">
        ${candidates.map((candidate) => this.renderCard(candidate, candidate === chosen, isBrief(candidate, candidates)))}
      </div>
      <ul class="muted" aria-label="Reasons" tabindex="0">
        ${chosen?.reasons.map((reason) => html`<li>${sentence(reason)}</li>`)}
      </ul>
    </div>`;
  }

  private renderCard(candidate: Candidate, isChosen: boolean, brief: boolean): TemplateResult {
    const { detective } = this.inspection;
    const layout = resolveLayout(candidate.layout);
    const image = detective.thumbnails.value.get(candidate);
    const draw = (canvas?: Element): unknown =>
      canvas instanceof HTMLCanvasElement && image && sizedContext(canvas, image).putImageData(image, 0, 0);
    const likelihood = Number.isNaN(candidate.confidence)
      ? 'name corrected'
      : `confidence ${candidate.confidence.toFixed(2)}`;
    const facts = html`
      <span class="muted">${layout.width} × ${layout.height}</span>
      <span class="muted">stride ${layout.planes[0].stride}</span>
      <span>${likelihood}</span>
    `;
    return html`<button
      class="card ${brief ? 'brief' : ''}"
      title="${layoutFlags(layout).join(' ')}
${likelihood}"
      aria-pressed=${isChosen}
      @click=${() => detective.choose(candidate)}
    >
      <canvas ${ref(draw)}></canvas>
      <span><strong>${layout.format.name}</strong>${brief ? nothing : facts}</span>
    </button>`;
  }
}

/** Where there are several, those with the best one's size and stride do not repeat them. All four Bayer orders then fit. */
function isBrief(candidate: Candidate, all: readonly Candidate[]): boolean {
  const shapeOf = ({ layout }: Candidate): string => {
    const { width, height, planes } = resolveLayout(layout);
    return [width, height, planes[0].stride].join();
  };
  return all.length > 2 && candidate !== all[0] && shapeOf(candidate) === shapeOf(all[0]);
}

function verdict(search: Search): string {
  if (search.state !== 'done') return '';
  const best = search.candidates.at(0);
  if (!best) return 'No picture found';
  return best.confidence < SURE ? 'Unsure: judge by eye' : '';
}
