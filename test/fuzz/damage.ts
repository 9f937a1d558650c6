/** Good input with a few things wrong, which reaches further into a parser than noise does. */
import fc from 'fast-check';

/** Around zero, the limits of a layout, and the widths of integers. */
export const EDGES = [0, 1, 2, 3, 7, 255, 256, 32_768, 32_769, 65_535, 65_536, 2 ** 30, 2 ** 31, 2 ** 32 - 1];
const NUMERALS = [...EDGES.map(String), '-1', '1.5', '1e9', '0x10', '007', String(2 ** 53), '9'.repeat(400)];
const SEPARATORS = ['\0', '\n', '\r\n', ' ', '\t', '\xff', '\x1b[0m', 'constructor', '__proto__'];

const place = fc
  .noBias(fc.nat(9999))
  .map((number) => (length: number) => Math.floor((number / 1e4) * length));

/** One of `samples` after a few edits. Each character stands for a byte. `words` are those of its grammar. */
export function damaged(samples: readonly (string | Buffer)[], words: readonly string[] = []) {
  const insert = fc.oneof(
    fc.constantFrom('', ...SEPARATORS, ...words),
    fc.nat(255).map((byte) => String.fromCharCode(byte)),
  );
  const edit = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(place, fc.nat(4), insert).map(splice) },
    { weight: 3, arbitrary: fc.tuple(place, fc.constantFrom(...NUMERALS)).map(renumber) },
    { weight: 2, arbitrary: fc.tuple(place, fc.nat(60), fc.constantFrom(0, 2, 3, 40)).map(repeat) },
    place.map((at) => (text: string) => text.slice(0, at(text.length))),
  );
  const texts = samples.map((sample) => Buffer.from(sample).toString('latin1'));
  return fc
    .tuple(fc.noBias(fc.constantFrom(...texts)), fc.array(edit, { minLength: 1, maxLength: 4 }))
    .map(([text, edits]) => edits.reduce((edited, apply) => apply(edited), text));
}

export const bytesOf = (text: string) => Buffer.from(text, 'latin1');

const splice =
  ([at, dropped, inserted]) =>
  (text: string) =>
    text.slice(0, at(text.length)) + inserted + text.slice(at(text.length) + dropped);

const repeat =
  ([at, length, times]) =>
  (text: string) =>
    splice([at, length, text.slice(at(text.length), at(text.length) + length).repeat(times)])(text);

const renumber =
  ([at, numeral]) =>
  (text: string) => {
    let countdown = at(text.match(/\d+/g)?.length ?? 0);
    return text.replace(/\d+/g, (digits) => (countdown-- === 0 ? numeral : digits));
  };

const STRANGERS = [null, true, -1, 0.5, 1e300, '', 'constructor', [], {}, [[]]];

/** A copy of some JSON with a few values changed: most for others of their type, which get past a validator. */
export function altered(sample: unknown) {
  const paths = pathsIn(sample);
  const change = fc.tuple(
    fc.noBias(fc.constantFrom(...paths)),
    fc.noBias(fc.oneof(fc.constantFrom(...EDGES), fc.nat(40))),
    fc.noBias(fc.option(fc.constantFrom(undefined, ...STRANGERS), { nil: 'alike', freq: 2 })),
  );
  return fc.array(change, { minLength: 1, maxLength: 3 }).map((changes) => {
    const copy = structuredClone(sample);
    for (const [path, number, stranger] of changes) {
      const [holder, key] = [path.slice(0, -1).reduce((value, step) => value?.[step], copy), path.at(-1)];
      if (typeof holder === 'object' && holder !== null)
        holder[key] = stranger === 'alike' ? alike(holder[key], number) : structuredClone(stranger);
    }
    return copy;
  });
}

function alike(value: unknown, number: number) {
  if (Array.isArray(value)) return Array.from({ length: number % 10 }, (_, at) => value[at % value.length]);
  if (typeof value === 'string') return number % 2 ? String(number) : value.slice(0, number);
  return typeof value === 'boolean' ? !value : number;
}

function pathsIn(value: unknown): string[][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    [key],
    ...pathsIn(inner).map((path) => [key, ...path]),
  ]);
}
