import { css, html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { X } from 'lucide';
import { onRequest, type UiRequest } from '../shell/ui-requests';
import { controls } from '../theme/controls';
import { button } from './parts';
import { View } from './view';

export const dialogStyles = [
  controls,
  css`
    dialog {
      width: var(--width, 440px);
      max-width: calc(100vw - 48px);
      max-height: calc(100vh - 48px);
      padding: 0;
      border: 1px solid var(--line-strong);
      border-radius: 10px;
      background: var(--panel);
      color: inherit;
      box-shadow: var(--shadow);
    }
    dialog::backdrop {
      background: #00000070;
    }
    .content {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 12px;
      padding: 12px 18px 18px;
    }
    h1 {
      margin: 0;
      font-size: 14px;
      font-weight: 600;
    }
    .close {
      position: absolute;
      top: 10px;
      right: 10px;
    }
    .form {
      --name-width: 76px;
      gap: 8px;
    }
    footer {
      display: flex;
      align-items: center;
      justify-content: flex-end;
      gap: 8px;
    }
  `,
];

/** A modal dialog that opens on a request. Its content exists only while it is open. */
export abstract class Dialog extends View {
  protected abstract readonly opensOn: UiRequest;
  protected abstract readonly heading: string;
  @state() private isOpen = false;

  protected abstract renderContent(): unknown;

  /** Prepares the content. False keeps the dialog closed. */
  protected onOpen(): boolean {
    return true;
  }

  protected close(): void {
    this.isOpen = false;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.onRemoval(onRequest(this.opensOn, () => (this.isOpen ||= this.onOpen())));
  }

  override render(): TemplateResult {
    const onBackdrop = (event: Event): unknown => event.target === event.currentTarget && this.close();
    return html`<dialog aria-label=${this.heading} @close=${this.close} @pointerdown=${onBackdrop}>
      ${
        this.isOpen
          ? html`<div class="content">
                <h1>${this.heading}</h1>
                ${this.renderContent()}
              </div>
              <span class="close">${button({ icon: X, label: 'Close', onClick: () => this.close() })}</span>`
          : nothing
      }
    </dialog>`;
  }

  override updated(): void {
    const dialog = this.renderRoot.querySelector('dialog');
    if (this.isOpen && !dialog?.open) dialog?.showModal();
    else if (!this.isOpen) dialog?.close();
  }
}
