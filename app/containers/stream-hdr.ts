/** `v4l2-ctl --stream-to-hdr`: each frame is a marker, then a big-endian length and the bytes of each plane. */
import { MAX_FRAME_BYTES, MAX_PLANES } from '../layout/layout';
import type { RecordShape } from '../storage/storage';
import { grouped } from '../text/numbers';
import type { Container } from './container';
import { indexRecords, plainRecord } from './index-records';
import type { Peeker } from './peeker';

export const STREAM_HDR_MAGIC = 'rdhV';
const WORD = 4;
const HEADER = STREAM_HDR_MAGIC.length + WORD;
const SEARCH_SPAN = 2 ** 28;

export async function openStreamHdr(file: Peeker): Promise<Container> {
  const { runs, notes } = await indexRecords(file, 0, {
    marker: `"${STREAM_HDR_MAGIC}" header`,
    read: (start, previous) => readRecord(file, start, previous),
    mayLeap: () => true,
  });
  const [announced, stored] = [await lengthAt(file, STREAM_HDR_MAGIC.length), runs.at(0)?.parts[0].length];
  const lieNotes =
    announced !== undefined && stored !== undefined && stored < announced
      ? [
          `frames are announced as ${grouped(announced)} bytes, but hold ${grouped(stored)}: v4l2-ctl 1.18 to 1.22 remove the padding and still count it`,
        ]
      : [];
  return { request: {}, suggestions: {}, notes: [...lieNotes, ...notes], framing: { kind: 'records', runs } };
}

async function readRecord(
  file: Peeker,
  start: number,
  previous?: RecordShape,
): Promise<RecordShape | undefined> {
  const header = await file.text(start, HEADER);
  if (header.length < HEADER || !header.startsWith(STREAM_HDR_MAGIC)) return undefined;
  const repeats = previous !== undefined && (await file.text(start - previous.pitch, HEADER)) === header;
  if (repeats && previous.parts.length === 1 && (await endsRecord(file, start + previous.pitch)))
    return previous;
  const planes = await planesAt(file, start);
  const endsRightly = await endsRecord(file, start + planes.pitch);
  // The first frame is searched even so, since a length that is too long can end at a later frame's marker.
  if (endsRightly && previous) return planes;

  const next = await file.find([header], start + HEADER, Math.min(planes.parts[0].length, SEARCH_SPAN));
  if (next !== undefined) return plainRecord(HEADER, next - start - HEADER);
  if (repeats) return previous;
  return endsRightly || start + planes.pitch > file.size
    ? planes
    : plainRecord(HEADER, planes.parts[0].length);
}

/** Follows the lengths until a marker, the end of the file, or a word that cannot be a length. */
async function planesAt(file: Peeker, start: number): Promise<RecordShape> {
  const parts: RecordShape['parts'][number][] = [];
  let pitch = STREAM_HDR_MAGIC.length;
  do {
    const length = await lengthAt(file, start + pitch);
    if (length === undefined || (parts.length > 0 && (length === 0 || length > MAX_FRAME_BYTES))) break;
    parts.push({ offset: pitch + WORD, length });
    pitch += WORD + length;
  } while (parts.length < MAX_PLANES && !(await endsRecord(file, start + pitch)));
  return { pitch, parts };
}

async function endsRecord(file: Peeker, offset: number): Promise<boolean> {
  return offset <= file.size && STREAM_HDR_MAGIC.startsWith(await file.text(offset, STREAM_HDR_MAGIC.length));
}

async function lengthAt(file: Peeker, offset: number): Promise<number | undefined> {
  const bytes = await file.bytes(offset, WORD);
  return bytes.length < WORD ? undefined : bytes.reduce((value, byte) => value * 256 + byte, 0);
}
