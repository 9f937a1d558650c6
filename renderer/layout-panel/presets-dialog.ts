import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { Trash2 } from 'lucide';
import { messageOf } from '../../app/input-error';
import { ALIGNMENT_PRESETS, alignRequest, type AlignmentPreset } from '../../app/layout/alignment';
import { layoutFlags } from '../../app/layout/flags';
import { LayoutError, type LayoutRequest } from '../../app/layout/layout';
import { minimalRequest } from '../../app/layout/request';
import { tryLayout } from '../../app/layout/resolve';
import type { Preset } from '../../app/protocol/values';
import type { Inspection } from '../session/inspection';
import { send, workspace } from '../session/session';
import { Dialog, dialogStyles } from '../widgets/dialog';
import { button, notice } from '../widgets/parts';
import { sentence } from '../widgets/sentence';

/** The user's named layouts, and the ways in which well-known platforms pad their buffers. */
@customElement('ss-presets-dialog')
export class PresetsDialog extends Dialog {
  @property({ attribute: false }) inspection!: Inspection;
  protected readonly opensOn = 'showPresets';
  protected readonly heading = 'Presets';
  @state() private problem?: string;

  static override styles = [
    dialogStyles,
    css`
      :host {
        --width: 660px;
      }
      section {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 2px;
      }
      h2 {
        padding-bottom: 4px;
      }
      form {
        margin-top: 4px;
      }
      .preset {
        flex: 1;
        justify-content: flex-start;
        min-width: 0;
        text-align: left;
      }
      .preset strong {
        flex: 0 0 150px;
        font-weight: 600;
      }
    `,
  ];

  protected override onOpen(): boolean {
    this.problem = undefined;
    return true;
  }

  protected renderContent(): TemplateResult {
    const hasLayout = this.inspection.editor.layout.value !== undefined;
    return html`
      <section>
        <h2>Your layouts</h2>
        ${workspace.value?.presets.map((preset) => this.renderOwn(preset))}
        <form class="row" @submit=${this.save}>
          <input
            class="grow"
            name="name"
            aria-label="Preset name"
            placeholder="A name for the present layout"
            maxlength="100"
            autocomplete="off"
            required
            ?disabled=${!hasLayout}
          />
          <button class="outlined" title="Save the present layout under this name" ?disabled=${!hasLayout}>
            Save
          </button>
        </form>
      </section>
      <section>
        <h2>Pad this format and size like a platform</h2>
        ${ALIGNMENT_PRESETS.map((preset) => this.renderPlatform(preset))}
      </section>
      ${this.problem ? notice(this.problem, 'error') : nothing}
    `;
  }

  private renderOwn({ name, layout }: Preset): TemplateResult {
    const resolved = tryLayout(layout);
    const detail = resolved instanceof LayoutError ? resolved.message : layoutFlags(resolved).join(' ');
    return html`<div class="row">
      ${this.renderPreset(name, detail, () => layout)}
      ${button({ icon: Trash2, label: `Delete ${name}`, onClick: () => send('deletePreset', { name }) })}
    </div>`;
  }

  private renderPlatform(preset: AlignmentPreset): TemplateResult {
    const { editor } = this.inspection;
    const request = (): LayoutRequest => alignRequest(editor.request.value, preset);
    return html`<div class="row">
      ${this.renderPreset(preset.title, sentence(preset.rule), request, !editor.layout.value)}
    </div>`;
  }

  private renderPreset(
    title: string,
    detail: string,
    request: () => LayoutRequest,
    disabled = false,
  ): TemplateResult {
    const apply = (): void => {
      try {
        this.inspection.editor.set(request());
        this.close();
      } catch (error) {
        this.problem = messageOf(error);
      }
    };
    return html`<button class="preset" title=${detail} ?disabled=${disabled} @click=${apply}>
      <strong class="clip">${title}</strong><span class="muted clip">${detail}</span>
    </button>`;
  }

  private save(event: SubmitEvent): void {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const name = String(new FormData(form).get('name')).trim();
    const layout = this.inspection.editor.layout.value;
    if (name && layout) send('savePreset', { name, layout: minimalRequest(layout) });
    form.reset();
  }
}
