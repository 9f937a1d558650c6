import type { HexDocument } from './document';

/** Marks the cells whose value is not what it was in the same place of the frame shown before. */
export function withChanges(document: HexDocument, before: HexDocument): HexDocument {
  return {
    ...document,
    cell(line, column, link) {
      const cell = document.cell(line, column, link);
      return cell && { ...cell, changed: cell.value !== before.cell(line, column)?.value };
    },
  };
}
