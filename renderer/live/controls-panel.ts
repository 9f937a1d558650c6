import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Undo2 } from 'lucide';
import { messageOf } from '../../app/input-error';
import { isResettable, type Control, type ControlValue } from '../../app/live/control';
import { server } from '../server/connection';
import { send } from '../session/session';
import { controls } from '../theme/controls';
import { section } from '../theme/section';
import { button, fold, notice } from '../widgets/parts';
import { NewestWins } from '../workers/newest-wins';
import { controlInput, restriction } from './control-input';
import { LiveView } from './live-view';

const keyOf = ({ node, id }: Control): string => `${node} ${id}`;

/** Every control of the device and its subdevices, under the driver's own headings. */
@customElement('ss-controls-panel')
export class ControlsPanel extends LiveView {
  @state() private filter = '';
  @state() private problem?: { key: string; message: string };
  /** A slider sends faster than a board answers, so each control has a queue that keeps only its newest value. */
  private readonly writes = new Map<string, NewestWins>();

  static override styles = [
    controls,
    section,
    css`
      :host {
        padding-top: 10px;
        border-bottom: 0;
      }
      .control {
        display: grid;
        grid-template-columns: minmax(0, 1fr) minmax(0, 1.25fr) 20px;
        align-items: center;
        gap: 2px 6px;
        min-height: 30px;
      }
      .label {
        line-height: 1.2;
        overflow-wrap: anywhere;
      }
      .label small {
        display: block;
        font-size: 10.5px;
      }
      .restricted .label,
      .restricted fieldset {
        color: var(--faint);
      }
      .control > .row > :is(select, fieldset, input[type='range']) {
        flex: 1;
        width: 0;
      }
      fieldset {
        min-width: 0;
        margin: 0;
        padding: 0;
        border: 0;
      }
      fieldset input {
        width: 100%;
      }
      .control > .row > input[type='range'] + fieldset {
        flex: 0 0 54px;
      }
      .control > .bare {
        min-width: 20px;
      }
      .control > .notice {
        grid-column: 1 / -1;
      }
      details[open] > summary {
        margin-bottom: 2px;
      }
    `,
  ];

  override render(): TemplateResult {
    const all = this.feed.state.latest('controls')?.controls ?? [];
    if (all.length === 0) return html`<p class="muted">This device has no controls.</p>`;
    const wanted = this.filter.trim().toLowerCase();
    const shown = all.filter(({ label, name }) => `${label} ${name}`.toLowerCase().includes(wanted));
    const groups = Map.groupBy(shown, ({ node, nodeName, group }) =>
      node.includes('v4l-subdev') ? `${nodeName}: ${group}` : group,
    );
    const renderGroup = ([title, members]: [string, Control[]]): TemplateResult => {
      const rows = repeat(members, keyOf, (control) => this.renderControl(control));
      return fold(title || 'Controls', rows, true);
    };
    const resetAll = button({
      label: 'Reset all controls',
      text: 'Reset all',
      tooltip: 'Give every control its default',
      look: 'outlined',
      onClick: () => send('resetControls', { source: this.source }),
    });
    return html`
      <div class="row">
        <input
          class="grow"
          aria-label="Filter controls"
          title="Show only controls with this in their name"
          placeholder="Filter controls"
          @input=${(event: Event) => (this.filter = (event.target as HTMLInputElement).value)}
        />
        ${resetAll}
      </div>
      ${repeat(groups, ([title]) => title, renderGroup)}
      ${shown.length === 0 ? html`<p class="muted">No control has that in its name.</p>` : nothing}
    `;
  }

  private renderControl(control: Control): TemplateResult {
    const { label, name, value, elements, type } = control;
    const [key, restricted] = [keyOf(control), restriction(control)];
    const refuse = (message: string): unknown => (this.problem = { key, message });
    const isChanged =
      isResettable(control) && !restricted && !elements && type !== 'string' && value !== control.default;
    return html`<div class="control ${restricted ? 'restricted' : ''}" data-control=${name}>
      <span class="label" title=${name}>${label}${restricted && html`<small>${restricted}</small>`}</span>
      <div class="row">${controlInput(control, { set: (next) => this.write(control, next), refuse })}</div>
      ${isChanged ? this.renderReset(control) : nothing}
      ${this.problem?.key === key ? notice(this.problem.message, 'error') : nothing}
    </div>`;
  }

  private renderReset(control: Control): TemplateResult {
    return button({
      icon: Undo2,
      label: `Reset ${control.label}`,
      tooltip: `Back to its default, ${control.default}`,
      onClick: () => this.write(control),
    });
  }

  /** Without a value, the control gets its default. */
  private write(control: Control, value?: ControlValue): void {
    const key = keyOf(control);
    const queue =
      this.writes.get(key) ?? new NewestWins((error) => (this.problem = { key, message: messageOf(error) }));
    this.writes.set(key, queue);
    this.problem = undefined;
    queue.submit(async () => {
      await server.command('setControl', { source: this.source, node: control.node, id: control.id, value });
    });
  }
}
