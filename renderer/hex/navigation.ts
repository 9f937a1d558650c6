/** Going to an offset or a pixel, finding bytes, and copying them. */
import { InputError } from '../../app/input-error';
import { planeEnd } from '../../app/layout/addressing';
import { refuseOutside } from '../../app/samples/probe';
import { indexOfBytes, parseNeedle } from '../../app/storage/find';
import { countFrames, filePlace } from '../../app/storage/storage';
import { counted, grouped, parseCount, parsePoint } from '../../app/text/numbers';
import type { Target } from '../session/focus';
import { copyText } from '../session/toasts';
import { hexOptions, type HexState } from './hex-state';

const MOST_COPIED = 2 ** 20;

/** "412,96" is a pixel; a single number is a file offset. */
export async function goTo(state: HexState, text: string): Promise<void> {
  const { focus, layout, feed } = state.inspection;
  if (text.includes(',')) {
    const { x, y } = parsePoint(text);
    if (!layout.value) throw new InputError('there are no pixels until the layout is known');
    refuseOutside(layout.value, x, y);
    return focus.jumpTo({ kind: 'pixel', x, y });
  }
  const offset = parseCount(text, 'offset');
  const { name, size } = feed.storage.value.files[state.file.value];
  if (offset >= size)
    throw new InputError(
      `offset ${grouped(offset)} is past the end of ${name}, which has ${counted(size, 'byte')}`,
    );
  await showFileBytes(state, offset, 1);
}

/** Searches the tab from the selection on, wrapping round once. False if the bytes are nowhere in it. */
export async function find(
  state: HexState,
  text: string,
  backwards: boolean,
  signal: AbortSignal,
): Promise<boolean> {
  const needle = parseNeedle(text, hexOptions.radix.value !== 'hex');
  const selected = state.selection.value && state.document.value.targetAt(state.selection.value[0]);
  const tab = state.tab.value;
  return tab === 'file'
    ? findInFile(state, needle, selected, backwards, signal)
    : findInPlane(state, tab, needle, selected, backwards);
}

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
    const [from, to] = [
      index === 0 ? first.column : 0,
      line === last.line ? last.column : loaded.columns - 1,
    ];
    const cells = Array.from({ length: to - from + 1 }, (_, column) => loaded.cell(line, from + column));
    return cells.flatMap((cell) =>
      cell ? [cell.value === undefined ? '??' : loaded.format(cell.value)] : [],
    );
  });
  const noun = hexOptions.radix.value === 'values' && state.tab.value !== 'file' ? 'sample' : 'byte';
  await copyText(lines.map((line) => line.join(' ')).join('\n'), counted(lines.flat().length, noun));
}

function findInPlane(
  state: HexState,
  index: number,
  needle: number[],
  selected: Target | undefined,
  backwards: boolean,
): boolean {
  const frame = state.inspection.frame.value;
  if (!frame) return false;
  const plane = frame.layout.planes[index];
  const end = Math.min(
    planeEnd(plane),
    ...frame.missing.map(({ start }) => start).filter((start) => start >= plane.offset),
  );
  const bytes = frame.bytes.subarray(plane.offset, end);
  const wrapped = backwards ? bytes.length - 1 : 0;
  const from =
    selected?.kind === 'byte' ? selected.frameOffset - plane.offset + (backwards ? -1 : 1) : wrapped;
  const found =
    indexOfBytes(bytes, needle, from, backwards) ?? indexOfBytes(bytes, needle, wrapped, backwards);
  if (found === undefined) return false;
  state.inspection.playback.show(frame.index);
  showBytes(state, (at) => ({ kind: 'byte', frameOffset: plane.offset + found + at }), needle.length);
  return true;
}

async function findInFile(
  state: HexState,
  needle: number[],
  selected: Target | undefined,
  backwards: boolean,
  signal: AbortSignal,
): Promise<boolean> {
  const { feed, frame } = state.inspection;
  const file = state.file.value;
  const search = (from: number): Promise<number | undefined> =>
    state.pages.value.find(needle, from, backwards, signal);
  const inFrame =
    selected?.kind === 'byte' && frame.value
      ? state.inspection.address(frame.value, selected.frameOffset)
      : undefined;
  const at = selected?.kind === 'file-byte' ? selected.offset : inFrame?.offset;
  const wrapped = backwards ? feed.storage.value.files[file].size - 1 : 0;
  const found =
    (at === undefined ? undefined : await search(at + (backwards ? -1 : 1))) ?? (await search(wrapped));
  if (found !== undefined) await showFileBytes(state, found, needle.length);
  return found !== undefined;
}

/** Pauses on the frame that holds an offset, if one does, and selects bytes from there. */
async function showFileBytes(state: HexState, offset: number, length: number): Promise<void> {
  const { inspection } = state;
  const [storage, layout, file] = [inspection.feed.storage.value, inspection.layout.value, state.file.value];
  const place = layout && filePlace(storage, layout, file, offset);
  if (layout && place?.kind === 'frame' && place.frame < Math.max(1, countFrames(storage, layout).whole)) {
    await inspection.feed.pauseOn(place.frame);
    return showBytes(state, (at) => ({ kind: 'byte', frameOffset: place.frameOffset + at }), length);
  }
  const pages = state.pages.value;
  await pages.load(offset, offset + 1);
  showBytes(
    state,
    (at) => ({ kind: 'file-byte', file, offset: offset + at, value: pages.byteAt(offset + at) }),
    length,
  );
}

function showBytes(state: HexState, byteAt: (index: number) => Target, length: number): void {
  state.reveal(byteAt(0));
  state.inspection.focus.jumpTo(byteAt(0), ['viewer']);
  const first = state.placeOf(byteAt(0));
  state.select(first, state.placeOf(byteAt(length - 1)) ?? first);
}
