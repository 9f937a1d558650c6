import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Search } from 'lucide';
import { lookUpFormat } from '../../app/formats/names';
import { messageOf } from '../../app/input-error';
import { clamp } from '../clamp';
import { controls } from '../theme/controls';
import { icon } from '../widgets/parts';
import { sentence } from '../widgets/sentence';
import { searchFormats, type FormatMatch } from './format-search';

const LIST_WIDTH = 400;

/** A searchable list of formats. It finds them by any of their names, or by words such as "10-bit bayer". */
@customElement('ss-format-picker')
export class FormatPicker extends LitElement {
  @property() value = '';
  @property() label = 'Format';
  @property({ attribute: false }) choose: (format: string) => void = () => {};
  /** What has been typed, while the list is open. */
  @state() private query?: string;
  @state() private cursor = 0;
  @query('input') private input!: HTMLInputElement;
  @query('.list') private list!: HTMLElement;

  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: block;
      }
      input {
        width: 100%;
        padding-right: 26px !important;
        font-weight: 600;
      }
      input::placeholder {
        font-weight: 400;
      }
      :host > .icon {
        position: absolute;
        top: 6px;
        right: 7px;
        width: 14px;
        color: var(--muted);
        pointer-events: none;
      }
      .list {
        inset: auto;
        width: ${LIST_WIDTH}px;
        margin: 0;
        padding: 4px;
        border: 1px solid var(--line-strong);
        border-radius: 8px;
        background: var(--raised);
        color: inherit;
        box-shadow: var(--shadow);
      }
      h2,
      .none {
        padding: 8px 8px 4px;
      }
      [role='option'] {
        display: grid;
        grid-template-columns: 1fr auto;
        padding: 4px 8px;
        border-radius: var(--radius);
        cursor: pointer;
      }
      [role='option']:hover {
        background: var(--hover);
      }
      [role='option'][aria-selected='true'] {
        background: var(--accent-wash);
      }
      strong {
        font-weight: 600;
      }
      .description {
        grid-column: span 2;
        font-size: 11px;
      }
    `,
  ];

  override focus(): void {
    this.input.focus();
    this.open();
  }

  override render(): TemplateResult {
    const isOpen = this.query !== undefined;
    return html`
      <input
        role="combobox"
        aria-label=${this.label}
        aria-expanded=${isOpen}
        ?data-settled=${!isOpen}
        aria-controls="list"
        aria-activedescendant=${isOpen ? `option-${this.cursor}` : nothing}
        title="Search by V4L2, FFmpeg, GStreamer or DRM name"
        placeholder=${this.value || 'Search formats'}
        spellcheck="false"
        autocomplete="off"
        .value=${live(this.query ?? this.value)}
        @click=${this.open}
        @focus=${() => this.input.select()}
        @blur=${() => (this.query = undefined)}
        @input=${this.onInput}
        @keydown=${this.onKey}
      />
      ${icon(Search)}
      <div
        id="list"
        class="list"
        role="listbox"
        popover="manual"
        tabindex="-1"
        @mousedown=${(event: Event) => event.preventDefault()}
      >
        ${isOpen ? this.renderMatches() : nothing}
      </div>
    `;
  }

  override updated(): void {
    if (!this.isConnected) return;
    this.list.togglePopover(this.query !== undefined);
    if (this.query === undefined) return;
    const { right, bottom } = this.getBoundingClientRect();
    const height = clamp(innerHeight - bottom - 16, 120, 460);
    this.list.style.cssText = `top: ${bottom + 4}px; left: ${Math.max(8, right - LIST_WIDTH)}px; max-height: ${height}px`;
    this.list.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private renderMatches(): unknown {
    const matches = searchFormats(this.query ?? '');
    if (matches.length === 0) return html`<p class="none muted">${sentence(whyNone(this.query ?? ''))}</p>`;
    return matches.map((match, index) => [
      !this.query && match.family !== matches[index - 1]?.family ? html`<h2>${match.family}</h2>` : nothing,
      this.renderMatch(match, index),
    ]);
  }

  private renderMatch({ spec, description, alias }: FormatMatch, index: number): TemplateResult {
    return html`<div
      id="option-${index}"
      role="option"
      aria-selected=${index === this.cursor}
      @click=${() => this.pick(spec.name)}
    >
      <span><strong>${spec.name}</strong> <span class="muted">${alias && `also ${alias}`}</span></span>
      <span class="mono muted">${spec.fourcc && `'${spec.fourcc}'`}</span>
      <span class="description muted clip">${description}</span>
    </div>`;
  }

  private open(): void {
    if (this.query !== undefined) return;
    this.query = '';
    this.cursor = Math.max(
      0,
      searchFormats('').findIndex(({ spec }) => spec.name === this.value),
    );
  }

  private onInput(): void {
    this.query = this.input.value;
    this.cursor = 0;
  }

  private onKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }[event.key];
    if (this.query === undefined) {
      if (step) this.open();
      else if (event.key === 'Escape') this.input.blur();
      return;
    }
    const matches = searchFormats(this.query);
    if (step) this.cursor = clamp(this.cursor + step, 0, matches.length - 1);
    else if (event.key === 'Enter' && matches.length > 0) this.pick(matches[this.cursor].spec.name);
    else if (event.key === 'Escape') this.query = undefined;
    else return;
    event.preventDefault();
  }

  private pick(format: string): void {
    this.query = undefined;
    this.choose(format);
    void this.updateComplete.then(() => this.input.select());
  }
}

/** The lookup's own error, which lists the nearest names. */
function whyNone(query: string): string {
  try {
    return `try ${lookUpFormat(query).spec.name}`;
  } catch (error) {
    return messageOf(error);
  }
}
