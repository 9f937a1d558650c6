import type { Size } from '../colour/arrangement';
import type { Frame } from '../storage/frame';

const JPEG_FORMATS = ['MJPEG', 'JPEG'];
/** Markers 0xC0 to 0xCF start a frame, except these, which define tables. */
const NOT_FRAME_MARKERS = [0xc4, 0xc8, 0xcc];

/** The size of the JPEG picture that a frame starts with, if its format says that it holds one. */
export function jpegSize({ layout, bytes }: Frame): Size | undefined {
  if (!JPEG_FORMATS.includes(layout.format.name) || bytes[0] !== 0xff || bytes[1] !== 0xd8) return undefined;
  const word = (at: number): number => bytes[at] * 256 + bytes[at + 1];
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff;) {
    const marker = bytes[at + 1];
    if (marker >> 4 === 0xc && !NOT_FRAME_MARKERS.includes(marker)) {
      const [height, width] = [word(at + 5), word(at + 7)];
      return width > 0 && height > 0 ? { width, height } : undefined;
    }
    // Any number of 0xFF may come before a marker.
    at += marker === 0xff ? 1 : 2 + word(at + 2);
  }
  return undefined;
}
