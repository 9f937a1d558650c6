/** A seeded generator (xorshift32) of numbers from 0 up to 1. */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

export function noise(length: number, seed = 1): Uint8Array {
  const random = seededRandom(seed);
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) bytes[index] = random() * 256;
  return bytes;
}

/** A copy with a few bytes changed, dropped or repeated, and perhaps cut short. */
export function mutated(bytes: Uint8Array, seed: number): Uint8Array {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const copy = [...bytes];
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(copy.length);
    const inserts = [
      [],
      [below(256)],
      [48 + below(10)],
      [...Buffer.from('99999999999')],
      copy.slice(at, at + 20),
    ];
    copy.splice(at, below(3), ...inserts[below(inserts.length)]);
  }
  return Uint8Array.from(below(4) === 0 ? copy.slice(0, below(copy.length)) : copy);
}
