import { InputError } from '../input-error';
import { utf8Bytes } from '../text/decode';
import { readRange, type ByteSource } from './byte-source';

const STRETCH_BYTES = 16 * 2 ** 20;
const FILL_BYTES = [0x00, 0x10, 0x80, 0xff];

/** Reads "DE AD be ef", "deadbeef", "0xDE,0xAD" or "text" in quotes; with `decimal`, also "16 128 235". */
export function parseNeedle(text: string, decimal = false): number[] {
  const quoted = /^\s*"(.+)"\s*$/.exec(text);
  if (quoted) return utf8Bytes(quoted[1]);
  const words = text.split(/[\s,]+/).filter(Boolean);
  if (words.length === 0) throw new InputError('type the bytes to find, such as FF D8 or "FRAME"');
  return words.flatMap((word) => {
    if (decimal && /^\d+$/.test(word)) {
      if (Number(word) > 255) throw new InputError(`${word} is more than a byte's 255`);
      return [Number(word)];
    }
    const digits = word.replace(/^0x/i, '');
    if (!/^([\da-f]|([\da-f]{2})+)$/i.test(digits))
      throw new InputError(`"${word}" is not whole bytes in hex, such as FF D8`);
    return (digits.match(/..?/g) ?? []).map((pair) => parseInt(pair, 16));
  });
}

/** The first match that starts at or after `from`, or going backwards, at or before it. */
export function indexOfBytes(
  bytes: Uint8Array,
  needle: readonly number[],
  from: number,
  backwards: boolean,
): number | undefined {
  // Scanning for a byte that fills whole planes would stop at every one of them.
  const rare = Math.max(
    0,
    needle.findIndex((byte) => !FILL_BYTES.includes(byte)),
  );
  const next = (at: number): number => {
    if (at < 0) return -1;
    return (
      (backwards ? bytes.lastIndexOf(needle[rare], at + rare) : bytes.indexOf(needle[rare], at + rare)) - rare
    );
  };
  for (let at = next(from); at >= 0; at = next(backwards ? at - 1 : at + 1)) {
    let matched = 0;
    while (matched < needle.length && bytes[at + matched] === needle[matched]) matched++;
    if (matched === needle.length) return at;
  }
  return undefined;
}

/** Searches one stretch of a source, and says where the next stretch starts. */
export async function findInStretch(
  source: ByteSource,
  needle: readonly number[],
  from: number,
  backwards: boolean,
): Promise<{ found?: number; resumeAt?: number }> {
  const start = backwards ? Math.max(0, from + 1 - STRETCH_BYTES) : from;
  // The overlap catches a match that straddles two stretches.
  const bytes = await readRange(source, start, STRETCH_BYTES + needle.length - 1);
  const index = indexOfBytes(bytes, needle, from - start, backwards);
  if (index !== undefined) return { found: start + index };
  const resumeAt = backwards ? start - 1 : start + STRETCH_BYTES;
  return resumeAt >= 0 && resumeAt < source.size ? { resumeAt } : {};
}
