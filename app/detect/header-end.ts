/** Finds where a header ends from the header itself: its bytes, unlike the picture's, are nothing like those below. */
import { DIFFERENCE } from './difference';

const LONGEST_HEADER = 8200;
/** What each byte must differ by beyond the usual, and all of them together. */
const [LEAST_EXCESS, LEAST_TOTAL] = [0.5, 12];

/** To within a few bytes. Nothing, if the file begins like a picture. */
export function headerEnd(bytes: Uint8Array, stride: number): number | undefined {
  // Two rows down is the same channel in a mosaic too.
  const lag = 2 * stride;
  const end = Math.min(LONGEST_HEADER, bytes.length / 4, bytes.length - 3 * lag);
  let start = 0;
  let total = 0;
  let most = LEAST_TOTAL;
  let best = 0;
  // A long header may be blank, and then only its last two rows stand out. No other run is worth following.
  for (let at = 0; at < end && (start < 8 || start + 0.8 * lag < end); at++) {
    total += excessAt(bytes, at, lag) - LEAST_EXCESS;
    if (total < 0) {
      start = at + 1;
      total = 0;
    } else if (total > most && (start < 8 || at - start > 0.8 * lag)) {
      most = total;
      best = at + 1;
    }
  }
  return best > 0 ? roundestNear(best) : undefined;
}

/** How much more a byte differs from the one below than that from the next two. */
function excessAt(bytes: Uint8Array, at: number, lag: number): number {
  const second = bytes[at + lag];
  const third = bytes[at + 2 * lag];
  const usual = Math.max(DIFFERENCE[255 + second - third], DIFFERENCE[255 + third - bytes[at + 3 * lag]]);
  return DIFFERENCE[255 + bytes[at] - second] - usual;
}

/** A header's last bytes may well resemble those below by chance, or the first pixels not. */
function roundestNear(end: number): number {
  const rounded = [32, 16, 4].map((unit) => unit * Math.round(end / unit));
  return rounded.find((each) => Math.abs(each - end) < 5) ?? end;
}
