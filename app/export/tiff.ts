import { alignUp } from '../text/numbers';

/** Each type's number, and the bytes of one value. */
const TYPES = {
  byte: [1, 1],
  ascii: [2, 1],
  short: [3, 2],
  long: [4, 4],
  ratio: [5, 8],
  'signed-ratio': [10, 8],
} as const;
const STRIP_OFFSETS = 273;
const DIRECTORY_START = 8;
const ENTRY_BYTES = 12;
const DENOMINATOR = 1_000_000;

export type TiffField = readonly [tag: number, type: keyof typeof TYPES, values: readonly number[]];

/** All of a little-endian TIFF that comes before its one strip. */
export function tiffHeader(fields: readonly TiffField[]): Uint8Array {
  const bytesOf = ([, type, values]: TiffField): number => TYPES[type][1] * values.length;
  // Values of up to four bytes sit in their entry, and the rest after the directory.
  const spilled = (field: TiffField): number => (bytesOf(field) > 4 ? alignUp(bytesOf(field), 2) : 0);
  let spill = DIRECTORY_START + 2 + ENTRY_BYTES * (fields.length + 1) + 4;
  const length = alignUp(
    fields.reduce((sum, field) => sum + spilled(field), spill),
    16,
  );
  const all = [...fields, [STRIP_OFFSETS, 'long', [length]] as const].sort(([a], [b]) => a - b);

  const header = new Uint8Array(length);
  const put = (at: number, bytes: number, value: number): void => {
    for (let byte = 0; byte < bytes; byte++) header[at + byte] = value >> (8 * byte);
  };
  header.set([0x49, 0x49, 42, 0, DIRECTORY_START]);
  put(DIRECTORY_START, 2, all.length);
  all.forEach((field, index) => {
    const [tag, type, values] = field;
    const [code, size] = TYPES[type];
    const entry = DIRECTORY_START + 2 + ENTRY_BYTES * index;
    put(entry, 2, tag);
    put(entry + 2, 2, code);
    put(entry + 4, 4, values.length);
    if (spilled(field)) put(entry + 8, 4, spill);
    const words =
      size === 8 ? values.flatMap((value) => [Math.round(value * DENOMINATOR), DENOMINATOR]) : values;
    const wordBytes = Math.min(size, 4);
    words.forEach((word, place) =>
      put((spilled(field) ? spill : entry + 8) + place * wordBytes, wordBytes, word),
    );
    spill += spilled(field);
  });
  return header;
}
