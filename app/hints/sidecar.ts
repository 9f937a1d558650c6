/** Reads FILE.layout.json, or what `layout --json` prints. Fields that we do not know are ignored. */
import * as z from 'zod/mini';
import { MATRICES, RANGES } from '../colour/colour';
import { ENDIANS, PACKINGS } from '../formats/coding';
import { InputError } from '../input-error';
import { SIDECAR_VERSION } from '../layout/json';
import { LONGEST_FORMAT_NAME, MAX_PLANES, type LayoutRequest, type PerPlane } from '../layout/layout';
import { withoutBlanks } from '../layout/request';
import { excerpt } from '../text/decode';
import { parseLenientJson } from '../text/lenient-json';
import { grouped } from '../text/numbers';
import { CHROMA_SITINGS, FIELD_ORDERS, type LayoutHint } from './hint';

const FORMAT_NAME = 'the name of a format';
const WHOLE = 'a whole number of 0 or more';
/** Typed by hand, a number may come in quotes, which is also the only way to write one in hex. */
const count = z.pipe(
  z.transform((value) =>
    typeof value === 'string' && /^\s*(\d+|0x[\da-f]+)\s*$/i.test(value) ? Number(value) : value,
  ),
  z.int(WHOLE).check(z.gte(0, WHOLE)),
);
const choice = <const T extends readonly string[]>(choices: T): z.ZodMiniType<T[number]> =>
  z.pipe(
    z.transform((value) => (typeof value === 'string' ? value.trim().toLowerCase() : value)),
    z.enum(choices, `one of ${choices.join(', ')}`),
  );
const given = <T>(schema: z.ZodMiniType<T>): z.ZodMiniType<T | undefined> =>
  z.pipe(
    z.nullish(schema),
    z.transform((value) => value ?? undefined),
  );
/** A suggestion that cannot be read is dropped with a note, since the layout does not need it. */
const suggested = <T>(schema: z.ZodMiniType<T>): z.ZodMiniType<T | undefined> =>
  z.catch(z.optional(schema), undefined);
const positive = count.check(z.refine((value) => value > 0));
const ratio = z.object({ numerator: positive, denominator: positive });

const PLANE = z.object({ offset: given(count), stride: given(count), rows: given(count) }, 'an object');
const LAYOUT = z.object({
  format: z.string(FORMAT_NAME).check(z.maxLength(LONGEST_FORMAT_NAME, FORMAT_NAME)),
  width: given(count),
  height: given(count),
  skip: given(count),
  frameSize: given(count),
  matrix: given(choice(MATRICES)),
  range: given(choice(RANGES)),
  bits: given(count),
  shift: given(count),
  endian: given(choice(ENDIANS)),
  packing: given(choice(PACKINGS)),
  planes: given(z.array(PLANE, 'a list of planes')),
});
const SUGGESTIONS = z.object({
  frameRate: suggested(ratio),
  pixelAspect: suggested(ratio),
  chromaSiting: suggested(choice(CHROMA_SITINGS)),
  fieldOrder: suggested(choice(FIELD_ORDERS)),
});

export function parseSidecar(text: string): LayoutHint {
  const fields = sidecarFields(text);
  // Before the validator, which would describe every one of a million faults.
  if (Array.isArray(fields.planes) && fields.planes.length > MAX_PLANES)
    throw new InputError(
      `it lists ${grouped(fields.planes.length)} planes, and no format has over ${MAX_PLANES}`,
    );
  const parsed = LAYOUT.safeParse(fields, { reportInput: true });
  if (!parsed.success) {
    const [{ path, message, input }] = parsed.error.issues;
    const field = `"${path.join('.')}"`;
    if (input === undefined) throw new InputError(`it has no ${field}, which must be ${message}`);
    throw new InputError(`its ${field} is ${quoted(input)}, not ${message}`);
  }
  const { planes, ...frame } = parsed.data;
  const each = (field: 'offset' | 'stride' | 'rows'): PerPlane | undefined =>
    planes?.some((plane) => plane[field] !== undefined) ? planes.map((plane) => plane[field]) : undefined;
  const request = withoutBlanks({
    ...frame,
    strides: each('stride'),
    rows: each('rows'),
    offsets: each('offset'),
  });
  const suggestions = SUGGESTIONS.parse(fields);
  return { request, suggestions, notes: [...halfSizeNotes(request), ...unreadNotes(fields, suggestions)] };
}

function halfSizeNotes({ width, height }: LayoutRequest): string[] {
  if ((width === undefined) === (height === undefined)) return [];
  return [`the sidecar gives only half of the size, with no "${width === undefined ? 'width' : 'height'}"`];
}

function unreadNotes(fields: Record<string, unknown>, read: Record<string, unknown>): string[] {
  return Object.keys(SUGGESTIONS.shape)
    .filter((field) => (fields[field] ?? null) !== null && read[field] === undefined)
    .map((field) => `the sidecar's "${field}" is not in a form that is known, and is ignored`);
}

/** Every field of a sidecar, unchecked but for its version. */
export function sidecarFields(text: string): Record<string, unknown> {
  const fields = parseLenientJson(text);
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields))
    throw new InputError('it is JSON, but not an object with a layout');
  const version = 'version' in fields ? fields.version : SIDECAR_VERSION;
  const number = count.safeParse(version ?? SIDECAR_VERSION).data;
  if (!number) throw new InputError(`its "version" is ${quoted(version)}, not a whole number from 1`);
  if (number > SIDECAR_VERSION)
    throw new InputError(
      `it is version ${number}, and this Stridescope reads up to version ${SIDECAR_VERSION}; a newer one is needed`,
    );
  return fields as Record<string, unknown>;
}

function quoted(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return excerpt(JSON.stringify(value));
}
