import type { ByteRange, Layout } from '../layout/layout';

/** One frame's bytes, as stored. */
export interface Frame {
  readonly layout: Layout;
  /** `layout.frameSize` long, with zeros where bytes are missing. */
  readonly bytes: Uint8Array;
  /** What the source did not deliver, in rising order: the end of a cut file, or of a short buffer. */
  readonly missing: readonly ByteRange[];
}

export function isMissing({ missing }: Pick<Frame, 'missing'>, frameOffset: number): boolean {
  return missing.some(({ start, end }) => frameOffset >= start && frameOffset < end);
}

/** The parts of the first `length` bytes that none of the `present` ranges covers. */
export function rangesBetween(present: readonly ByteRange[], length: number): ByteRange[] {
  const between: ByteRange[] = [];
  let reached = 0;
  for (const { start, end } of [...present].sort((a, b) => a.start - b.start)) {
    if (Math.min(start, length) > reached) between.push({ start: reached, end: Math.min(start, length) });
    reached = Math.max(reached, end);
  }
  return reached < length ? [...between, { start: reached, end: length }] : between;
}
