import type { LayoutRequest } from '../layout/layout';

/** V4L2's field orders. Where `interlaced` or `mixed` is all that is said, which field is older is not known. */
export const FIELD_ORDERS = [
  'progressive',
  'top',
  'bottom',
  'interlaced',
  'sequential-tb',
  'sequential-bt',
  'alternate',
  'interlaced-tb',
  'interlaced-bt',
  'mixed',
] as const;
export type FieldOrder = (typeof FIELD_ORDERS)[number];

export const CHROMA_SITINGS = ['centred', 'left', 'top-left'] as const;
export type ChromaSiting = (typeof CHROMA_SITINGS)[number];

export interface Ratio {
  readonly numerator: number;
  readonly denominator: number;
}

/** How a source says that it should be played and shown. None of it changes which byte is which sample. */
export interface Suggestions {
  /** Frames a second. */
  readonly frameRate?: Ratio;
  /** A pixel's width over its height. */
  readonly pixelAspect?: Ratio;
  readonly chromaSiting?: ChromaSiting;
  readonly fieldOrder?: FieldOrder;
}

/** What one witness (a header, a sidecar, a driver's report or a name) says about some frames. Plain data. */
export interface LayoutHint {
  readonly request: LayoutRequest;
  readonly suggestions: Suggestions;
  /** What the user should hear about it. */
  readonly notes: readonly string[];
}

/** Undefined unless both are positive whole numbers, since headers write 0:0 for "unknown". */
export function ratioOf(numerator: number, denominator: number): Ratio | undefined {
  const isValid = [numerator, denominator].every((value) => Number.isSafeInteger(value) && value > 0);
  return isValid ? { numerator, denominator } : undefined;
}

/** The simplest fraction that gives the rate, such as 25:2 or 30000:1001. One is found within a million tries. */
export function rateAsRatio(rate: number): Ratio {
  let denominator = 1;
  while (Math.abs(rate * denominator - Math.round(rate * denominator)) > 1e-6) denominator++;
  return { numerator: Math.round(rate * denominator), denominator };
}
