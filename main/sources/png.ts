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
const PICTURE_CHUNKS = ['IHDR', 'PLTE', 'IDAT', 'IEND'];
/** By the header's colour type: its channels, and our format at up to 8 bits and at 16. Grey loses its alpha. */
const COLOUR_TYPES: Record<number, readonly [channels: number, narrow: string, wide?: string] | undefined> = {
  0: [1, 'GREY', 'Y16'],
  2: [3, 'RGB24', 'RGB48'],
  3: [1, 'RGB24'],
  4: [2, 'GREY', 'Y16'],
  6: [4, 'RGBA32', 'rgba64le'],
};
const INDEXED = 3;

export async function isPng(file: ByteSource): Promise<boolean> {
  return SIGNATURE.equals(await readRange(file, 0, SIGNATURE.length));
}

export async function openPng(file: ByteSource): Promise<Container & { decoded: ByteSource }> {
  try {
    if (file.size > MAX_PNG_BYTES)
      throw new Error(`its ${counted(file.size, 'byte')} are over the limit of 1 GiB`);
    const bytes = await readRange(file, 0, file.size);
    const chunks = pictureChunks(Buffer.from(bytes.buffer, 0, bytes.length));
    const { request, rowBytes, colourType } = readHeader(chunks[0]);
    const { frameSize, height } = resolveLayout(request);
    checkPixelCount(chunks, height * (1 + rowBytes), 2 * frameSize + 4 * height);

    const { decode, convertIndexedToRgb } = await import('fast-png');
    const png = decode(Buffer.concat([SIGNATURE, ...chunks]), { checkCrc: true });
    const samples = colourType === INDEXED ? convertIndexedToRgb(png) : samplesOf(png);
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
    if (PICTURE_CHUNKS.includes(typeOf(chunk))) chunks.push(chunk);
    start = end;
  }
  if (typeOf(chunks[0]) !== 'IHDR' || chunks[0].length !== 25)
    throw new Error('it does not start with an IHDR chunk');
  return chunks;
}

function readHeader(chunk: Buffer): { request: LayoutRequest; rowBytes: number; colourType: number } {
  const [width, height] = [chunk.readUInt32BE(8), chunk.readUInt32BE(12)];
  const [depth, colourType, , , interlace] = chunk.subarray(16);
  const [channels = 0, narrow, wide] = COLOUR_TYPES[colourType] ?? [];
  const format = depth === 16 ? wide : narrow;
  if (!format) throw new Error(`there is no colour type ${colourType} of ${depth} bits`);
  if (interlace !== 0 && depth < 8)
    throw new Error(`it is interlaced at ${counted(depth, 'bit')} a sample; save it without interlacing`);
  return {
    request: { format, width, height },
    rowBytes: Math.ceil((width * channels * depth) / 8),
    colourType,
  };
}

function typeOf(chunk: Buffer | undefined): string {
  return chunk?.toString('latin1', 4, 8) ?? '';
}

/** The decoder would inflate without limit, whatever size the header gives. */
function checkPixelCount(chunks: readonly Buffer[], least: number, most: number): void {
  const deflated = chunks.filter((chunk) => typeOf(chunk) === 'IDAT').map((chunk) => chunk.subarray(8, -4));
  let length: number;
  try {
    ({ length } = inflateSync(Buffer.concat(deflated), { maxOutputLength: most + 64 }));
  } catch (error) {
    if (error instanceof RangeError)
      throw new Error('it holds more pixels than its header says', { cause: error });
    throw new Error(`its pixels are damaged (${messageOf(error)})`, { cause: error });
  }
  if (length < least) throw new Error('it holds fewer pixels than its header says');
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
