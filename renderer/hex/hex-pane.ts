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
import { planeChannel } from '../theme/palette';
import { button, notice, select, swatch, toggleButton, type Choices } from '../widgets/parts';
import { copySelection } from './copy';
import type { Radix } from './document';
import './hex-grid';
import { find } from './find';
import { hexOptions, HexState } from './hex-state';
import { goTo } from './navigation';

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
    const message = hex.problem.value
      ? notice(hex.problem.value, 'error')
      : this.searching && notice('Searching… Esc stops.');
    return html`
      <div class="tools row" @input=${this.clearMessage} @focusout=${() => (hex.problem.value = undefined)}>
        <div role="tablist" aria-label="Hex view">${this.renderPlaneTabs()}${this.renderFileTabs()}</div>
        ${this.renderShapeMenus()}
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
        ${this.renderButtons()}
      </div>
      <div class="grids">${this.renderGrids()}</div>
      ${message ? html`<div class="message">${message}</div>` : nothing}
    `;
  }

  private renderShapeMenus(): TemplateResult[] {
    const { hex } = this;
    const { byRows, radix } = hexOptions;
    const hasLayout = this.inspection.layout.value !== undefined;
    // Samples are always in rows, and bytes have none until the layout is known.
    const isWrapFixed = !hasLayout || (radix.value === 'values' && hex.tab.value !== 'file');
    const setWrap = (value: boolean): void => hex.reshape(() => (byRows.value = value));
    return [
      select('Bytes in a line', WRAPS, isWrapFixed ? hasLayout : byRows.value, setWrap, isWrapFixed),
      select('Show bytes as', RADIXES, radix.value, (value) => hex.reshape(() => (radix.value = value))),
    ];
  }

  private renderButtons(): TemplateResult[] {
    return [
      toggleButton(this.inspection.highlightsChanges, {
        icon: Diff,
        label: 'Highlight changes',
        tooltip: "In a plane's tab, highlight the bytes that differ from the frame shown before",
      }),
      toggleButton(hexOptions.follows, {
        icon: LocateFixed,
        label: 'Follow the pointer',
        tooltip: 'Scroll to the pixel that is pointed at',
      }),
      button({
        icon: Copy,
        label: 'Copy the selection',
        tooltip: 'Copy the selection (Ctrl+C)',
        disabled: !this.hex.selection.value,
        onClick: () => copySelection(this.hex).catch(toastError),
      }),
    ];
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

  private renderPlaneTabs(): TemplateResult[] {
    const layout = this.inspection.layout.value;
    if (!layout) return [];
    return layout.planes.map(({ name }, plane) =>
      this.renderTab([swatch(planeChannel(layout, plane)), name], `The ${name} plane of this frame`, plane),
    );
  }

  private renderFileTabs(): TemplateResult[] {
    const { files, framing } = this.inspection.info.value.storage;
    if (framing.kind === 'file-per-plane')
      return files.map(({ name }, file) =>
        this.renderTab(`File ${file + 1}`, `All of ${name}`, 'file', file),
      );
    if (this.inspection.live) return [this.renderTab('Buffer', 'All that the frame came with', 'file')];
    return [this.renderTab('File', 'The whole file', 'file')];
  }

  private renderTab(content: unknown, title: string, tab: number | 'file', file?: number): TemplateResult {
    const { hex } = this;
    const isSelected = hex.tab.value === tab && (file === undefined || hex.file.value === file);
    const show = (): void => this.showTab(tab, file);
    return html`<button role="tab" title=${title} aria-selected=${isSelected} @click=${show}>
      ${content}
    </button>`;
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
