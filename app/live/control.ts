import { distance } from 'fastest-levenshtein';
import { InputError } from '../input-error';

export type ControlType =
  | 'integer'
  | 'integer64'
  | 'boolean'
  | 'menu'
  | 'integer-menu'
  | 'bitmask'
  | 'button'
  | 'string'
  | 'array'
  | 'compound';

export type ControlFlag =
  | 'locked'
  | 'read-only'
  | 'inactive'
  | 'slider'
  | 'write-only'
  | 'volatile'
  | 'acts-on-write'
  | 'changes-layout'
  | 'variable-length';

/** A whole number. One that a JavaScript number cannot hold exactly is its decimal digits. */
export type Exact = number | string;

/** A menu's value is its index, and a boolean's is 0 or 1. An area is [width, height]; other structures are bytes. */
export type ControlValue = Exact | readonly Exact[];

export interface Control {
  /** The video node or subdevice that has it. */
  readonly node: string;
  readonly nodeName: string;
  readonly id: number;
  /** As v4l2-ctl spells it, such as "exposure_time_absolute". */
  readonly name: string;
  readonly label: string;
  /** The heading that the driver puts it under. */
  readonly group: string;
  readonly type: ControlType;
  readonly flags: readonly ControlFlag[];
  /** For a string these bound its length, and for an array each element. */
  readonly min: Exact;
  readonly max: Exact;
  readonly step: Exact;
  readonly default: Exact;
  /** Absent where it cannot be read. */
  readonly value?: ControlValue;
  /** Only the indices that exist, so a menu may have holes. */
  readonly menu?: readonly { readonly index: number; readonly label: string }[];
  /** For an array or structure. */
  readonly elements?: { readonly count: number; readonly bytes: number; readonly signed: boolean };
  readonly dimensions?: readonly number[];
}

export type ControlKey = Pick<Control, 'node' | 'id'>;

export function controlName(label: string): string {
  return (label.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('_');
}

export function exact(value: bigint): Exact {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** Whether "reset all" should touch it. */
export function isResettable({ type, flags }: Control): boolean {
  const barred: ControlFlag[] = ['read-only', 'write-only', 'locked', 'acts-on-write'];
  return type !== 'button' && !flags.some((flag) => barred.includes(flag));
}

/** Finds "gain", "0x980913" or "v4l-subdev2:gain". The camera's own control wins over a subdevice's. */
export function findControl(controls: readonly Control[], text: string): Control {
  const colon = text.lastIndexOf(':');
  const [node, name] = [text.slice(0, Math.max(0, colon)), controlName(text.slice(colon + 1))];
  const matches = controls.filter(
    (control) =>
      (control.name === name || control.id === Number(name)) &&
      (node === '' ||
        control.node === node ||
        control.node.endsWith(`/${node}`) ||
        control.nodeName === node),
  );
  if (matches.length === 0) {
    const names = [...new Set(controls.map((control) => control.name))];
    const nearest = names.sort((a, b) => distance(name, a) - distance(name, b)).slice(0, 3);
    const hint = nearest.length > 0 ? `the nearest names are ${nearest.join(', ')}` : 'the device has none';
    throw new InputError(`there is no control "${text}"; ${hint}`);
  }
  if (matches.length === 1 || !matches[0].node.includes('v4l-subdev')) return matches[0];
  const choices = matches.map((each) => `${each.node.split('/').pop()}:${each.name} (${each.nodeName})`);
  throw new InputError(`several subdevices have the control "${text}"; name one of ${choices.join(', ')}`);
}

/** Reads a value as typed: a number, a menu's label, on or off, text, or a list with commas. */
export function parseControlValue(control: Control, text: string): ControlValue {
  if (control.type === 'string') return text;
  if (control.type === 'button') return 1;
  if (control.elements)
    return text
      .split(control.type === 'compound' ? /[,×]|(?<!\b0)x/ : ',')
      .map((part) => parseWhole(control, part));
  const word = controlName(text);
  if (control.type === 'boolean' && /^(on|true|yes|off|false|no)$/.test(word))
    return Number(/^(on|true|yes)$/.test(word));
  if (control.menu && !/^\s*(\d+|0x[\da-f]+)\s*$/i.test(text)) {
    const item = control.menu.find(({ label }) => controlName(label) === word);
    if (!item) throw notInMenu(control, text);
    return item.index;
  }
  return parseWhole(control, text);
}

export function notInMenu({ name, menu = [] }: Control, given: string): InputError {
  const items = menu.map(({ index, label }) => `${index} (${label})`).join(', ');
  return new InputError(`${name} has no item ${given}; its items are ${items}`);
}

export function controlValueText({ type, value, menu }: Control): string {
  if (value === undefined) return '';
  if (typeof value === 'object') return value.join(',');
  if (type === 'bitmask') return `0x${Number(value).toString(16)}`;
  const item = menu?.find(({ index }) => index === value);
  return item ? `${value} (${item.label})` : String(value);
}

function parseWhole({ name }: Control, text: string): Exact {
  const match = /^\s*([-+]?)(\d{1,20}|0x[\da-f]{1,16})\s*$/i.exec(text);
  if (!match) throw new InputError(`${name} takes a whole number, not "${text}"`);
  return exact(match[1] === '-' ? -BigInt(match[2]) : BigInt(match[2]));
}
