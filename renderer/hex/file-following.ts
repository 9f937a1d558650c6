import { effect, untracked } from '@lit-labs/preact-signals';
import type { HexDocument } from './document';
import type { HexState } from './hex-state';

/**
 * Keeps the file tab's place as frames go by. While it looks at the frame on show it moves along with it,
 * so it is as live as a plane's tab; anywhere else it stays on the same bytes.
 */
export function followFrames(state: HexState): () => void {
  let last: { document: HexDocument; start: number; end: number; options: string } | undefined;
  return effect(() => {
    const [document, frame, tab] = [state.document.value, state.inspection.frame.value, state.tab.value];
    untracked(() => {
      const before = last;
      const address = (frameOffset: number): number =>
        frame ? state.inspection.address(frame, frameOffset).offset : 0;
      const options = `${document.byRows} ${document.cellWidth}`;
      last =
        tab === 'file' && frame
          ? { document, start: address(0), end: address(frame.layout.frameSize - 1), options }
          : undefined;
      if (!before || !last || before.options !== options || before.start === last.start) return;
      const { line } = state.wantedScroll.value;
      const top = before.document.offsetOf(Math.floor(line));
      const inFrame = top + before.document.columns > before.start && top <= before.end;
      const place = document.placeOfOffset?.(Math.max(0, top + (inFrame ? last.start - before.start : 0)));
      if (place) state.scrollTo({ line: place.line + (line % 1) });
      state.select(undefined);
    });
  });
}
