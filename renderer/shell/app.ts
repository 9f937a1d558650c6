import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { Clapperboard, FolderOpen } from 'lucide';
import { comparison } from '../compare/choice';
import '../compare/compare-view';
import '../diagnosis/candidate-strip';
import '../export/export-dialog';
import '../hex/hex-pane';
import '../layout-panel/import-dialog';
import '../layout-panel/presets-dialog';
import '../live/live-notices';
import '../live/live-transport';
import '../live/remote-dialog';
import '../scopes/scopes-pane';
import type { Inspection } from '../session/inspection';
import { openFiles } from '../session/opening';
import { active, disconnection, workspace } from '../session/session';
import '../sources/source-list';
import { controls } from '../theme/controls';
import '../transport/transport';
import '../viewer/viewer';
import { notice } from '../widgets/parts';
import { View } from '../widgets/view';
import { actionButton } from './actions';
import './inspector-pane';
import { focusNextPane } from './pane-focus';
import { pane, splitter } from './panes';
import './shortcut-sheet';
import './toast-stack';
import './toolbar';
import { onRequest } from './ui-requests';

/** The window: its panes around the source that is on show. */
@customElement('ss-app')
export class App extends View {
  @state() private isDropTarget = false;

  static override styles = [
    controls,
    css`
      .window {
        position: relative;
        display: flex;
        flex-direction: column;
        height: 100vh;
      }
      .panes {
        display: flex;
        flex: 1;
        min-height: 0;
      }
      main {
        display: flex;
        flex-direction: column;
        flex: 1;
        min-width: 0;
      }
      ss-inspector-pane,
      ss-source-list {
        flex: none;
        max-width: 40vw;
      }
      ss-viewer,
      ss-compare-view {
        flex: 1;
        min-height: 120px;
      }
      .bottom {
        display: flex;
        flex: 0 1 auto;
        min-height: 110px;
      }
      .bottom > :is(ss-hex-pane, :only-child) {
        flex: 1;
        min-width: 200px;
      }
      .splitter {
        position: relative;
        z-index: 1;
        flex: 0 0 1px;
        background: var(--line);
        outline: none;
        touch-action: none;
      }
      .splitter::after {
        content: '';
        position: absolute;
        inset: 0 -3px;
        cursor: col-resize;
      }
      .splitter[aria-orientation='horizontal']::after {
        inset: -3px 0;
        cursor: row-resize;
      }
      .splitter:is(:hover, :focus-visible) {
        background: var(--accent);
        box-shadow: 0 0 0 1px var(--accent);
      }
      .welcome {
        align-items: center;
        justify-content: center;
        gap: 10px;
        background: var(--stage);
      }
      .welcome h1 {
        margin: 0;
        font-size: 18px;
        font-weight: 600;
      }
      .welcome .row {
        margin-top: 6px;
      }
      .drop {
        position: absolute;
        z-index: 5;
        inset: 6px;
        display: grid;
        place-content: center;
        border: 2px dashed var(--accent);
        border-radius: 10px;
        background: color-mix(in srgb, var(--panel) 85%, transparent);
        font-size: 16px;
      }
      .window > .notice {
        border-radius: 0;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.onRemoval(onRequest('nextPane', () => focusNextPane(this.renderRoot, 1)));
    this.onRemoval(onRequest('previousPane', () => focusNextPane(this.renderRoot, -1)));
  }

  override render(): TemplateResult {
    const inspection = active.value;

    return html`
      <div class="window" @dragenter=${this.onDragOver} @dragover=${this.onDragOver} @drop=${this.onDrop}>
        ${disconnection.value && notice(disconnection.value, 'error')}
        <ss-toolbar></ss-toolbar>
        <div class="panes" ?hidden=${!workspace.value}>
          ${this.renderSources()}
          ${inspection ? keyed(inspection, this.renderInspection(inspection)) : this.renderWelcome()}
        </div>
        ${this.isDropTarget ? this.renderDropTarget() : nothing}
      </div>
      <ss-remote-dialog></ss-remote-dialog><ss-shortcut-sheet></ss-shortcut-sheet>
      <ss-toast-stack></ss-toast-stack>
    `;
  }

  private renderSources(): unknown {
    const { open, size } = pane('sources');
    if (!open) return nothing;
    return html`<ss-source-list .style=${`width: ${size}px`}></ss-source-list>${splitter('sources')}`;
  }

  private renderInspection(inspection: Inspection): TemplateResult {
    return html`
      <main>
        ${this.renderViewer(inspection)} ${this.renderTransport(inspection)}
        <ss-candidate-strip .inspection=${inspection}></ss-candidate-strip>
        ${this.renderBottom(inspection)}
      </main>
      ${this.renderInspector(inspection)}
      <ss-export-dialog .inspection=${inspection}></ss-export-dialog>
      <ss-import-dialog .inspection=${inspection}></ss-import-dialog>
      <ss-presets-dialog .inspection=${inspection}></ss-presets-dialog>
    `;
  }

  private renderViewer(inspection: Inspection): unknown {
    const compared = comparison.value;
    if (!compared) return html`<ss-viewer .inspection=${inspection}></ss-viewer>`;
    return keyed(compared, html`<ss-compare-view .comparison=${compared}></ss-compare-view>`);
  }

  private renderInspector(inspection: Inspection): unknown {
    const { open, size } = pane('inspector');
    if (!open) return nothing;
    return html`${splitter('inspector')}
      <ss-inspector-pane .inspection=${inspection} .style=${`width: ${size}px`}></ss-inspector-pane>`;
  }

  /** The hex view and the scopes stand side by side, and share the hex pane's height. */
  private renderBottom(inspection: Inspection): unknown {
    const [hex, scopes] = [pane('hex'), pane('scopes')];
    if (!hex.open && !scopes.open) return nothing;
    const hexPane = html`<ss-hex-pane .inspection=${inspection} .other=${comparison.value?.b}></ss-hex-pane>`;
    const scopesPane = html`<ss-scopes-pane
      .inspection=${inspection}
      .style=${`width: ${scopes.size}px`}
    ></ss-scopes-pane>`;
    return html`${splitter('hex')}
      <div class="bottom" .style=${`height: ${hex.size}px`}>
        ${hex.open ? hexPane : nothing} ${hex.open && scopes.open ? splitter('scopes') : nothing}
        ${scopes.open ? scopesPane : nothing}
      </div>`;
  }

  private renderTransport(inspection: Inspection): TemplateResult {
    const { live, feed } = inspection;
    if (!live)
      return html`<ss-transport .inspection=${inspection} .playback=${feed.playback}></ss-transport>`;
    return html`
      <ss-live-notices .inspection=${inspection} .feed=${live}></ss-live-notices>
      <ss-live-transport .inspection=${inspection} .feed=${live}></ss-live-transport>
    `;
  }

  private renderWelcome(): TemplateResult {
    const playPattern = actionButton('openPattern', {
      icon: Clapperboard,
      text: 'Play the test pattern',
      look: 'outlined',
    });
    return html`<main class="welcome">
      <h1>Drop a dump here</h1>
      <p class="muted">Raw frames in any layout, Y4M, PGM, PPM or PNG. Files are only read.</p>
      <div class="row">
        ${actionButton('open', { icon: FolderOpen, text: 'Open a file', look: 'primary' })} ${playPattern}
      </div>
    </main>`;
  }

  private renderDropTarget(): TemplateResult {
    return html`<div class="drop" @dragleave=${() => (this.isDropTarget = false)}>Drop to open</div>`;
  }

  private onDragOver(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.isDropTarget = true;
  }

  private onDrop(event: DragEvent): void {
    this.isDropTarget = false;
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    openFiles(files);
  }
}
