import { html, noChange, type TemplateResult } from 'lit';
import { directive, Directive, type PropertyPart } from 'lit/directive.js';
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

/** Marks a field that holds nothing half typed. Undo then belongs to the layout, and not to the text. */
export const SETTLED = 'data-settled';

/** Like `live`, but a render in mid-word, as when a file grows or a camera reports, leaves the typing alone. */
const unlessTyping = directive(
  class extends Directive {
    render(text: string): unknown {
      return text;
    }

    override update({ element }: PropertyPart, [text]: [string]): unknown {
      const input = element as HTMLInputElement;
      if (input.hasAttribute(SETTLED) && input.value !== text) replaceText(input, text);
      return noChange;
    }
  },
);

/** What was selected to be typed over stays selected. */
function replaceText(input: HTMLInputElement, text: string): void {
  const wasSelected = input.matches(':focus') && input.selectionStart !== input.selectionEnd;
  input.value = text;
  if (wasSelected) input.select();
}

/** A text field for a number. Enter or leaving it applies the text; Escape takes it back. */
export function field(options: FieldOptions): TemplateResult {
  const { label, tooltip = label, value = '', step = 1 } = options;
  const settle = ({ target }: Event, settled = true): unknown =>
    (target as Element).toggleAttribute(SETTLED, settled);
  const apply = (event: Event, text: string): void => {
    settle(event);
    try {
      options.enter(text.trim());
    } catch (error) {
      // The text stays, to be mended.
      settle(event, false);
      options.onRefusal(messageOf(error));
    }
  };
  const onKey = (event: KeyboardEvent): void => {
    const input = event.target as HTMLInputElement;
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Escape') {
      // Entering the old value again ends the refusal of the text.
      if (options.invalid && input.value !== String(value))
        apply(event, options.automatic ? '' : String(value));
      input.value = String(value);
      input.blur();
    } else if (direction && typeof value === 'number') {
      event.preventDefault();
      apply(event, String(Math.max(0, value + direction * step * (event.shiftKey ? 16 : 1))));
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
    data-settled
    .value=${unlessTyping(String(value))}
    @input=${(event: Event) => settle(event, false)}
    @blur=${settle}
    @change=${(event: Event) => apply(event, (event.target as HTMLInputElement).value)}
    @keydown=${onKey}
  />`;
}
