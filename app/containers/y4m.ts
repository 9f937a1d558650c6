/** YUV4MPEG2: a header line, then each frame behind a FRAME line of its own. */
import { LayoutError } from '../layout/layout';
import { tryLayout } from '../layout/resolve';
import type { RecordShape } from '../storage/storage';
import { grouped } from '../text/numbers';
import { faultyContainer, type Container } from './container';
import { indexRecords, plainRecord, type RecordReader } from './index-records';
import type { Peeker } from './peeker';
import { parseY4mHeader } from './y4m-header';

const MAX_LINE = 4096;
const BARE_LINE = 'FRAME\n';
const MARKERS = [BARE_LINE, 'FRAME ', 'FRAME\r'];
/** How far to look for the next frame when it is not where the header says: past an 8K frame of 16 bits. */
const SEARCH_SPAN = 2 ** 28;

export async function openY4m(file: Peeker): Promise<Container> {
  const start = await file.text(0, MAX_LINE);
  const lineEnd = start.indexOf('\n');
  if (lineEnd < 0)
    return faultyContainer(`its Y4M header line does not end within ${grouped(start.length)} bytes`);
  const header = parseY4mHeader(start.slice(0, lineEnd));
  const layout = tryLayout(header.request);
  const promised = layout instanceof LayoutError ? undefined : layout.frameSize;
  const { runs, notes } = await indexRecords(file, lineEnd + 1, frameReader(file, promised));

  const lie = runs.find(({ parts }) => promised !== undefined && parts[0].length !== promised);
  const lieNotes =
    lie && promised
      ? [
          `the Y4M header promises ${grouped(promised)} bytes a frame, but the FRAME line after frame ${lie.frame} comes after ${grouped(lie.parts[0].length)}`,
        ]
      : [];
  return {
    ...header,
    notes: [...lieNotes, ...notes],
    framing: { kind: 'records', runs },
    fault:
      header.fault ??
      (layout instanceof LayoutError ? `its Y4M header is impossible: ${layout.message}` : undefined),
  };
}

function frameReader(file: Peeker, promised: number | undefined): RecordReader {
  /** A file cut inside a FRAME line still ends its frame there. */
  const endsFrame = async (offset: number): Promise<boolean> => {
    const text = await file.text(offset, BARE_LINE.length);
    return offset <= file.size && MARKERS.some((marker) => marker.startsWith(text));
  };
  const lengthAt = async (data: number, previous: RecordShape | undefined): Promise<number> => {
    for (const length of [promised, previous?.parts[0].length])
      if (length !== undefined && (await endsFrame(data + length))) return length;
    const next = await file.find(MARKERS, data, SEARCH_SPAN);
    return next === undefined ? (promised ?? file.size - data) : next - data;
  };
  return {
    marker: 'FRAME line',
    async read(start, previous) {
      const opening = await file.text(start, BARE_LINE.length);
      if (!MARKERS.includes(opening)) return undefined;
      const line =
        opening === BARE_LINE ? opening.length : (await file.bytes(start, MAX_LINE)).indexOf(0x0a) + 1;
      return line === 0 ? undefined : plainRecord(line, await lengthAt(start + line, previous));
    },
    // No line is shorter than a bare one, so longer ones in between cannot cancel out.
    mayLeap: ({ parts }) => parts[0].offset === BARE_LINE.length,
  };
}
