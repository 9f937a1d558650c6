/** Going to an offset or a pixel, and showing the bytes that are there. */
import { InputError } from '../../app/input-error';
import { refuseOutside } from '../../app/samples/probe';
import { countFrames, filePlace } from '../../app/storage/storage';
import { counted, grouped, parseCount, parsePoint } from '../../app/text/numbers';
import type { Target } from '../session/focus';
import type { HexState } from './hex-state';

/** "412,96" is a pixel; a single number is a file offset. */
export async function goTo(state: HexState, text: string): Promise<void> {
  const { focus, layout, editor, feed } = state.inspection;
  if (text.includes(',')) {
    const { x, y } = parsePoint(text);
    // The first frame may still be on its way, as from a board.
    const known = layout.value ?? editor.layout.value;
    if (!known) throw new InputError('there are no pixels until the layout is known');
    refuseOutside(known, x, y);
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

/** Pauses on the frame that holds an offset, if one does, and selects bytes from there. */
export async function showFileBytes(state: HexState, offset: number, length: number): Promise<void> {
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

export function showBytes(state: HexState, byteAt: (index: number) => Target, length: number): void {
  state.reveal(byteAt(0));
  state.inspection.focus.jumpTo(byteAt(0), ['viewer']);
  const first = state.placeOf(byteAt(0));
  state.select(first, state.placeOf(byteAt(length - 1)) ?? first);
}
