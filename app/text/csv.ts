export type CsvCell = string | number | null;

/** One line of RFC 4180. Text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function csvLine(cells: readonly CsvCell[]): string {
  return `${cells.map(csvField).join(',')}\n`;
}

function csvField(cell: CsvCell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // Some spreadsheets split at semicolons, tabs and lines, even within quotes, so a cell could start after one.
  const inert = cell.replace(/(^|[;\t\r\n])(?=(?:[^\S\t\r\n]|")*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\n\r\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
