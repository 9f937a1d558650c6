import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { MENUS, type Action } from '../../app/protocol/actions';
import { Dialog, dialogStyles } from '../widgets/dialog';

/** What the views do by themselves, and so is in no menu. */
const GESTURES: Record<string, readonly Action[]> = {
  'In the frame view': [
    { label: 'Zoom about the Pointer', keys: ['Wheel'] },
    { label: 'Pan', keys: ['Drag', 'Shift+Arrows'] },
    { label: 'Pin the Probe, Move It', keys: ['Click', 'Arrows'] },
    { label: 'Unpin', keys: ['Esc'] },
  ],
  'In the hex view': [
    { label: 'Select', keys: ['Drag', 'Shift+Arrows'] },
    { label: 'Copy', keys: ['Ctrl+C'] },
    { label: 'Scroll Sideways', keys: ['Shift+Wheel'] },
    { label: 'Start, End', keys: ['Ctrl+Home', 'Ctrl+End'] },
  ],
};

@customElement('ss-shortcut-sheet')
export class ShortcutSheet extends Dialog {
  protected readonly opensOn = 'showShortcuts';
  protected readonly heading = 'Keyboard shortcuts';

  static override styles = [
    dialogStyles,
    css`
      :host {
        --width: 1220px;
      }
      .columns {
        columns: 4 250px;
        column-gap: 32px;
      }
      section {
        break-inside: avoid;
        padding-bottom: 12px;
      }
      h2 {
        padding-bottom: 4px;
      }
      .row {
        height: 23px;
        gap: 4px;
      }
    `,
  ];

  protected renderContent(): TemplateResult {
    const menus = Object.entries(MENUS).map(([title, actions]): [string, Action[]] => [
      title,
      Object.values(actions),
    ]);
    const line = ({ label, keys = [] }: Action): TemplateResult =>
      html`<div class="row">
        <span class="grow clip">${label.replace('…', '')}</span>${keys.map((key) => html`<kbd>${key}</kbd>`)}
      </div>`;
    return html`<div class="columns">
      ${[...menus, ...Object.entries(GESTURES)].map(
        ([title, actions]) =>
          html`<section>
            <h2>${title}</h2>
            ${actions.filter(({ keys }) => keys).map(line)}
          </section>`,
      )}
    </div>`;
  }
}
