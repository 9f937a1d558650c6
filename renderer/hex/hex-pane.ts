import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { Copy, Diff, LocateFixed } from 'lucide';
import { messageOf } from '../../app/input-error';
import { InspectionView } from '../session/inspection-view';
import type { Inspection } from '../session/inspection';
import { toastError } from '../session/toasts';
import { onRequest } from '../shell/ui-requests';
import { controls } from '../theme/controls';
import { planeChannel } from '../viewer/scenes/padded-plane';
import { button, notice, select, swatch, type Choices } from '../widgets/parts';
import type { Radix } from './document';
import './hex-grid';
import { hexOptions, HexState } from './hex-state';
import { copySelection, find, goTo } from './navigation';

const WRAPS: Choices<boolean> = [
  [true, 'Image rows'],
  [false, '16 bytes'],
];
const RADIXES: Choices<Radix> = [
  ['hex', 'Hex'],
  ['decimal', 'Decimal'],
  ['values', 'Samples'],
];

/** Each source keeps its place while another is shown. */
const states = new WeakMap<Inspection, HexState>();

function stateOf(inspection: Inspection): HexState {
  const state = states.get(inspection) ?? new HexState(inspection);
  states.set(inspection, state);
  return state;
}

/** The hex view: its tabs and tools above the grid of bytes. */
@customElement('ss-hex-pane')
export class HexPane extends InspectionView {
  /** Side B of a comparison, shown beside this one and following it. */
  @property({ attribute: false }) other?: Inspection;
  @query('.go-to') private goToInput!: HTMLInputElement;
  @query('.find') private findInput!: HTMLInputElement;
  @state() private searching?: AbortController;
  private hex!: HexState;

  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        container-type: inline-size;
        display: grid;
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
      }
      .tools {
        height: 36px;
        padding: 0 8px 0 4px;
        border-bottom: 1px solid var(--line);
      }
      [role='tablist'] {
        display: flex;
        align-self: stretch;
        margin-right: auto;
        min-width: 0;
        overflow: auto hidden;
      }
      [role='tab'] {
        height: auto;
        padding: 0 10px;
        border-radius: 0;
        color: var(--muted);
      }
      [role='tab']:hover {
        background: none;
        color: var(--text);
      }
      [role='tab'][aria-selected='true'] {
        color: var(--text);
        box-shadow: inset 0 -2px var(--accent);
      }
      input {
        flex: 0 1 128px;
        width: 0;
      }
      select {
        flex: none;
      }
      @container (max-width: 600px) {
        .tools {
          flex-wrap: wrap;
          row-gap: 3px;
          height: auto;
          padding-bottom: 3px;
        }
        [role='tablist'] {
          flex: 1 0 40%;
          height: 34px;
        }
        input {
          flex: 1 1 25%;
        }
      }
      .grids {
        display: flex;
      }
      .grids > div {
        position: relative;
        flex: 1;
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
        min-width: 0;
      }
      .grids > div + div {
        border-left: 1px solid var(--line);
      }
      .side-name {
        position: absolute;
        top: 2px;
        left: 2px;
      }
      .message {
        position: absolute;
        top: 42px;
        right: 20px;
        max-width: 70%;
        border-radius: var(--radius);
        background: var(--panel);
        box-shadow: var(--shadow);
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.hex = stateOf(this.inspection);
    this.onRemoval(onRequest('goTo', () => this.goToInput.select()));
    this.onRemoval(onRequest('find', () => this.findInput.select()));
    this.onRemoval(() => this.searching?.abort());
  }

  override render(): TemplateResult {
    const { hex } = this;
    const { highlightsChanges } = this.inspection;
    const { byRows, radix, follows } = hexOptions;
    // Samples are always in rows, and bytes have none until the layout is known.
    const isWrapFixed =
      !this.inspection.layout.value || (radix.value === 'values' && hex.tab.value !== 'file');
    const wrapsByRows = isWrapFixed ? this.inspection.layout.value !== undefined : byRows.value;
    const message = hex.problem.value
      ? notice(hex.problem.value, 'error')
      : this.searching && notice('Searching… Esc stops.');
    return html`
      <div class="tools row" @input=${this.clearMessage} @focusout=${() => (hex.problem.value = undefined)}>
        <div role="tablist" aria-label="Hex view">${this.renderTabs()}</div>
        ${select('Bytes in a line', WRAPS, wrapsByRows, (value) => hex.reshape(() => (byRows.value = value)), isWrapFixed)}
        ${select('Show bytes as', RADIXES, radix.value, (value) => hex.reshape(() => (radix.value = value)))}
        <input
          class="go-to"
          aria-label="Go to"
          title="Go to a file offset, such as 0x1F400, or a pixel, such as 412,96 (Ctrl+G)"
          placeholder="Go to offset or x,y"
          @keydown=${this.onGoToKey}
        />
        <input
          class="find"
          aria-label="Find bytes"
          title='Find bytes such as FF D8, or "text". Enter finds the next, Shift+Enter the one before (Ctrl+F)'
          placeholder="Find bytes"
          @keydown=${this.onFindKey}
        />
        ${button({ icon: Diff, label: 'Highlight changes', tooltip: "In a plane's tab, highlight the bytes that differ from the frame shown before", pressed: highlightsChanges.value, onClick: () => (highlightsChanges.value = !highlightsChanges.value) })}
        ${button({ icon: LocateFixed, label: 'Follow the pointer', tooltip: 'Scroll to the pixel that is pointed at', pressed: follows.value, onClick: () => (follows.value = !follows.value) })}
        ${button({ icon: Copy, label: 'Copy the selection', tooltip: 'Copy the selection (Ctrl+C)', disabled: !hex.selection.value, onClick: () => copySelection(hex).catch(toastError) })}
      </div>
      <div class="grids">${this.renderGrids()}</div>
      ${message ? html`<div class="message">${message}</div>` : nothing}
    `;
  }

  private renderGrids(): TemplateResult {
    const { hex, other } = this;
    const grid = (state: HexState, side?: string): TemplateResult =>
      html`<div>
        ${side && html`<span class="side-name">${side}</span>`}<ss-hex-grid .state=${state}></ss-hex-grid>
      </div>`;
    return html`${grid(hex, other && 'A')}${other?.layout.value && keyed(other, grid(stateOf(other), 'B'))}`;
  }

  private showTab(tab: number | 'file', file?: number): void {
    this.hex.showTab(tab, file);
    if (this.other) stateOf(this.other).showTab(tab, file);
  }

  private renderTabs(): TemplateResult[] {
    const { hex, inspection } = this;
    const [layout, { files, framing }] = [inspection.layout.value, inspection.info.value.storage];
    const tab = (content: unknown, title: string, selected: boolean, show: () => void): TemplateResult =>
      html`<button role="tab" title=${title} aria-selected=${selected} @click=${show}>${content}</button>`;
    const planeTabs = (layout?.planes ?? []).map(({ name }, plane) =>
      tab(
        [layout && swatch(planeChannel(layout, plane)), name],
        `The ${name} plane of this frame`,
        hex.tab.value === plane,
        () => this.showTab(plane),
      ),
    );
    const isFile = hex.tab.value === 'file';
    if (framing.kind !== 'file-per-plane')
      return [
        ...planeTabs,
        tab(
          inspection.live ? 'Buffer' : 'File',
          inspection.live ? 'All that the frame came with' : 'The whole file',
          isFile,
          () => this.showTab('file'),
        ),
      ];
    const fileTabs = files.map(({ name }, file) =>
      tab(`File ${file + 1}`, `All of ${name}`, isFile && hex.file.value === file, () =>
        this.showTab('file', file),
      ),
    );
    return [...planeTabs, ...fileTabs];
  }

  private clearMessage(): void {
    this.hex.problem.value = undefined;
    this.searching?.abort();
  }

  private async onGoToKey(event: KeyboardEvent): Promise<void> {
    if (event.key !== 'Enter') return;
    this.clearMessage();
    await goTo(this.hex, this.goToInput.value).catch((error) => (this.hex.problem.value = messageOf(error)));
  }

  private async onFindKey(event: KeyboardEvent): Promise<void> {
    if (event.key === 'Enter' || event.key === 'Escape') this.clearMessage();
    if (event.key !== 'Enter') return;
    const search = (this.searching = new AbortController());
    const text = this.findInput.value.trim();
    try {
      const where = this.hex.tab.value === 'file' ? 'the file' : 'this plane';
      if (!(await find(this.hex, text, event.shiftKey, search.signal)))
        this.hex.problem.value = `${text} is nowhere in ${where}`;
    } catch (error) {
      if (!search.signal.aborted) this.hex.problem.value = messageOf(error);
    }
    if (this.searching === search) this.searching = undefined;
  }
}
