/** Walks a container's records and keeps them as runs, so that the index of an even file is one entry. */
import type { RecordRun, RecordShape } from '../storage/storage';
import { counted, grouped } from '../text/numbers';
import type { Peeker } from './peeker';

const MAX_RUNS = 250_000;
/** Below this, every header is read. */
const LEAP_BYTES = 2 ** 22;

export interface RecordReader {
  /** What starts each record, for messages. */
  readonly marker: string;
  /** The record at `start`, or nothing if no record starts there. It may run past the end of the file. */
  read(start: number, previous: RecordShape | undefined): Promise<RecordShape | undefined>;
  /** True if a like header found many pitches ahead shows that the records between are alike too. */
  mayLeap(shape: RecordShape): boolean;
}

interface RecordIndex {
  readonly runs: readonly RecordRun[];
  readonly notes: readonly string[];
}

export async function indexRecords(file: Peeker, first: number, reader: RecordReader): Promise<RecordIndex> {
  const runs: RecordRun[] = [];
  let [start, frame] = [first, 0];
  while (start < file.size && runs.length < MAX_RUNS) {
    const last = runs.at(-1);
    const shape = await reader.read(start, last);
    if (!shape) break;
    const continues = last !== undefined && isSameShape(last, shape);
    const leaps = continues && file.size - start > LEAP_BYTES && reader.mayLeap(shape);
    const count = leaps ? await countAlike(file, start, shape) : 1;
    if (continues) runs[runs.length - 1] = { ...last, count: last.count + count };
    else runs.push({ frame, count, start, pitch: shape.pitch, parts: shape.parts });
    frame += count;
    start += count * shape.pitch;
  }
  if (start >= file.size) return { runs, notes: [] };
  const cause =
    runs.length < MAX_RUNS
      ? `there is no ${reader.marker} there`
      : `the frames change length ${grouped(MAX_RUNS)} times before it`;
  return {
    runs,
    notes: [`the last ${counted(file.size - start, 'byte')}, from byte ${start}, are left out: ${cause}`],
  };
}

/** The shape of a record with one header and one part. */
export function plainRecord(header: number, length: number): RecordShape {
  return { pitch: header + length, parts: [{ offset: header, length }] };
}

/** How many records from `start` are each followed by a like header, in a few dozen reads however many they are. */
async function countAlike(file: Peeker, start: number, { pitch, parts }: RecordShape): Promise<number> {
  const header = await file.text(start, parts[0].offset);
  const isAlike = async (index: number): Promise<boolean> =>
    (await file.text(start + index * pitch, header.length)) === header;
  let [alike, step] = [1, 1];
  while (await isAlike(alike + step)) [alike, step] = [alike + step, 2 * step];
  for (step /= 2; step >= 1; step /= 2) if (await isAlike(alike + step)) alike += step;
  return alike;
}

function isSameShape(a: RecordShape, b: RecordShape): boolean {
  return (
    a.pitch === b.pitch &&
    a.parts.length === b.parts.length &&
    a.parts.every(
      ({ offset, length }, index) => offset === b.parts[index].offset && length === b.parts[index].length,
    )
  );
}
