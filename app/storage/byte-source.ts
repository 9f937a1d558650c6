/** Anything whose bytes can be read by offset: a local or remote file, or the generator. Never written to. */
export interface ByteSource {
  /** For messages and labels. */
  readonly name: string;
  readonly size: number;
  /** Fills `into` from `offset`. Returns the count, which falls short only at the end. */
  read(into: Uint8Array, offset: number): Promise<number>;
  close(): Promise<void>;
}

export function memorySource(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    async read(into, offset) {
      const part = bytes.subarray(offset, offset + into.length);
      into.set(part);
      return part.length;
    },
    async close() {},
  };
}

/** Up to `length` bytes from `offset`, in a new array. */
export async function readRange(source: ByteSource, offset: number, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - offset)));
  return bytes.subarray(0, await source.read(bytes, offset));
}
