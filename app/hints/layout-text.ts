/** The one reader of layouts in text, whether saved to a file or pasted into the window. */
import { InputError } from '../input-error';
import { decodeText, plainText } from '../text/decode';
import { grouped } from '../text/numbers';
import { hintFromReport } from './driver-report';
import type { LayoutHint } from './hint';
import { parseV4l2Ctl } from './v4l2-ctl';
import { parseYavta } from './yavta';

export const MAX_LAYOUT_TEXT_BYTES = 2 ** 24;
const STARTS_AS_JSON = /^\s*(\{|\[\s*[{\]])/;

/**
 * Reads a sidecar, or the output of v4l2-ctl or yavta. `name` stands for the text in errors. `framesLength`
 * (from storage.ts) tells whether v4l2-ctl kept the padding that it reported.
 */
export async function parseLayoutText(
  input: string | Uint8Array,
  name: string,
  framesLength?: number,
): Promise<LayoutHint> {
  refuseLongLayoutText(name, input.length);
  const text = typeof input === 'string' ? input : decodeText(input);
  try {
    if (text.trim() === '') throw new InputError('it is empty');
    const plain = STARTS_AS_JSON.test(text) ? '' : plainText(text);
    const report = parseV4l2Ctl(plain) ?? parseYavta(plain);
    if (report) return hintFromReport(report, framesLength);
    // The validator is loaded only here, since it would slow every start.
    if (STARTS_AS_JSON.test(text) || /^ ?\{/m.test(plain))
      return (await import('./sidecar')).parseSidecar(text);
    throw new InputError(
      "it is not a sidecar, and has neither v4l2-ctl's Width/Height line nor yavta's Video format line",
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`cannot read a layout from ${name}: ${error.message}`, { cause: error });
  }
}

export function refuseLongLayoutText(name: string, length: number): void {
  if (length > MAX_LAYOUT_TEXT_BYTES)
    throw new InputError(`${name} has ${grouped(length)} bytes, over the limit of 16 MiB for a layout file`);
}
