import { computed } from '@lit-labs/preact-signals';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { isTruncated } from '../../app/convert/missing';
import { grouped } from '../../app/text/numbers';
import { InspectionView } from '../session/inspection-view';
import { controls } from '../theme/controls';
import { notice } from '../widgets/parts';

/** Says over the picture why it is absent, partial or out of date. */
@customElement('ss-viewer-notices')
export class ViewerNotices extends InspectionView {
  private readonly truncation = computed(() => {
    const frame = this.inspection.frame.value;
    // Compressed frames vary in length, and a live source says for itself when a frame is short.
    const isExpected =
      frame?.layout.format.model === 'opaque' || this.inspection.live?.buffer.value?.facts.short;
    if (!frame || isExpected || !isTruncated(frame)) return undefined;
    const { frameSize } = frame.layout;
    const present = frameSize - frame.missing.reduce((sum, { start, end }) => sum + end - start, 0);
    return (
      `Frame ${frame.index} is truncated: it has ${grouped(present)} of its ${grouped(frameSize)} bytes. ` +
      'Missing pixels are chequered; those that lack only colour are grey.'
    );
  });

  static override styles = [
    controls,
    css`
      :host {
        position: absolute;
        inset: 0;
        display: flex;
        flex-direction: column;
        align-items: center;
        gap: 6px;
        /* Clear of the stride's ruler, which is being read when a longer stride truncates the frame. */
        padding: 38px 12px;
        pointer-events: none;
      }
      .backed {
        max-width: 760px;
        border-radius: var(--radius);
        background: var(--panel);
        box-shadow: var(--shadow);
      }
      .empty {
        max-width: 380px;
        margin: auto;
        text-align: center;
        color: var(--muted);
      }
      .empty strong {
        display: block;
        margin-bottom: 4px;
        color: var(--text);
        font-size: 14px;
        font-weight: 600;
      }
    `,
  ];

  override render(): TemplateResult {
    const { trouble } = this.inspection.info.value;
    const problem = this.inspection.problem.value ?? (trouble && `${trouble}. This is what it held before.`);
    const truncation = this.truncation.value;
    return html`
      ${problem && html`<div class="backed">${notice(problem, 'error')}</div>`}
      ${truncation && html`<div class="backed">${notice(truncation)}</div>`} ${this.renderEmpty()}
    `;
  }

  private renderEmpty(): TemplateResult | undefined {
    const { editor, camera, live, info, jpegSize, detective } = this.inspection;
    const format = editor.layout.value?.format;

    if (jpegSize.value || (info.value.live === 'device' && !live?.state.latest('format'))) return undefined;
    if (!format && detective.search.value?.state === 'running')
      return html`<p class="empty">Working out the layout from the bytes…</p>`;
    if (!format)
      return html`<p class="empty">
        <strong>The layout is not known yet</strong>Choose a format and a size in the Layout pane. The hex
        view shows the file meanwhile.
      </p>`;
    if (format.model !== 'opaque' || camera.mode.value !== 'picture') return undefined;
    return html`<p class="empty">
      <strong>${format.name} has no picture to show</strong>Its bytes are compressed, or their layout is not
      published. The hex and memory views show them as they are.
    </p>`;
  }
}
