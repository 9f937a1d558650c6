import { signal } from '@lit-labs/preact-signals';
import { messageOf } from '../../app/input-error';

export interface Toast {
  readonly text: string;
  readonly kind: 'done' | 'error';
}

const DONE_MILLISECONDS = 2500;
const MOST_SHOWN = 4;

/** For outcomes that belong to no one place in the window. Errors stay until they are dismissed. */
export const toasts = signal<readonly Toast[]>([]);

export function toast(text: string, kind: Toast['kind'] = 'done'): void {
  const added = { text, kind };
  toasts.value = [...toasts.peek().filter((other) => other.text !== text), added].slice(-MOST_SHOWN);
  if (kind === 'done') setTimeout(() => dismiss(added), DONE_MILLISECONDS);
}

export function toastError(error: unknown): void {
  toast(messageOf(error), 'error');
}

export function dismiss(dismissed: Toast): void {
  toasts.value = toasts.peek().filter((other) => other !== dismissed);
}

export async function copyText(text: string, what: string): Promise<void> {
  await navigator.clipboard.writeText(text).then(() => toast(`Copied ${what}`), toastError);
}
