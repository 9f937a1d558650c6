/** Results go to stdout; notes and errors to stderr. */

/** File names and header text may hold control characters, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n]/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function note(text: string): void {
  process.stderr.write(`stridescope: ${printable(text)}\n`);
}

/** Lines up columns, with numbers to the right. */
export function table(rows: readonly (readonly (string | number)[])[]): string {
  const width = (column: number): number => Math.max(...rows.map((row) => String(row[column] ?? '').length));
  const isNumeric = (column: number): boolean => rows.some((row) => typeof row[column] === 'number');
  const cell = (value: string | number, column: number): string =>
    isNumeric(column) ? String(value).padStart(width(column)) : String(value).padEnd(width(column));
  return rows.map((row) => row.map(cell).join('  ').trimEnd()).join('\n');
}

/** The closing section of a command's help. */
export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  stridescope ${command}`.trimEnd()).join('\n')}`;
}
