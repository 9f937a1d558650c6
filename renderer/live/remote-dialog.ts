import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { messageOf } from '../../app/input-error';
import { server } from '../server/connection';
import { Dialog, dialogStyles } from '../widgets/dialog';
import { notice } from '../widgets/parts';

@customElement('ss-remote-dialog')
export class RemoteDialog extends Dialog {
  protected readonly opensOn = 'openRemote';
  protected readonly heading = 'Open from a board';
  @state() private isConnecting = false;
  @state() private problem?: string;

  static override styles = dialogStyles;

  protected override onOpen(): boolean {
    this.problem = undefined;
    return true;
  }

  protected renderContent(): TemplateResult {
    return html`
      <p class="muted">
        Give a board to list its cameras, or add the path of a device or a dump. Your own
        <span class="mono">ssh</span> connects, with its config and keys; the board needs only sshd.
      </p>
      <form class="row" @submit=${this.connect}>
        <input
          class="grow mono"
          name="location"
          aria-label="Address"
          placeholder="ssh://root@board/dev/video0"
          autocomplete="off"
          spellcheck="false"
          autofocus
          required
        />
        <button class="primary" title="Connect over ssh" ?disabled=${this.isConnecting}>
          ${this.isConnecting ? 'Connecting…' : 'Connect'}
        </button>
      </form>
      ${this.problem && notice(this.problem, 'error')}
    `;
  }

  private async connect(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const typed = String(new FormData(event.target as HTMLFormElement).get('location')).trim();
    this.isConnecting = true;
    this.problem = undefined;
    try {
      await server.command('openRemote', { location: asLocation(typed) });
      this.close();
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.isConnecting = false;
  }
}

/** Also takes a bare host, and scp's "host:/path". */
function asLocation(typed: string): string {
  return typed.includes('://') ? typed : `ssh://${typed.replace(/:(?=\/)/, '')}`;
}
