import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { pictureSize } from '../../app/colour/arrangement';
import type { FileType } from '../../app/export/request';
import { messageOf } from '../../app/input-error';
import type { Layout } from '../../app/layout/layout';
import { fullRequest } from '../../app/layout/request';
import { ROUTES } from '../../app/protocol/routes';
import { counted } from '../../app/text/numbers';
import '../layout-panel/format-picker';
import { server } from '../server/connection';
import type { Inspection } from '../session/inspection';
import { exportProgress } from '../session/session';
import { toast } from '../session/toasts';
import { Dialog, dialogStyles } from '../widgets/dialog';
import { button, formRow, notice, segments, select, type Choices } from '../widgets/parts';
import { defaultForm, exportChoice, hasDepth, isRepacked, isVerbatim, type ExportForm } from './export-form';

const TYPES: Choices<FileType> = [
  ['png', 'PNG'],
  ['ppm', 'PPM'],
  ['y4m', 'Y4M'],
  ['dng', 'DNG'],
  ['raw', 'Raw frames'],
];
const DEPTHS: Choices<8 | 16> = [
  [8, '8 bits'],
  [16, '16 bits'],
];
const FRAMES: Choices<ExportForm['frames']> = [
  ['this', 'This one'],
  ['all', 'All'],
  ['range', 'Range'],
];

@customElement('ss-export-dialog')
export class ExportDialog extends Dialog {
  @property({ attribute: false }) inspection!: Inspection;
  protected readonly opensOn = 'exportFrames';
  protected readonly heading = 'Export';
  @state() private form!: ExportForm;
  @state() private running?: AbortController;
  @state() private problem?: string;
  @state() private notes: readonly string[] = [];

  static override styles = [
    dialogStyles,
    css`
      .segments {
        justify-self: start;
      }
      .row > input:not([type]) {
        flex: 1;
        width: 0;
      }
      progress {
        flex: 1;
        accent-color: var(--accent);
      }
    `,
  ];

  protected override onOpen(): boolean {
    const { playback, layout } = this.inspection;
    playback.show(playback.index.value);
    this.form = defaultForm(this.inspection);
    this.problem = undefined;
    this.notes = [];
    return layout.value !== undefined;
  }

  protected override close(): void {
    this.running?.abort();
    super.close();
  }

  protected renderContent(): unknown {
    const layout = this.inspection.layout.value;
    if (!layout) return nothing;
    return html`
      <div class="form">${this.renderOutput(layout)} ${this.renderPart(layout)}</div>
      ${this.problem && notice(this.problem, 'error')} ${this.notes.map((note) => notice(note))}
      <footer>${this.renderButtons(layout)}</footer>
    `;
  }

  private renderButtons(layout: Layout): TemplateResult {
    const isRunning = this.running !== undefined;
    const leave = isRunning ? 'Stop' : 'Cancel';
    const progress = isRunning
      ? html`<progress aria-label="Export progress" .value=${exportProgress.value}></progress>`
      : nothing;
    const start = button({
      label: 'Export',
      text: 'Export…',
      look: 'primary',
      autofocus: true,
      disabled: isRunning,
      onClick: () => this.run(layout),
    });
    return html`${progress}
    ${button({ label: leave, text: leave, look: 'outlined', onClick: () => this.close() })} ${start}`;
  }

  private renderOutput({ format }: Layout): TemplateResult {
    const { form } = this;
    const types = TYPES.filter(([type]) => type !== 'dng' || format.model === 'bayer');
    const typeChoice = segments('Type', types, form.type, (type) => this.edit({ type }));
    const depthChoice = segments('Depth', DEPTHS, form.depth, (depth) => this.edit({ depth }));
    return html`
      ${formRow('Type', typeChoice)} ${hasDepth(form) ? formRow('Depth', depthChoice) : nothing}
      ${isRepacked(form) ? this.renderRawLayout() : nothing}
    `;
  }

