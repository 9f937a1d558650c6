import { InputError } from '../../app/input-error';
import { counted, grouped } from '../../app/text/numbers';
import { copyText } from '../session/toasts';
import { hexOptions, type HexState } from './hex-state';

const MOST_COPIED = 2 ** 20;

export async function copySelection(state: HexState): Promise<void> {
  const [document, selection] = [state.document.value, state.selection.value];
  if (!selection) return;
  const [first, last] = selection;
  const count = (last.line - first.line) * document.columns + last.column - first.column + 1;
  if (count > MOST_COPIED)
    throw new InputError(
      `${grouped(count)} cells are selected, and at most ${grouped(MOST_COPIED)} can be copied`,
    );
  // Another frame may arrive during the wait, so the document is taken afresh after it.
  await document.load?.(first, last);
  const loaded = state.document.value;
  const lines = Array.from({ length: last.line - first.line + 1 }, (_, index) => {
    const line = first.line + index;
    const from = line === first.line ? first.column : 0;
    const to = line === last.line ? last.column : loaded.columns - 1;
    const cells = Array.from({ length: to - from + 1 }, (_, column) => loaded.cell(line, from + column));
    return cells.flatMap((cell) =>
      cell ? [cell.value === undefined ? '??' : loaded.format(cell.value)] : [],
    );
  });
  const noun = hexOptions.radix.value === 'values' && state.tab.value !== 'file' ? 'sample' : 'byte';
  await copyText(lines.map((line) => line.join(' ')).join('\n'), counted(lines.flat().length, noun));
}
