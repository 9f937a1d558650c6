import type { Size } from '../../../app/colour/arrangement';
import { mergeOverlays, type Scene } from './scene';

/** A decoded JPEG frame. No byte belongs to any one pixel, so nothing in it can be pointed at. */
export function jpegScene(size: Size): Scene {
  const rect = { x: 0, y: 0, ...size };
  return {
    ...size,
    patches: [{ rect, content: { kind: 'jpeg' } }],
    outlines: [rect],
    overlay: mergeOverlays([]),
    tiles: [],
    captions: [{ text: 'JPEG, decoded by the browser', rect, anchor: 'below', channel: 'Data' }],
    valueSize: { lines: 1, characters: 1 },
    targetAt: () => undefined,
    highlights: () => [],
    valuesAt: () => [],
  };
}
