/** Joins words so that a POSIX shell gives each back unchanged, whatever it holds. */
export function shellCommand(words: readonly string[]): string {
  return words.map(shellWord).join(' ');
}

export function shellWord(word: string): string {
  if (/^[\w@%+:,./-]+$/.test(word)) return word;
  // Quotes do not stop a terminal from obeying a pasted Ctrl-C or Escape, so the shell is left to make those.
  return `'${word.replaceAll("'", `'\\''`).replace(/[^\P{Cc}\n]/gu, (control) => `'"$(printf '${octal(control)}')"'`)}'`;
}

/** A control character's UTF-8. */
function octal(control: string): string {
  const code = control.charCodeAt(0);
  return (code < 0x80 ? [code] : [0xc2, code]).map((byte) => `\\${byte.toString(8)}`).join('');
}
