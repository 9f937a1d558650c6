/** Small templates that many components share. Each control gets a name and a tooltip. */
import type { Signal } from '@lit-labs/preact-signals';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { unsafeSVG } from 'lit/directives/unsafe-svg.js';
import { ChevronRight, CircleAlert, createElement, Info, type IconNode } from 'lucide';
import type { StoredChannel } from '../../app/formats/format';
import { channelColour } from '../theme/palette';
import { sentence } from './sentence';

const iconMarkup = new Map<IconNode, string>();

export function icon(node: IconNode): TemplateResult {
  if (!iconMarkup.has(node)) iconMarkup.set(node, createElement(node).innerHTML);
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    ${unsafeSVG(iconMarkup.get(node))}
  </svg>`;
}

export interface ButtonOptions {
  readonly label: string;
  readonly onClick: () => unknown;
  readonly icon?: IconNode;
  /** Shown on the button. Without it there is only the icon. */
  readonly text?: string;
  readonly tooltip?: string;
  /** Makes it a toggle. */
  readonly pressed?: boolean;
  /** For a button that shows and hides something. */
  readonly expanded?: boolean;
  readonly disabled?: boolean;
  /** In a dialog, it has the keyboard at first, so that Enter presses it. */
  readonly autofocus?: boolean;
  readonly look?: 'outlined' | 'primary';
}

export function button(options: ButtonOptions): TemplateResult {
  const { label, text, tooltip = label, pressed, look = '' } = options;
  return html`<button
    type="button"
    class="${text ? '' : 'bare'} ${pressed === undefined ? '' : 'toggle'} ${look}"
    aria-label=${label}
    title=${tooltip}
    aria-pressed=${pressed ?? nothing}
    aria-expanded=${options.expanded ?? nothing}
    ?disabled=${options.disabled}
    ?autofocus=${options.autofocus}
    @click=${options.onClick}
  >
    ${options.icon && icon(options.icon)}${text && html`<span class="text">${text}</span>`}
  </button>`;
}

/** A button that turns a signal on and off. */
export function toggleButton(
  isOn: Signal<boolean>,
  options: Omit<ButtonOptions, 'onClick' | 'pressed'>,
): TemplateResult {
  return button({ ...options, pressed: isOn.value, onClick: () => (isOn.value = !isOn.value) });
}

/** A line of a `.form`. */
export function formRow(name: string, content: unknown): TemplateResult {
  return html`<span class="name">${name}</span>${content}`;
}

export type Choices<T> = readonly (readonly [value: T, text: string, tooltip?: string])[];

export function segments<T>(
  label: string,
  choices: Choices<T>,
  chosen: T,
  choose: (value: T) => void,
): TemplateResult {
  return html`<div class="segments" role="group" aria-label=${label}>
    ${choices.map(
      ([value, text, tooltip = text]) =>
        html`<button
          type="button"
          title=${tooltip}
          aria-pressed=${value === chosen}
          @click=${() => choose(value)}
        >
          ${text}
        </button>`,
    )}
  </div>`;
}

/** If `chosen` is not among the choices, the first one shows. That makes a menu of actions under a heading. */
export function select<T>(
  label: string,
  choices: Choices<T>,
  chosen: T,
  choose: (value: T) => void,
  disabled = false,
): TemplateResult {
  const shown = Math.max(
    0,
    choices.findIndex(([value]) => value === chosen),
  );
  const onChange = (event: Event): void => {
    const element = event.target as HTMLSelectElement;
    const [value] = choices[element.selectedIndex];
    // The state decides what is shown, and it may refuse the choice.
    element.selectedIndex = shown;
    choose(value);
  };
  return html`<select aria-label=${label} title=${label} ?disabled=${disabled} @change=${onChange}>
    ${choices.map(([, text], index) => html`<option .selected=${live(index === shown)}>${text}</option>`)}
  </select>`;
}

export function notice(text: string, kind: 'note' | 'error' = 'note'): TemplateResult {
  return html`<div class="notice ${kind}" role=${kind === 'error' ? 'alert' : 'status'}>
    ${icon(kind === 'error' ? CircleAlert : Info)}<span>${prose(text)}</span>
  </div>`;
}

/** A message as a sentence. A line never breaks at the hyphens of a flag. */
function prose(text: string): unknown[] {
  return sentence(text)
    .split(/(?<= )(--[a-z-]+)/)
    .map((part, index) => (index % 2 === 0 ? part : html`<span class="unbroken">${part}</span>`));
}

export function fold(title: string, content: unknown, open = false): TemplateResult {
  return html`<details ?open=${open}>
    <summary @click=${showWhenUnfolded}>${icon(ChevronRight)}${title}</summary>
    ${content}
  </details>`;
}

/** A fold at the foot of a pane would open out of sight. */
function showWhenUnfolded({ currentTarget }: Event): void {
  const details = (currentTarget as Element).closest('details');
  requestAnimationFrame(() => details?.open && details.scrollIntoView({ block: 'nearest' }));
}

export function swatch(channel: StoredChannel): TemplateResult {
  return html`<span class="swatch" .style=${`background: ${channelColour(channel)}`}></span>`;
}
