/** JSON that someone typed or pasted. */
import { InputError, messageOf } from '../input-error';
import { plainText } from './decode';

/** Text is cleaned only if it must be, since that would change the strings in it. */
export function parseLenientJson(text: string, isCleaned = false): unknown {
  try {
    return JSON.parse(text.trim());
  } catch (error) {
    if (!isCleaned) return parseLenientJson(tidied(text), true);
    // In some code pages, half of a letter reads as a backslash.
    if (text.includes('\uFFFD'))
      throw new InputError('it is neither UTF-8 nor UTF-16; save it as UTF-8', { cause: error });
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line =
      position === undefined ? '' : ` at line ${text.trim().slice(0, Number(position)).split('\n').length}`;
    throw new InputError(`it is not valid JSON${line} (${messageOf(error).replace(/\s+/g, ' ')})`, {
      cause: error,
    });
  }
}

/** Forgives what surrounds a pasted object (a prompt, a code fence), lines of comment, and commas that trail. */
function tidied(text: string): string {
  const plain = plainText(text).replace(/^ ?\/\/.*/gm, '');
  const [start, end] = [plain.search(/^ ?\{/m), plain.lastIndexOf('}')];
  const object = start >= 0 && end > start ? plain.slice(start, end + 1) : plain;
  return object.replace(/,(?=\s*[}\]])/g, '');
}
