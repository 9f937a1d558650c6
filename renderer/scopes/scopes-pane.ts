import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { html as staticHtml, literal } from 'lit/static-html.js';
import {
  AudioWaveform,
  Binary,
  ChartColumn,
  ChartSpline,
  Crosshair,
  History,
  Sigma,
  SquareDashed,
  TriangleAlert,
  X,
} from 'lucide';
import { checkedRegion } from '../../app/measure/channel-grid';
import { parseRegion } from '../../app/text/numbers';
import { InspectionView } from '../session/inspection-view';
import { preferences, setPreferences } from '../session/session';
import { toast } from '../session/toasts';
import { controls } from '../theme/controls';
import { addToViewer } from '../viewer/add-ons';
import { field } from '../widgets/field';
import { button, icon, notice, toggleButton } from '../widgets/parts';
import './bits-scope';
import './histogram-scope';
import { outlinePixels } from './picture-marks';
import './profile-scope';
import { dragRegion } from './region-drag';
import { scopeOptions, scopeStateOf } from './scope-state';
import './statistics-scope';
import './time-scope';
import './vector-scope';
import './waveform-scope';

// prettier-ignore
const SCOPES = [
  { id: 'histogram',   name: 'Histogram',   glyph: ChartColumn,   tag: literal`ss-histogram-scope`,  about: 'how often each code occurs' },
  { id: 'waveform',    name: 'Waveform',    glyph: AudioWaveform, tag: literal`ss-waveform-scope`,   about: 'codes across the picture' },
  { id: 'vectorscope', name: 'Vectorscope', glyph: Crosshair,     tag: literal`ss-vector-scope`,     about: 'hue and saturation, against colour bars' },
  { id: 'profile',     name: 'Profile',     glyph: ChartSpline,   tag: literal`ss-profile-scope`,    about: 'the row or column through the pointer' },
  { id: 'statistics',  name: 'Statistics',  glyph: Sigma,         tag: literal`ss-statistics-scope`, about: 'levels, clipping and sharpness' },
  { id: 'bits',        name: 'Bits',        glyph: Binary,        tag: literal`ss-bits-scope`,       about: 'bit activity and bit planes' },
  { id: 'time',        name: 'Over time',   glyph: History,       tag: literal`ss-time-scope`,       about: 'means, noise, and hot or dead pixels' },
];
type Scope = (typeof SCOPES)[number];

/** A tab for each scope. Only the one on show measures anything, and closing the pane takes its marks off the picture. */
@customElement('ss-scopes-pane')
export class ScopesPane extends InspectionView {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-direction: column;
        container-type: inline-size;
        overflow: hidden;
      }
      header.row {
        flex: none;
        gap: 2px;
        height: 36px;
        padding: 0 8px 0 4px;
        border-bottom: 1px solid var(--line);
      }

      nav {
        display: flex;
        flex: 1;
        align-self: stretch;
      }
      nav button {
        height: 100%;
        padding: 0 8px;
        border-radius: 0;
        color: var(--muted);
      }
      nav button[aria-selected='true'] {
        box-shadow: inset 0 -2px var(--accent);
        color: var(--text);
      }
      @container (max-width: 780px) {
        nav button[aria-selected='false'] span {
          display: none;
        }
      }
      @container (max-width: 370px) {
        nav span {
          display: none;
        }
      }
      [role='tabpanel'] {
        flex: 1;
      }
      footer {
        padding: 2px 8px 2px 10px;
        border-top: 1px solid var(--line);
      }
      footer :is(input, button) {
        height: 22px;
      }
      footer input {
        flex: 0 1 150px;
      }
      .notice {
        margin: 8px;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    const { inspection } = this;
    const { region, isChoosingRegion } = scopeStateOf(inspection);
    this.onRemoval(() => (isChoosingRegion.value = false));
    this.onRemoval(
      addToViewer(inspection, {
        effect: () => (scopeOptions.zebra.value ? { kind: 'zebra' } : undefined),
        drawMarks: (context, stage) => region.value && outlinePixels(context, stage, region.value, 'dashed'),
        takeDrag: (event, stage, start) => dragRegion(inspection, event, stage, start),
      }),
    );
  }

  override render(): TemplateResult {
    const { region, isChoosingRegion } = scopeStateOf(this.inspection);

    const shown = SCOPES.find(({ id }) => id === preferences.value.scope) ?? SCOPES[0];
    const zebraButton = toggleButton(scopeOptions.zebra, {
      icon: TriangleAlert,
      label: 'Zebra stripes',
      tooltip: 'Zebra stripes on clipped pixels: red for high, blue for low',
    });
    const regionButton = toggleButton(isChoosingRegion, {
      icon: SquareDashed,
      label: 'Choose a region',
      tooltip: 'Measure a region (Shift+drag on the picture)',
    });
    return html`
      <header class="row">
        <nav role="tablist" aria-label="Scopes">
          ${SCOPES.map((scope) => renderTab(scope, scope === shown))}
        </nav>
        ${zebraButton} ${regionButton}
      </header>
      ${this.renderScope(shown)} ${region.value || isChoosingRegion.value ? this.renderRegion() : nothing}
    `;
  }

  private renderScope({ tag, name }: Scope): TemplateResult {
    const format = this.inspection.layout.value?.format;
    if (!format) return notice('there is no frame to measure yet');
    if (format.model === 'opaque') return notice(`${format.name} has no samples to measure`);
    return staticHtml`<${tag} role="tabpanel" aria-label=${name} .inspection=${this.inspection}></${tag}>`;
  }

  private renderRegion(): TemplateResult {
    const { region, chosenRegion, isChoosingRegion } = scopeStateOf(this.inspection);
    const enter = (text: string): void => {
      const layout = this.inspection.layout.peek();
      chosenRegion.value = text === '' || !layout ? undefined : checkedRegion(layout, parseRegion(text));
      isChoosingRegion.value = false;
    };
    const rect = region.value;
    return html`<footer class="row">
      <span class="muted">Region</span>
      ${field({
        label: 'Region',
        tooltip: 'The region as X,Y,W,H',
        placeholder: 'Drag, or type X,Y,W,H',
        value: rect && [rect.x, rect.y, rect.width, rect.height].join(),
        enter,
        onRefusal: (message) => toast(message, 'error'),
      })}
      ${button({ icon: X, label: 'Measure the whole frame', onClick: () => enter('') })}
    </footer>`;
  }
}

function renderTab({ id, name, glyph, about }: Scope, isSelected: boolean): TemplateResult {
  return html`<button
    role="tab"
    aria-label=${name}
    title="${name}: ${about}"
    aria-selected=${isSelected}
    @click=${() => setPreferences({ scope: id })}
  >
    ${icon(glyph)}<span>${name}</span>
  </button>`;
}
