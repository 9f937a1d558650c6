import { fileURLToPath } from 'node:url';
import { shellCommand } from '../../app/text/shell';

/** Flags that reach a camera whose name, inputs and controls are all called `text`. It gives one frame, and cannot change its input. */
export function viaFakeCamera(text: string): string[] {
  const helper = fileURLToPath(new URL('fake-helper.js', import.meta.url));
  return ['--via', shellCommand([process.execPath, helper, text])];
}
