/** Small container files, put together from their descriptions. */
import { crc32 } from 'node:zlib';

export const joined = (...parts: (string | Uint8Array)[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));

export const filled = (length: number, value: number): Buffer => Buffer.alloc(length, value);

export function bigEndian(value: number): Buffer {
  const word = Buffer.alloc(4);
  word.writeUInt32BE(value);
  return word;
}

export const pngChunk = (type: string, data: Uint8Array): Buffer =>
  joined(bigEndian(data.length), type, data, bigEndian(crc32(joined(type, data))));

/** One frame as `v4l2-ctl --stream-to-hdr` writes it. */
export const hdrFrame = (...planes: Uint8Array[]): Buffer =>
  joined('rdhV', ...planes.flatMap((plane) => [bigEndian(plane.length), plane]));
