import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Check, CircleAlert, X } from 'lucide';
import { dismiss, toasts } from '../session/toasts';
import { controls } from '../theme/controls';
import { button, icon } from '../widgets/parts';
import { sentence } from '../widgets/sentence';
import { View } from '../widgets/view';

@customElement('ss-toast-stack')
export class ToastStack extends View {
  static override styles = [
    controls,
    css`
      :host {
        position: fixed;
        z-index: 10;
        bottom: 20px;
        left: 50%;
        translate: -50%;
        display: grid;
        justify-items: center;
        gap: 6px;
        width: max-content;
        max-width: min(640px, 90vw);
      }
      .row {
        gap: 8px;
        min-height: 34px;
        padding: 3px 12px;
        border: 1px solid var(--line-strong);
        border-radius: 8px;
        background: var(--raised);
        box-shadow: var(--shadow);
        overflow-wrap: anywhere;
        user-select: text;
      }
      .done > .icon {
        color: var(--good);
      }
      .error {
        padding-right: 4px;
      }
      .error > .icon {
        color: var(--danger);
      }
    `,
  ];

  override render(): TemplateResult[] {
    return toasts.value.map((toast) =>
      toast.kind === 'done'
        ? html`<div class="row done" role="status">${icon(Check)}${toast.text}</div>`
        : html`<div class="row error" role="alert">
            ${icon(CircleAlert)}${sentence(toast.text)}
            ${button({ icon: X, label: 'Dismiss', onClick: () => dismiss(toast) })}
          </div>`,
    );
  }
}
