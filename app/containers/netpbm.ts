/** PGM and PPM, binary or plain, with one picture or several. */
import { InputError } from '../input-error';
import { LayoutError, type Layout, type LayoutRequest } from '../layout/layout';
import { tryLayout } from '../layout/resolve';
import { memorySource, readRange, type ByteSource } from '../storage/byte-source';
import { decodeText, excerpt } from '../text/decode';
import { counted, grouped } from '../text/numbers';
import { faultyContainer, type Container } from './container';
import { indexRecords, plainRecord } from './index-records';
import { Peeker } from './peeker';

const MAX_HEADER = 8192;
const MAX_PLAIN_BYTES = 2 ** 27;
const GAP = String.raw`(?:[ \t\r\n\v\f]|#[^\r\n]*[\r\n])+`;
const HEADER = new RegExp(String.raw`^P([2356])${GAP}(\d+)${GAP}(\d+)${GAP}(\d+)(?:#[^\r\n]*)?[ \t\r\n\v\f]`);

interface NetpbmHeader {
  readonly length: number;
  /** The magic number, size and highest value, for comparing one picture with another. */
  readonly picture: string;
  readonly isPlain: boolean;
  readonly highest: number;
  readonly request: LayoutRequest;
}

export async function netpbmHeaderAt(file: Peeker, start: number): Promise<NetpbmHeader | undefined> {
  if (!/^P[2356]/.test(await file.text(start, 2))) return undefined;
  const opening = await file.text(start, 64);
  const match = HEADER.exec(opening) ?? HEADER.exec(await file.text(start, MAX_HEADER));
  if (!match) return undefined;
  const [kind, width, height, highest] = match.slice(1).map(Number);
  // One white-space byte ends the header, but a program that wrote CRLF throughout meant both.
  const endsInCrlf = /\r\n.*\r$/s.test(match[0]) && (await file.text(start + match[0].length, 1)) === '\n';
  return {
    length: match[0].length + (endsInCrlf ? 1 : 0),
    picture: `P${kind} ${width}x${height} up to ${highest}`,
    isPlain: kind < 5,
    highest,
    request: { ...storageOf(kind % 3 === 0, highest), width, height },
  };
}

export async function openNetpbm(source: ByteSource, header: NetpbmHeader): Promise<Container> {
  const { highest, request, length } = header;
  if (highest < 1 || highest > 65_535)
    return faultyContainer(`its header's highest value ${highest} is outside 1 to 65535`);
  const layout = tryLayout(request);
  if (layout instanceof LayoutError) return faultyContainer(`its header is impossible: ${layout.message}`);
  const white = 2 ** layout.format.components[0].bits - 1;
  const notes =
    highest === white
      ? []
      : [`the header makes ${highest} white, but values are shown as stored, out of ${white}`];
  const single: Container = { request, suggestions: {}, notes, framing: { kind: 'contiguous' } };
  if (header.isPlain) return { ...single, decoded: await decodePlain(source, header, layout) };

  const file = new Peeker(source);
  if (!(await netpbmHeaderAt(file, length + layout.frameSize)))
    return {
      ...single,
      request: { ...request, skip: length },
      notes: [...notes, ...lengthNotes(file.size - length, layout)],
    };
  const index = await indexRecords(file, 0, {
    marker: `header of another ${header.picture} picture`,
    async read(start) {
      const next = await netpbmHeaderAt(file, start);
      return next?.picture === header.picture ? plainRecord(next.length, layout.frameSize) : undefined;
    },
    // No header is shorter than one without comments, so longer ones in between cannot cancel out.
    mayLeap: ({ parts }) => parts[0].offset === `P5 ${layout.width} ${layout.height} ${highest} `.length,
  });
  return { ...single, notes: [...notes, ...index.notes], framing: { kind: 'records', runs: index.runs } };
}

function storageOf(isColour: boolean, highest: number): LayoutRequest {
  if (highest < 256) return { format: isColour ? 'RGB24' : 'GREY' };
  const bits = Math.min(16, Math.ceil(Math.log2(highest + 1)));
  return { format: isColour ? 'rgb48be' : 'Y16_BE', ...(bits < 16 && { bits }) };
}

function lengthNotes(stored: number, { width, height, frameSize }: Layout): string[] {
  if (stored === frameSize) return [];
  const verdict = stored < frameSize ? 'the file is truncated: ' : '';
  return [
    `${verdict}the header promises ${width}x${height} in ${grouped(frameSize)} bytes, but ${grouped(stored)} follow it`,
  ];
}

/** The numbers of a plain picture, stored as the binary form would store them. */
async function decodePlain(
  source: ByteSource,
  { length, highest }: NetpbmHeader,
  layout: Layout,
): Promise<ByteSource> {
  if (source.size > MAX_PLAIN_BYTES)
    throw new InputError(
      `${source.name} has ${counted(source.size, 'byte')}, over the limit of 128 MiB for a picture in plain text`,
    );
  const text = decodeText(await readRange(source, length, source.size));
  const bytes = new Uint8Array(Math.min(layout.frameSize, 2 * text.length));
  let filled = 0;
  for (const [word] of text.matchAll(/#[^\r\n]*|[^\s#]+/g)) {
    if (word.startsWith('#')) continue;
    if (filled >= bytes.length) break;
    if (!/^\d+$/.test(word) || Number(word) > highest)
      throw new InputError(
        `${source.name} holds "${excerpt(word)}" where a number from 0 to ${highest} belongs`,
      );
    if (highest > 255) bytes[filled++] = Number(word) >> 8;
    bytes[filled++] = Number(word);
  }
  return memorySource(source.name, bytes.subarray(0, filled));
}
