/** A PNG as a reference picture. Its decoded samples stand in for the file's bytes. */
import { inflateSync } from 'node:zlib';
import type { DecodedPng } from 'fast-png';
import type { Container } from '../../app/containers/container';
import { InputError, messageOf } from '../../app/input-error';
import type { LayoutRequest } from '../../app/layout/layout';
import { resolveLayout } from '../../app/layout/resolve';
import { memorySource, readRange, type ByteSource } from '../../app/storage/byte-source';
import { counted } from '../../app/text/numbers';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const MAX_PNG_BYTES = 2 ** 30;
const HEADER_CHUNK_BYTES = 25;
const PICTURE_CHUNKS = ['IHDR', 'PLTE', 'IDAT', 'IEND'];
/** By the header's colour type: its channels and depths, and our format at up to 8 bits and at 16. Grey loses its alpha. */
const COLOUR_TYPES: Partial<
  Record<number, readonly [channels: number, depths: number[], narrow: string, wide?: string]>
> = {
  0: [1, [1, 2, 4, 8, 16], 'GREY', 'Y16'],
  2: [3, [8, 16], 'RGB24', 'RGB48'],
  3: [1, [1, 2, 4, 8], 'RGB24'],
  4: [2, [8, 16], 'GREY', 'Y16'],
  6: [4, [8, 16], 'RGBA32', 'rgba64le'],
};
const INDEXED = 3;
/** Adam7: each pass's first pixel, and its steps across and down. */
// prettier-ignore
const INTERLACED_PASSES = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];
/** Some encoders leave a little after the last row. */
const SPARE_BYTES = 4096;

export async function isPng(file: ByteSource): Promise<boolean> {
  return SIGNATURE.equals(await readRange(file, 0, SIGNATURE.length));
}

export async function openPng(file: ByteSource): Promise<Container & { decoded: ByteSource }> {
  try {
    if (file.size > MAX_PNG_BYTES)
      throw new Error(`its ${counted(file.size, 'byte')} are over the limit of 1 GiB`);
    // The header comes first, so that a picture over the limits is refused unread.
    const { request, storedBytes, colourType } = readHeader(
      await bufferAt(file, SIGNATURE.length, HEADER_CHUNK_BYTES),
    );
    const chunks = pictureChunks(await bufferAt(file, 0, file.size));
    checkPixelCount(chunks, storedBytes);

    const { decode, convertIndexedToRgb } = await import('fast-png');
    const png = decode(Buffer.concat([SIGNATURE, ...chunks]), { checkCrc: true });
    const samples = colourType === INDEXED ? convertIndexedToRgb(withWholePalette(png)) : samplesOf(png);
    return {
      request,
      suggestions: {},
      notes: [],
      framing: { kind: 'contiguous' },
      decoded: memorySource(file.name, samples),
    };
  } catch (error) {
    throw new InputError(`cannot read the PNG ${file.name}: ${messageOf(error)}`, { cause: error });
  }
}

async function bufferAt(file: ByteSource, offset: number, length: number): Promise<Buffer> {
  const bytes = await readRange(file, offset, length);
  return Buffer.from(bytes.buffer, 0, bytes.length);
}

/** The chunks that hold the picture, each with its length, type and checksum. */
function pictureChunks(bytes: Buffer): Buffer[] {
  const chunks: Buffer[] = [];
  for (let start = SIGNATURE.length; typeOf(chunks.at(-1)) !== 'IEND';) {
    const end = start + 12 + (start + 4 <= bytes.length ? bytes.readUInt32BE(start) : 0);
    if (end > bytes.length)
      throw new Error(
        `it is truncated: the chunk at byte ${start} runs past its ${counted(bytes.length, 'byte')}`,
      );
    const chunk = bytes.subarray(start, end);
    if (typeOf(chunk) === 'IHDR' && chunks.length > 0)
      throw new Error(`it has a second IHDR chunk at byte ${start}`);
    if (PICTURE_CHUNKS.includes(typeOf(chunk))) chunks.push(chunk);
    start = end;
  }
  return chunks;
}

function readHeader(chunk: Buffer): { request: LayoutRequest; storedBytes: number; colourType: number } {
  if (chunk.length < HEADER_CHUNK_BYTES) throw new Error('it is truncated within its header');
  if (typeOf(chunk) !== 'IHDR' || 12 + chunk.readUInt32BE(0) !== HEADER_CHUNK_BYTES)
    throw new Error('it does not start with an IHDR chunk');
  const [width, height] = [chunk.readUInt32BE(8), chunk.readUInt32BE(12)];
  const [depth, colourType, , , interlace] = chunk.subarray(16);
  const [channels = 0, depths, narrow, wide] = COLOUR_TYPES[colourType] ?? [];
  if (!depths?.includes(depth)) throw new Error(`there is no colour type ${colourType} of ${depth} bits`);
  if (interlace !== 0 && depth < 8)
    throw new Error(`it is interlaced at ${counted(depth, 'bit')} a sample; save it without interlacing`);
  const request = { format: depth === 16 ? wide : narrow, width, height };
  resolveLayout(request);
  const passBytes = ([left, top, across, down]: readonly number[]): number => {
    const rowBytes = Math.ceil((Math.ceil((width - left) / across) * channels * depth) / 8);
    // Each row starts with its filter's number.
    return rowBytes > 0 ? Math.ceil((height - top) / down) * (1 + rowBytes) : 0;
  };
  const passes = interlace === 0 ? [[0, 0, 1, 1]] : INTERLACED_PASSES;
  return { request, colourType, storedBytes: passes.reduce((sum, pass) => sum + passBytes(pass), 0) };
}

function typeOf(chunk: Buffer | undefined): string {
  return chunk?.toString('latin1', 4, 8) ?? '';
}

/** The decoder would inflate without limit, whatever size the header gives. */
function checkPixelCount(chunks: readonly Buffer[], storedBytes: number): void {
  const deflated = chunks.filter((chunk) => typeOf(chunk) === 'IDAT').map((chunk) => chunk.subarray(8, -4));
  let length: number;
  try {
    ({ length } = inflateSync(Buffer.concat(deflated), { maxOutputLength: storedBytes + SPARE_BYTES }));
  } catch (error) {
    if (error instanceof RangeError)
      throw new Error('it holds more pixels than its header says', { cause: error });
    throw new Error(`its pixels are damaged (${messageOf(error)})`, { cause: error });
  }
  if (length < storedBytes) throw new Error('it holds fewer pixels than its header says');
}

/** An index past the palette's end is black, as in other decoders. */
function withWholePalette(png: DecodedPng): DecodedPng {
  const { palette, depth } = png;
  if (!palette?.length) throw new Error('it has indices, but no palette');
  return { ...png, palette: Array.from({ length: 2 ** depth }, (_, index) => palette[index] ?? [0, 0, 0]) };
}

function samplesOf({ data, width, height, depth, channels }: DecodedPng): Uint8Array {
  if (depth < 8) {
    const [rowBytes, highest] = [Math.ceil((width * depth) / 8), 2 ** depth - 1];
    return new Uint8Array(width * height).map((_, pixel) => {
      const bit = (pixel % width) * depth;
      const byte = data[Math.floor(pixel / width) * rowBytes + (bit >> 3)];
      return (((byte >> (8 - depth - (bit & 7))) & highest) * 255) / highest;
    });
  }
  const kept = channels === 2 ? data.slice(0, width * height).map((_, pixel) => data[2 * pixel]) : data;
  return new Uint8Array(kept.buffer, kept.byteOffset, kept.byteLength);
}
