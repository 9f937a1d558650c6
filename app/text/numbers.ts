import { InputError } from '../input-error';

/** Reads a whole number in decimal or, after 0x, in hex. `what` names the value in the error. */
export function parseCount(text: string, what: string): number {
  const trimmed = text.trim();
  const value = /^(\d+|0x[\da-f]+)$/i.test(trimmed) ? Number(trimmed) : NaN;
  if (Number.isNaN(value))
    throw new InputError(`${what} "${text}" is not a whole number, such as 2048 or 0x800`);
  if (!Number.isSafeInteger(value)) throw new InputError(`${what} ${trimmed} is too large`);
  return value;
}

/** Reads "2048,,1024". An empty place is left to its default. */
export function parseCountList(text: string, what: string): (number | undefined)[] {
  return text.split(',').map((part) => (part.trim() === '' ? undefined : parseCount(part, what)));
}

export function parseDecimal(text: string, what: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text.trim()))
    throw new InputError(`${what} "${text}" is not a number, such as 1.5`);
  return Number(text);
}

export function parseSize(text: string): { width: number; height: number } {
  const match = /^\s*(0x[\da-f]+|\d+)\s*[x×]\s*(0x[\da-f]+|\d+)\s*$/i.exec(text);
  if (!match) throw new InputError(`size "${text}" is not WIDTHxHEIGHT, such as 1920x1080`);
  return { width: parseCount(match[1], 'width'), height: parseCount(match[2], 'height') };
}

export function parsePoint(text: string): { x: number; y: number } {
  const parts = text.split(',');
  if (parts.length !== 2) throw new InputError(`position "${text}" is not X,Y, such as 412,96`);
  return { x: parseCount(parts[0], 'x'), y: parseCount(parts[1], 'y') };
}

export function parseRegion(text: string): { x: number; y: number; width: number; height: number } {
  const parts = text.split(',');
  if (parts.length !== 4) throw new InputError(`region "${text}" is not X,Y,W,H, such as 100,50,640,480`);
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((what, index) =>
    parseCount(parts[index], what),
  );
  return { x, y, width, height };
}

export function hexDigits(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

export function hex(value: number, digits = 1): string {
  return `0x${hexDigits(value, digits)}`;
}

/** "1,849,098,240". Done by hand since Intl adds to the command line's start-up time. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 frame", "99 frames". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/**
 * The same whole number. One that came from a list which also held fractions stays a boxed float in V8, as does all that
 * is worked out from it, and then makes a slow index until the code has been optimised.
 */
export function unboxed(wholeNumber: number): number {
  return Math.trunc(wholeNumber);
}

export function alignUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
