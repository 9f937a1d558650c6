import { alignUp } from '../text/numbers';

/** Each type's number, and the bytes of one word. A ratio takes two words. */
const TYPES = {
  byte: { code: 1, wordBytes: 1 },
  ascii: { code: 2, wordBytes: 1 },
  short: { code: 3, wordBytes: 2 },
  long: { code: 4, wordBytes: 4 },
  ratio: { code: 5, wordBytes: 4 },
  'signed-ratio': { code: 10, wordBytes: 4 },
};
/** "II", 42, and where the directory is: straight after these. */
const FILE_START = [0x49, 0x49, 42, 0, 8, 0, 0, 0];
const STRIP_OFFSETS = 273;
const ENTRY_BYTES = 12;
/** Values of up to so many bytes sit in their entry, and the rest after the directory. */
const INLINE_BYTES = 4;
const DENOMINATOR = 1_000_000;

export type TiffField = readonly [tag: number, type: keyof typeof TYPES, values: readonly number[]];

/** All of a little-endian TIFF that comes before its one strip. */
export function tiffHeader(fields: readonly TiffField[]): Uint8Array {
  const withStripAt = (offset: number): number[] =>
    headerBytes([...fields, [STRIP_OFFSETS, 'long', [offset]]]);
  const header = new Uint8Array(alignUp(withStripAt(0).length, 16));
  header.set(withStripAt(header.length));
  return header;
}

function headerBytes(fields: readonly TiffField[]): number[] {
  const nextDirectory = littleEndian(0, 4);
  const directory = littleEndian(fields.length, 2);
  const spillStart =
    FILE_START.length + directory.length + ENTRY_BYTES * fields.length + nextDirectory.length;
  const spilled: number[] = [];
  for (const field of fields.toSorted(([a], [b]) => a - b)) {
    const [tag, type, values] = field;
    const bytes = valueBytes(field);
    directory.push(
      ...littleEndian(tag, 2),
      ...littleEndian(TYPES[type].code, 2),
      ...littleEndian(values.length, 4),
    );
    if (bytes.length <= INLINE_BYTES) directory.push(...padded(bytes, INLINE_BYTES));
    else {
      directory.push(...littleEndian(spillStart + spilled.length, 4));
      spilled.push(...padded(bytes, alignUp(bytes.length, 2)));
    }
  }
  return [...FILE_START, ...directory, ...nextDirectory, ...spilled];
}

function valueBytes([, type, values]: TiffField): number[] {
  const isRatio = type === 'ratio' || type === 'signed-ratio';
  const words = isRatio ? values.flatMap((value) => [Math.round(value * DENOMINATOR), DENOMINATOR]) : values;
  return words.flatMap((word) => littleEndian(word, TYPES[type].wordBytes));
}

function littleEndian(value: number, length: number): number[] {
  return Array.from({ length }, (_, byte) => (value >> (8 * byte)) & 0xff);
}

function padded(bytes: readonly number[], length: number): number[] {
  return Array.from({ length }, (_, at) => bytes[at] ?? 0);
}
