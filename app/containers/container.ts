import type { LayoutHint } from '../hints/hint';
import type { ByteSource } from '../storage/byte-source';
import type { Framing } from '../storage/storage';

/** A file with headers of its own, and what they say. */
export interface Container extends LayoutHint {
  readonly framing: Framing;
  /** Where the file's own bytes are not samples (PNG, or PGM in plain text), the samples that stand in for them. */
  readonly decoded?: ByteSource;
  /** Why the header gives no layout. It stops only a user who gave none either. */
  readonly fault?: string;
}

/** A container whose header cannot be used, so that its bytes are read like any dump's. */
export function faultyContainer(fault: string): Container {
  return { request: {}, suggestions: {}, notes: [], framing: { kind: 'contiguous' }, fault };
}
