/** Says what bytes look like when they are not a raw picture. */
import { hex } from '../text/numbers';

/** Each pattern is matched against the first bytes, one character a byte. */
/* eslint-disable no-control-regex */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^\xff\xd8\xff[\xc0-\xfe]\x00/, 'JPEG or Motion JPEG'],
  [/^\x89PNG\r\n/, 'a PNG image'],
  [/^GIF8[79]a/, 'a GIF image'],
  [/^RIFF....WEBP/s, 'a WebP image'],
  [/^RIFF....WAVE/s, 'WAV audio'],
  [/^....ftyp/s, 'an MP4, QuickTime or HEIF file'],
  [/^\x1a\x45\xdf\xa3/, 'a Matroska or WebM file'],
  [/^DKIF/, 'VP8, VP9 or AV1 video in an IVF file'],
  [/^\x00?\x00\x00\x01[\x40\x42\x46]\x01/, 'an H.265 stream'],
  [
    /^\x00?\x00\x00\x01([\x27\x47\x67][\x42\x4d\x58\x64\x6e\x7a\xf4]|\x09[\x10\x30\xf0]\x00\x00)/,
    'an H.264 stream',
  ],
  [/^\x00\x00\x01[\xb3\xba]/, 'an MPEG video stream'],
  [/^\x47\x40[\x00\x11].{185}\x47.{187}\x47/s, 'an MPEG transport stream'],
  [/^\x1f\x8b\x08[\x00-\x1f]/, 'gzip data; unpack it first'],
  [/^\xfd7zXZ\x00/, 'xz data; unpack it first'],
  [/^\x28\xb5\x2f\xfd/, 'Zstandard data; unpack it first'],
  [/^PK\x03\x04/, 'a zip archive; unpack it first'],
  [/^%PDF-/, 'a PDF document'],
  [/^\x7fELF/, 'a program'],
];
/* eslint-enable no-control-regex */

/** A kind of file that is certainly no raw frame, if the bytes are of one. */
export function recognise(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 512));
  return (
    SIGNATURES.find(([pattern]) => pattern.test(start))?.[1] ??
    (isText(bytes.subarray(0, 2 ** 14)) && isText(bytes) ? 'text' : undefined)
  );
}

/** For bytes in which no picture was found. */
export function describeBytes(bytes: Uint8Array): string {
  if (bytes.length === 0) return 'an empty file';
  const counts = countBytes(bytes);
  const total = counts.reduce((sum, count) => sum + count);
  const commonest = counts.indexOf(Math.max(...counts));
  if (counts[commonest] === total) return `a flat frame: every byte is ${hex(commonest, 2)}`;
  const entropy = counts.reduce(
    (sum, count) => sum - (count && (count / total) * Math.log2(count / total)),
    0,
  );
  if (entropy > 7.7) return 'noise, or compressed or encrypted data';
  return entropy < 2.1 ? 'a flat frame, with no detail to measure' : 'data that has no rows';
}

function countBytes(bytes: Uint8Array): Uint32Array {
  const counts = new Uint32Array(256);
  const step = bytes.length > 2 ** 20 ? 61 : 1;
  for (let at = 0; at < bytes.length; at += step) counts[bytes[at]]++;
  return counts;
}

/** A dim picture may also keep to printable codes, but has no line ends among them. */
function isText(bytes: Uint8Array): boolean {
  const counts = countBytes(bytes);
  const controls = counts.subarray(0, 32).filter((_, code) => ![9, 10, 13].includes(code));
  const letters = counts.subarray(32, 127);
  const sum = (some: Uint32Array): number => some.reduce((total, count) => total + count, 0);
  // In UTF-8, each byte from 0xC0 up has one or more from 0x80 up after it. Other encodings have few of either.
  const unfollowed = sum(counts.subarray(0xc0)) - sum(counts.subarray(0x80, 0xc0));
  return (
    unfollowed < 0.1 * sum(counts) &&
    counts[10] > 0 &&
    sum(controls) === 0 &&
    sum(letters) > 0.6 * sum(counts) &&
    letters.filter(Boolean).length > 9
  );
}
