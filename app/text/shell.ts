import { utf8Bytes } from './decode';

/** Joins words so that a POSIX shell gives each back unchanged, whatever it holds. */
export function shellCommand(words: readonly string[]): string {
  return words.map(shellWord).join(' ');
}

export function shellWord(word: string): string {
  if (/^[\w@%+:,./-]+$/.test(word)) return word;
  // Quotes do not stop a terminal from obeying a pasted Ctrl-C or Escape, so the shell is left to make those.
  return `'${word.replaceAll("'", `'\\''`).replace(/[^\P{Cc}\n]/gu, (control) => `'"$(printf '${octal(control)}')"'`)}'`;
}

function octal(text: string): string {
  return utf8Bytes(text)
    .map((byte) => `\\${byte.toString(8)}`)
    .join('');
}
