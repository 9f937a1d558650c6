/** Results go to stdout; notes and errors to stderr. */

/** What a terminal obeys instead of showing: control characters, and the marks that reorder or break a line. */
const OBEYED = /[^\P{Cc}\n]|[\u2028-\u202e\u2066-\u2069]/gu;

/** File names, header text and a device's labels may hold anything. Line feeds are kept. */
export function printable(text: string): string {
  return text.replace(OBEYED, spelt);
}

/** For someone's text among our own lines, to which it may add none. */
export function inline(text: string): string {
  return printable(text).replace(/\n/g, spelt);
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2).replace(OBEYED, unicodeEscape)}\n`);
}

/** Only an indented line continues a note, so that a name cannot pass for a note of its own. */
export function note(text: string): void {
  process.stderr.write(`stridescope: ${printable(text).replace(/\n(?! {2})/g, spelt)}\n`);
}

/** Lines up columns, with numbers to the right. */
export function table(rows: readonly (readonly (string | number)[])[]): string {
  const texts = rows.map((row) => row.map((value) => inline(String(value))));
  const widths: number[] = [];
  for (const row of texts)
    row.forEach(({ length }, column) => (widths[column] = Math.max(widths[column] ?? 0, length)));
  const isNumeric = widths.map((_, column) => rows.some((row) => typeof row[column] === 'number'));
  const cell = (text: string, column: number): string =>
    isNumeric[column] ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  return texts.map((row) => row.map(cell).join('  ').trimEnd()).join('\n');
}

function spelt(character: string): string {
  const code = character.charCodeAt(0);
  return code > 0xff ? unicodeEscape(character) : `\\x${code.toString(16).padStart(2, '0')}`;
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** The closing section of a command's help. */
export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  stridescope ${command}`.trimEnd()).join('\n')}`;
}
