import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { LayoutHint } from '../../app/hints/hint';
import { parseLayoutText, refuseLongLayoutText } from '../../app/hints/layout-text';
import { messageOf } from '../../app/input-error';
import { layoutFlags } from '../../app/layout/flags';
import { minimalRequest } from '../../app/layout/request';
import { resolveLayout } from '../../app/layout/resolve';
import { framesLength } from '../../app/storage/storage';
import { decodeText } from '../../app/text/decode';
import { suggestedDisplay } from '../session/display-choice';
import type { Inspection } from '../session/inspection';
import { Dialog, dialogStyles } from '../widgets/dialog';
import { button, notice } from '../widgets/parts';

/** Reads a layout from what v4l2-ctl or yavta printed, or from a sidecar, pasted or in a file. */
@customElement('ss-import-dialog')
export class ImportDialog extends Dialog {
  @property({ attribute: false }) inspection!: Inspection;
  protected readonly opensOn = 'importLayout';
  protected readonly heading = 'Read a layout from text';
  @state() private text = '';
  @state() private outcome?: { hint: LayoutHint; flags: string } | { problem: string };

  static override styles = [
    dialogStyles,
    css`
      :host {
        --width: 600px;
      }
      textarea {
        height: 220px;
        padding: 8px;
        resize: none;
        white-space: pre;
      }
    `,
  ];

  protected override onOpen(): boolean {
    this.text = '';
    this.outcome = undefined;
    return true;
  }

  protected renderContent(): TemplateResult {
    const { outcome } = this;
    const found = outcome && 'hint' in outcome ? outcome : undefined;
    const readFile = button({
      label: 'Read a file',
      text: 'Read a file…',
      look: 'outlined',
      onClick: () => this.chooseFile(),
    });
    const apply = button({
      label: 'Apply',
      text: 'Apply',
      look: 'primary',
      disabled: !found,
      onClick: () => found && this.apply(found.hint),
    });
    return html`
      <p class="muted">
        Paste the output of <span class="mono">v4l2-ctl -V</span>, <span class="mono">v4l2-ctl --all</span> or
        <span class="mono">yavta</span>, or a sidecar. Prompts and other lines do no harm.
      </p>
      <textarea
        class="mono"
        aria-label="Text"
        spellcheck="false"
        autofocus
        .value=${this.text}
        @input=${(event: Event) => this.read((event.target as HTMLTextAreaElement).value)}
      ></textarea>
      ${this.renderOutcome()}
      <footer>${readFile}<span class="grow"></span>${apply}</footer>
    `;
  }

  private renderOutcome(): unknown {
    const { outcome } = this;
    if (!outcome) return nothing;
    if ('problem' in outcome) return notice(outcome.problem, 'error');
    return html`<p class="mono" role="status">${outcome.flags}</p>
      ${outcome.hint.notes.map((note) => notice(note))}`;
  }

  private async read(text: string): Promise<void> {
    this.text = text;
    try {
      const hint = await parseLayoutText(text, 'this text', framesLength(this.inspection.feed.storage.value));
      this.outcome = { hint, flags: layoutFlags(resolveLayout(hint.request)).join(' ') };
    } catch (error) {
      this.outcome = text.trim() === '' ? undefined : { problem: messageOf(error) };
    }
  }

  private chooseFile(): void {
    const input = Object.assign(document.createElement('input'), { type: 'file' });
    const readFile = async (file: File): Promise<void> => {
      refuseLongLayoutText(file.name, file.size);
      await this.read(decodeText(new Uint8Array(await file.arrayBuffer())));
    };
    input.onchange = () =>
      input.files?.[0] &&
      readFile(input.files[0]).catch((error) => (this.outcome = { problem: messageOf(error) }));
    input.click();
  }

  private apply({ request, suggestions }: LayoutHint): void {
    this.inspection.editor.set(minimalRequest(resolveLayout(request)));
    this.inspection.changeDisplay(suggestedDisplay(suggestions));
    this.close();
  }
}
