import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { Bookmark, ClipboardPaste, Redo2, Save, ScanSearch, SquareTerminal, Undo2 } from 'lucide';
import { matricesFor, type Matrix, type Range } from '../../app/colour/colour';
import { describeFormat } from '../../app/formats/describe';
import { findFormat } from '../../app/formats/names';
import type { Layout } from '../../app/layout/layout';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import { counted, grouped, parseCount, parseSize } from '../../app/text/numbers';
import { InspectionView } from '../session/inspection-view';
import { actionButton } from '../shell/actions';
import { onRequest } from '../shell/ui-requests';
import { controls } from '../theme/controls';
import { section } from '../theme/section';
import { field } from '../widgets/field';
import { fold, formRow, notice, select, type Choices } from '../widgets/parts';
import { byteOrder, byteOrderStyles } from './byte-order';
import './format-picker';
import { planeTable, planeTableStyles } from './plane-table';
import { framingFields, sampleFields } from './storage-fields';

const ORIGINS: Record<SourceInfo['origin'], string> = {
  flags: 'from the flags',
  'layout-file': 'from a layout file',
  sidecar: 'from its sidecar',
  container: 'from its header',
  name: 'from its name',
  detection: 'detected',
  driver: 'from the driver',
  generator: 'generator',
  remembered: 'as last time',
  edited: '',
  none: '',
};
/** A note for the terminal. Here the badge and the fields say it all. */
const SAID_BY_BADGE = /^the (layout|format \S+) is from the file's name/;
const MATRIX_NAMES: Record<Matrix, string> = {
  bt601: 'BT.601',
  bt709: 'BT.709',
  bt2020: 'BT.2020',
  smpte240m: 'SMPTE 240M',
  hsv180: 'Hue 0–179',
  hsv256: 'Hue 0–255',
};
const RANGES: Choices<Range> = [
  ['limited', 'Limited range'],
  ['full', 'Full range'],
];

@customElement('ss-layout-panel')
export class LayoutPanel extends InspectionView {
  @query('ss-format-picker') private picker!: HTMLElement;

