import { html, type TemplateResult } from 'lit';
import { controlValueText, parseControlValue, type Control, type ControlValue } from '../../app/live/control';
import { field } from '../widgets/field';
import { button, select } from '../widgets/parts';

/** A wider range than this is for typing: a pixel of a slider would skip too much of it. */
const WIDEST_SLIDER = 2 ** 24;

export interface ControlHandlers {
  readonly set: (value: ControlValue) => void;
  readonly refuse: (message: string) => void;
}

/** Why a control cannot be changed now, if it cannot. */
export function restriction({ flags }: Control): string | undefined {
  return (['read-only', 'inactive', 'locked'] as const).find((flag) => flags.includes(flag));
}

export function controlInput(control: Control, handlers: ControlHandlers): TemplateResult {
  const { label, type, value, menu } = control;
  const { set } = handlers;
  const disabled = restriction(control) !== undefined;
  if (type === 'button')
    return button({ label, text: 'Press', look: 'outlined', disabled, onClick: () => set(1) });
  if (type === 'boolean')
    return html`<input
      type="checkbox"
      aria-label=${label}
      title=${label}
      .checked=${Boolean(value)}
      ?disabled=${disabled}
      @click=${(event: Event) => toggle(event, control, set)}
    />`;
  if (menu)
    return select(
      label,
      menu.map((item) => [item.index, item.label] as const),
      Number(value),
      set,
      disabled,
    );
  return html`${slider(control, set, disabled)}
    <fieldset ?disabled=${disabled}>${textField(control, handlers)}</fieldset>`;
}

/** The box follows the driver's answer, not the click. */
function toggle(event: Event, { value }: Control, set: ControlHandlers['set']): void {
  event.preventDefault();
  set(value ? 0 : 1);
}

function slider(
  { label, type, min, max, step, value }: Control,
  set: ControlHandlers['set'],
  disabled: boolean,
): TemplateResult | undefined {
  if (type !== 'integer' || Number(max) - Number(min) > WIDEST_SLIDER || value === undefined)
    return undefined;
  const onInput = (event: Event): void => set(Number((event.target as HTMLInputElement).value));
  return html`<input
    type="range"
    aria-label="${label} slider"
    title="${min} to ${max}"
    min=${min}
    max=${max}
    step=${step}
    .value=${String(value)}
    ?disabled=${disabled}
    @input=${onInput}
  />`;
}

function textField(control: Control, { set, refuse }: ControlHandlers): TemplateResult {
  const { label, type, min, max, step, value } = control;
  const isNumber = typeof value === 'number' && type !== 'bitmask' && value >= 0;
  return field({
    label,
    tooltip: `${type === 'string' ? 'Length ' : ''}${min} to ${max}, default ${control.default}`,
    value: isNumber ? value : controlValueText(control),
    step: Number(step),
    enter: (text) => set(parseControlValue(control, text)),
    onRefusal: refuse,
  });
}