  private renderRawLayout(): TemplateResult {
    return html`
      <span class="name">Format</span>
      <ss-format-picker
        label="Output format"
        .value=${this.form.format}
        .choose=${(format: string) => this.edit({ format })}
      ></ss-format-picker>
      ${formRow('Stride', this.renderText('strides', 'Output stride', 'No padding, or bytes such as 2048'))}
    `;
  }

  private renderPart(layout: Layout): TemplateResult {
    const { form } = this;
    const planes: Choices<number | undefined> = [
      [undefined, 'All'],
      ...layout.planes.map(({ name }, index) => [index, `${name} alone`] as const),
    ];
    return html`
      <span class="name">Frames</span>
      <div class="row">
        ${segments('Frames', FRAMES, form.frames, (frames) => this.edit({ frames }))}
        ${form.frames === 'range' ? this.renderRange() : nothing}
      </div>
      <span class="name">Planes</span>${select('Planes', planes, form.plane, (plane) => this.edit({ plane }))}
      ${isVerbatim(form) ? nothing : this.renderCut(layout)}
    `;
  }

  private renderRange(): TemplateResult {
    return html`
      ${this.renderText('first', 'First frame')}
      <span class="muted">to</span>
      ${this.renderText('last', 'Last frame')}
    `;
  }

  private renderCut(layout: Layout): TemplateResult {
    const { form } = this;
    const { width, height } = pictureSize(layout, this.inspection.display.value);
    const region = this.renderText(
      'region',
      'Region',
      `All, or x,y,width,height within ${width} × ${height}`,
    );
    return html`
      ${formRow('Region', region)}
      <label class="row" .style=${'grid-column: 2'} ?hidden=${!this.inspection.isDisplayAltered.value}>
        <input
          type="checkbox"
          .checked=${form.asShown}
          @change=${() => this.edit({ asShown: !form.asShown })}
        />Apply the display settings
      </label>
    `;
  }

  private renderText(
    key: 'first' | 'last' | 'region' | 'strides',
    label: string,
    placeholder = '',
  ): TemplateResult {
    const onInput = (event: Event): void => this.edit({ [key]: (event.target as HTMLInputElement).value });
    const onKeyDown = ({ key }: KeyboardEvent): void => {
      const layout = this.inspection.layout.value;
      if (key === 'Enter' && layout && !this.running) void this.run(layout);
    };
    return html`<input
      aria-label=${label}
      title=${label}
      placeholder=${placeholder}
      .value=${this.form[key]}
      @input=${onInput}
      @keydown=${onKeyDown}
    />`;
  }

  private edit(changes: Partial<ExportForm>): void {
    this.form = { ...this.form, ...changes };
    this.problem = undefined;
  }

  private async run(layout: Layout): Promise<void> {
    const { inspection, form } = this;
    const { signal } = (this.running = new AbortController());
    exportProgress.value = 0;
    try {
      const job = {
        source: inspection.info.value.id,
        layout: fullRequest(layout),
        display: form.asShown && !isVerbatim(form) ? inspection.display.value : {},
      };
      const { files, notes, download } = await server.command(
        'exportFrames',
        { ...job, choice: exportChoice(form, inspection) },
        signal,
      );
      if (download !== undefined) await saveDownload(download, files[0]);
      if (files.length > 0) toast(`Wrote ${files.length === 1 ? files[0] : counted(files.length, 'file')}`);
      // The dialog stays for notes, so that they can be read.
      this.notes = notes;
      if (files.length > 0 && notes.length === 0) this.close();
    } catch (error) {
      if (!signal.aborted) this.problem = messageOf(error);
    }
    this.running = undefined;
    // The button lost the keyboard while it was disabled.
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('[autofocus]')?.focus();
  }
}

async function saveDownload(id: number, name: string): Promise<void> {
  const href = URL.createObjectURL(await (await server.fetch(`${ROUTES.download}?id=${id}`)).blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
