import { ACTIONS, type ActionId } from '../../app/protocol/actions';
import { SETTLED } from '../widgets/field';
import { runAction } from './actions';

const ACTION_OF_KEY = new Map(
  Object.entries(ACTIONS).flatMap(([id, { keys = [] }]) => keys.map((key) => [key, id as ActionId] as const)),
);
/** While text is being typed these keep their usual meaning. */
const EDITING_KEYS = ['Ctrl+Z', 'Ctrl+Shift+Z', 'Ctrl+Y', 'Ctrl+Shift+V'];

/** A list that was clicked keeps the focus, but whoever used the mouse means letters as shortcuts. */
let isFocusByPointer = false;

export function listenToKeyboard(): void {
  window.addEventListener('pointerdown', () => (isFocusByPointer = true), { capture: true });
  window.addEventListener('keydown', (event) => {
    if (event.key === 'Tab') isFocusByPointer = false;
    if (event.key === 'Escape') leaveList(event);
    const key = spell(event);
    const action = ACTION_OF_KEY.get(key);
    if (!action || event.defaultPrevented || isForControl(event, key)) return;
    event.preventDefault();
    runAction(action);
  });
  // A control that was clicked would keep the focus, and take the next Space for itself.
  window.addEventListener('click', (event) => {
    const control = event
      .composedPath()
      .find((node) => node instanceof HTMLElement && node.matches('button, summary'));
    if (event.detail > 0 && control instanceof HTMLElement) control.blur();
  });
}

function leaveList(event: KeyboardEvent): void {
  const [target] = event.composedPath();
  if (target instanceof HTMLSelectElement) target.blur();
}

/** Shift counts only with letters and F keys, and AltGr not at all: other signs already differ with them, by keyboard. */
function spell(event: KeyboardEvent): string {
  const isAltGraph = event.getModifierState('AltGraph');
  const typed = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const key = typed === ' ' ? 'Space' : typed;
  return [
    (event.ctrlKey || event.metaKey) && !isAltGraph && 'Ctrl',
    event.altKey && !isAltGraph && 'Alt',
    event.shiftKey && /^([A-Z]|F\d+)$/.test(key) && 'Shift',
    key,
  ]
    .filter(Boolean)
    .join('+');
}

function isForControl(event: KeyboardEvent, key: string): boolean {
  const path = event.composedPath();
  const [target] = path;
  if (path.some((node) => node instanceof HTMLDialogElement)) return true;
  if (!(target instanceof HTMLElement) || /F\d+$/.test(key)) return false;
  if (target.matches('textarea, input:not([type])'))
    return !key.startsWith('Ctrl+') || (EDITING_KEYS.includes(key) && !target.hasAttribute(SETTLED));
  if (target.matches('select') && !isFocusByPointer && /^[A-Z\d]$/.test(key)) return true;
  return key === 'Space' && target.matches('button, summary, select, input[type=checkbox]');
}
