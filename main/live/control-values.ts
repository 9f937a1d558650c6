/** Controls between the driver's terms and ours. */
import { InputError } from '../../app/input-error';
import {
  controlName,
  exact,
  notInMenu,
  type Control,
  type ControlFlag,
  type ControlType,
  type ControlValue,
  type Exact,
} from '../../app/live/control';
import { counted } from '../../app/text/numbers';
import type { Result } from '../helper/messages';

type DriverControl = Result<'list-controls'>['controls'][number];
type Elements = NonNullable<Control['elements']>;

export const VOLATILE = 0x80;
const HAS_PAYLOAD = 0x100;
const FLAGS: Record<ControlFlag, number> = {
  locked: 0x2,
  'read-only': 0x4,
  inactive: 0x10,
  slider: 0x20,
  'write-only': 0x40,
  volatile: VOLATILE,
  'acts-on-write': 0x200,
  'changes-layout': 0x400,
  'variable-length': 0x800,
};

const HEADING = 6;
const AREA = 0x106;
const UNSIGNED_ARRAYS = [0x100, 0x101, 0x102];
const PLAIN_TYPES: Partial<Record<number, ControlType>> = {
  1: 'integer',
  2: 'boolean',
  3: 'menu',
  4: 'button',
  5: 'integer64',
  7: 'string',
  8: 'bitmask',
  9: 'integer-menu',
};

export function decodeControls(listed: readonly DriverControl[], node: string, nodeName: string): Control[] {
  const classOf = (id: number): number => id >>> 16;
  const headings = new Map(
    listed.filter(({ type }) => type === HEADING).map(({ id, label }) => [classOf(id), label]),
  );
  return listed
    .filter(({ type }) => type !== HEADING)
    .map((control) => ({
      node,
      nodeName,
      ...decodeControl(control),
      group: headings.get(classOf(control.id)) ?? '',
    }));
}

function decodeControl(control: DriverControl): Omit<Control, 'node' | 'nodeName' | 'group'> {
  const { id, label, menu, dimensions } = control;
  const { type, elements } = shapeOf(control);
  const whole = (digits: string): Exact =>
    exact(type === 'bitmask' ? BigInt.asUintN(32, BigInt(digits)) : BigInt(digits));
  const value = control.value === undefined ? decodePayload(control.payload, elements) : whole(control.value);
  return {
    id,
    name: controlName(label),
    label,
    type,
    flags: (Object.keys(FLAGS) as ControlFlag[]).filter((flag) => control.flags & FLAGS[flag]),
    min: whole(control.min),
    max: whole(control.max),
    step: whole(control.step),
    default: whole(control.default),
    value,
    ...(!elements && { menu }),
    ...(elements && { elements, dimensions }),
  };
}

/** The payload flag decides, not the type: a plain integer can be an array. */
function shapeOf({
  type,
  flags,
  elements,
  elementBytes,
  dimensions,
}: DriverControl): Pick<Control, 'type' | 'elements'> {
  const plain = PLAIN_TYPES[type];
  if (!(flags & HAS_PAYLOAD) || (plain === 'string' && dimensions.length === 0))
    return { type: plain ?? 'integer' };
  const count = Math.max(elements, dimensions[0] ?? 0);
  if (type === AREA) return { type: 'compound', elements: { count: 2 * count, bytes: 4, signed: false } };
  const holdsNumbers = UNSIGNED_ARRAYS.includes(type) || (plain !== undefined && plain !== 'string');
  if (holdsNumbers && [1, 2, 4, 8].includes(elementBytes))
    return {
      type: 'array',
      elements: { count, bytes: elementBytes, signed: plain?.startsWith('integer') ?? false },
    };
  return { type: 'compound', elements: { count: count * elementBytes, bytes: 1, signed: false } };
}

function decodePayload(
  payload: string | undefined,
  elements: Elements | undefined,
): ControlValue | undefined {
  if (payload === undefined) return undefined;
  const bytes = Buffer.from(payload, 'hex');
  if (!elements) return bytes.toString().split('\0')[0];
  const size = elements.bytes;
  return Array.from({ length: Math.floor(bytes.length / size) }, (_, index) => {
    const bits = BigInt(
      `0x${bytes
        .subarray(index * size, (index + 1) * size)
        .reverse()
        .toString('hex')}`,
    );
    return exact(elements.signed ? BigInt.asIntN(8 * size, bits) : bits);
  });
}

/** The word that the helper's set-control takes. Clamping to the range is left to the driver. */
export function encodeControlValue(control: Control, value: ControlValue): string {
  const { name, type, elements, menu, min, max } = control;
  if (type === 'string') {
    const bytes = Buffer.from(String(value));
    if (bytes.length < Number(min) || bytes.length > Number(max))
      throw new InputError(`${name} takes ${min} to ${max} bytes of text, not ${bytes.length}`);
    return `${bytes.toString('hex')}00`;
  }
  if (elements) return encodeElements(control, elements, typeof value === 'object' ? value : [value]);
  const number = wholeNumber(control, value, type === 'integer64' ? 64 : 32, type !== 'bitmask');
  if (menu && !menu.some(({ index }) => index === Number(number))) throw notInMenu(control, String(number));
  return String(number);
}

/** One number fills a whole array. */
function encodeElements(
  control: Control,
  { count, bytes, signed }: Elements,
  values: readonly Exact[],
): string {
  const isVariable = control.flags.includes('variable-length');
  const fills = values.length === 1 && control.type === 'array' && !isVariable && count <= 2 ** 18;
  const all = fills ? Array<Exact>(count).fill(values[0]) : values;
  if (isVariable ? all.length < 1 || all.length > count : all.length !== count)
    throw new InputError(
      `${control.name} takes ${isVariable ? 'up to ' : ''}${counted(count, 'number')}, not ${all.length}`,
    );
  const littleEndian = (value: Exact): string => {
    const buffer = Buffer.alloc(8);
    buffer.writeBigUInt64LE(BigInt.asUintN(64, wholeNumber(control, value, 8 * bytes, signed)));
    return buffer.toString('hex', 0, bytes);
  };
  return all.map(littleEndian).join('');
}

function wholeNumber({ name }: Control, value: ControlValue, bits: number, signed: boolean): bigint {
  if (!/^-?\d{1,20}$/.test(String(value)))
    throw new InputError(`${name} takes a whole number, not "${value}"`);
  const number = BigInt(String(value));
  if (number !== (signed ? BigInt.asIntN(bits, number) : BigInt.asUintN(bits, number)))
    throw new InputError(
      `${number} does not fit ${name}, which is ${signed ? 'a signed' : 'an unsigned'} ${bits}-bit number`,
    );
  return number;
}
