import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { messageOf } from '../../app/input-error';

export interface FieldOptions {
  readonly label: string;
  readonly tooltip?: string;
  readonly value: number | string | undefined;
  /** Dims a value that nobody set, and that follows from the others. */
  readonly automatic?: boolean;
  readonly invalid?: boolean;
  readonly placeholder?: string;
  /** Takes the text once it is entered. It throws to refuse it. */
  readonly enter: (text: string) => void;
  readonly onRefusal: (message: string) => void;
  /** What the arrow keys add. With Shift it is sixteen times as much. */
  readonly step?: number;
}

/** A text field for a number. Enter or leaving it applies the text; Escape takes it back. */
export function field(options: FieldOptions): TemplateResult {
  const { label, tooltip = label, value = '', step = 1 } = options;
  const apply = (text: string): void => {
    try {
      options.enter(text.trim());
    } catch (error) {
      options.onRefusal(messageOf(error));
    }
  };
  const onKey = (event: KeyboardEvent): void => {
    const input = event.target as HTMLInputElement;
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Escape') {
      input.value = String(value);
      input.blur();
    } else if (direction && typeof value === 'number') {
      event.preventDefault();
      apply(String(Math.max(0, value + direction * step * (event.shiftKey ? 16 : 1))));
    }
  };
  return html`<input
    class="number ${options.automatic ? 'muted' : ''}"
    aria-label=${label}
    title=${tooltip}
    placeholder=${options.placeholder ?? ''}
    aria-invalid=${options.invalid ?? false}
    autocomplete="off"
    spellcheck="false"
    .value=${live(String(value))}
    @change=${(event: Event) => apply((event.target as HTMLInputElement).value)}
    @keydown=${onKey}
  />`;
}