  static override styles = [
    controls,
    section,
    byteOrderStyles,
    planeTableStyles,
    css`
      .origin {
        margin-left: 6px;
        padding: 0 6px;
        border-radius: 8px;
        background: var(--accent-wash);
        color: var(--accent);
        font-size: 11px;
      }
      .description {
        grid-column: 2;
        margin-top: -3px;
        font-size: 11px;
      }
      .aside {
        font-size: 11px;
      }

      .pair > select:last-child {
        flex: 1.3;
      }
      .tools {
        gap: 2px;
        margin: 0 -6px -4px;
      }
      .tools button {
        padding: 0 6px;
        gap: 5px;
        color: var(--muted);
      }
      .tools button:hover:enabled {
        color: var(--text);
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.onRemoval(onRequest('pickFormat', () => this.picker.focus()));
  }

  override render(): TemplateResult {
    const { editor, info } = this.inspection;
    const { origin } = editor.current.value;
    const layout = editor.layout.value;
    const error = editor.error.value;
    const canSave = layout !== undefined && info.value.lasting;
    return html`
      ${this.renderHeader()}
      <div class="form">
        ${this.renderFormat()}
        ${layout && html`<span class="description muted">${describeFormat(layout.format)}</span>`}
        <span class="name">Size</span>
        <div class="row pair">
          ${this.renderSide('width')}<span class="muted">×</span>${this.renderSide('height')}
        </div>
        ${layout && [this.renderColour(layout), sampleFields(editor, layout)]}
      </div>
      ${layout && planeTable(editor, layout)} ${error && notice(error.message, 'error')}
      ${layout && this.renderCount(layout)}
      ${origin === info.value.origin && origin !== 'edited' ? this.renderNotes() : nothing}
      ${layout && fold('Header and frame size', framingFields(editor, layout), layout.skip > 0)}
      ${layout && fold('Byte order of 4 × 4 pixels', byteOrder(layout))}
      <div class="row tools">
        ${actionButton('showPresets', { icon: Bookmark, text: 'Presets' })}
        ${actionButton('importLayout', { icon: ClipboardPaste, text: 'From text' })}
        ${actionButton('saveSidecar', { icon: Save, text: 'Save sidecar', disabled: !canSave })}
      </div>
    `;
  }

  private renderHeader(): TemplateResult {
    const { editor, isGenerator } = this.inspection;
    const badge = ORIGINS[isGenerator ? 'generator' : editor.current.value.origin];
    return html`<header>
      <h2>Layout</h2>
      ${badge && html`<span class="origin clip" title="Where this layout came from">${badge}</span>`}
      <span class="grow"></span>
      ${actionButton('detect', { icon: ScanSearch })}
      ${actionButton('undo', { icon: Undo2, disabled: !editor.canUndo.value })}
      ${actionButton('redo', { icon: Redo2, disabled: !editor.canRedo.value })}
      ${actionButton('copyCommandLine', { icon: SquareTerminal, disabled: !editor.layout.value })}
    </header>`;
  }

  private renderFormat(): TemplateResult {
    const { format } = this.inspection.editor.request.value;
    const name = format === undefined ? '' : (findFormat(format)?.spec.name ?? format);
    const choose = (chosen: string): void => this.inspection.chooseFormat(chosen);
    return formRow('Format', html`<ss-format-picker .value=${name} .choose=${choose}></ss-format-picker>`);
  }

  private renderNotes(): unknown[] {
    const { origin, notes, clues } = this.inspection.info.value;
    const doubt = html`<p class="aside muted" role="status">
      The name only hints at a format, and this is the likeliest.
    </p>`;
    return [
      origin === 'name' && clues?.named.formatIsGuess ? doubt : nothing,
      ...notes.filter((note) => !SAID_BY_BADGE.test(note)).map((note) => notice(note)),
    ];
  }

  private renderSide(side: 'width' | 'height'): TemplateResult {
    const { inspection } = this;
    const { editor } = inspection;
    const label = side === 'width' ? 'Width' : 'Height';
    const isWholeSize = (text: string): boolean => /^(0x[\da-f]+|[1-9]\d*)\s*[x×]/i.test(text);
    return field({
      label,
      tooltip: `${label} in visible pixels. A whole size, such as 1920x1080, works too.`,
      placeholder: label,
      value: editor.request.value[side],
      invalid: editor.error.value?.field === side,
      enter: (text) =>
        inspection.resize(isWholeSize(text) ? parseSize(text) : { [side]: parseCount(text, side) }),
      onRefusal: (message) => editor.refuse(message, side),
    });
  }

  private renderColour({ format: { model }, colour }: Layout): unknown {
    const { editor } = this.inspection;
    if (model === 'opaque') return nothing;
    const matrices = matricesFor(model).map((matrix) => [matrix, MATRIX_NAMES[matrix]] as const);
    const matrixMenu = select('Matrix', matrices, colour.matrix, (matrix) => editor.change({ matrix }));
    const rangeMenu = select('Range', RANGES, colour.range, (range) => editor.change({ range }));
    return html`<span class="name">Colour</span>
      <div class="row pair">
        ${model === 'yuv' || model === 'hsv' ? matrixMenu : nothing} ${model === 'hsv' ? nothing : rangeMenu}
      </div>`;
  }

  private renderCount({ frameSize }: Layout): TemplateResult {
    const { live, feed } = this.inspection;
    if (live)
      return html`<p data-testid="frame-count">
        ${grouped(frameSize)} bytes
        <span class="muted">of a buffer of ${grouped(feed.storage.value.files[0].size)}</span>
      </p>`;
    const { whole, leftover } = this.inspection.count.value;
    return html`<p data-testid="frame-count">
      ${counted(whole, 'frame')} <span class="muted">of ${grouped(frameSize)} bytes,</span>
      <span .style=${leftover > 0 ? 'color: var(--accent)' : ''}>${grouped(leftover)} left over</span>
    </p>`;
  }
}
