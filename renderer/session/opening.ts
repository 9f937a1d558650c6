/** The ways to open a source. The desktop window passes paths; a browser has to hand over the bytes. */
import type { DesktopBridge } from '../../app/protocol/desktop';
import { ROUTES } from '../../app/protocol/routes';
import { server } from '../server/connection';
import { inspections, send } from './session';
import { toast, toastError } from './toasts';

export const { desktop } = window as { desktop?: DesktopBridge<File> };

export function chooseFiles(): void {
  if (desktop) return send('chooseFiles', { what: 'files' });
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.onchange = () => openFiles([...(input.files ?? [])]);
  input.click();
}

export function openFiles(files: readonly File[]): void {
  if (desktop) desktop.openDropped(files);
  else upload(files).catch(toastError);
}

export function openPattern(): void {
  const open = inspections.value.find(({ isGenerator }) => isGenerator);
  if (open) send('activate', { source: open.info.value.id });
  else send('openPattern', { layout: {} });
}

async function upload(files: readonly File[]): Promise<void> {
  for (const file of files) {
    toast(`Opening a copy of ${file.name}`);
    await server.fetch(`${ROUTES.upload}?name=${encodeURIComponent(file.name)}`, {
      method: 'POST',
      body: file,
    });
  }
}
