import { planeEnd } from '../../app/layout/addressing';
import { indexOfBytes, parseNeedle } from '../../app/storage/find';
import { linkOf, type Target } from '../session/focus';
import { comparePlaces } from './grid';
import { hexOptions, type HexState } from './hex-state';
import { showBytes, showFileBytes } from './navigation';

/** Searches the tab from the selection on, wrapping round once. False if the bytes are nowhere in it. */
export async function find(
  state: HexState,
  text: string,
  backwards: boolean,
  signal: AbortSignal,
): Promise<boolean> {
  const needle = parseNeedle(text, hexOptions.radix.value !== 'hex');
  const selected = selectedByte(state);
  const tab = state.tab.value;
  return tab === 'file'
    ? findInFile(state, needle, selected, backwards, signal)
    : findInPlane(state, tab, needle, selected, backwards);
}

/** Where the selection begins. A sample may have several bytes, so the one that a search stopped at comes first. */
function selectedByte(state: HexState): Target | undefined {
  const selection = state.selection.value;
  const target = selection && state.document.value.targetAt(selection[0]);
  if (!selection || target?.kind !== 'pixel') return target;
  const { focus, layout } = state.inspection;
  const sampleBytes = [...(linkOf(layout.value, target)?.bytes.keys() ?? [])];
  const candidates = [
    focus.pinned.value,
    ...sampleBytes.map((frameOffset): Target => ({ kind: 'byte', frameOffset })),
  ];
  return candidates.find((candidate) => {
    const place = candidate?.kind === 'byte' && state.placeOf(candidate);
    return place && comparePlaces(place, selection[0]) === 0;
  });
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
