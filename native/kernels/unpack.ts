/** From stored bytes to rows of floats, for any coding. app/convert/unpack-plan.ts explains the terms. */

const TERM_BYTES = 80;
// Four vectors, then four whole numbers.
const ORDER = 0;
const FLIP = 16;
const MASK = 32;
const WEIGHT = 48;
const SOURCE_OFFSET = 64;
const QUAD = 68;
const IS_FIRST = 72;
const IS_LAST = 76;

export function unpackRow(
  source: usize,
  periodBytes: usize,
  out: usize,
  periodPixels: usize,
  periods: usize,
  terms: usize,
  termCount: usize,
  scale: usize,
): void {
  const start = v128.load(scale);
  const step = periodPixels * 4;
  const termsEnd = terms + termCount * TERM_BYTES;
  for (let term = terms; term < termsEnd; term += TERM_BYTES) {
    const order = v128.load(term, ORDER);
    const flip = v128.load(term, FLIP);
    const mask = v128.load(term, MASK);
    const weight = v128.load(term, WEIGHT);
    const next = term + TERM_BYTES;
    const isPair =
      load<i32>(term, IS_FIRST) &&
      !load<i32>(term, IS_LAST) &&
      next < termsEnd &&
      load<u32>(next, QUAD) === load<u32>(term, QUAD);
    const gain = load<i32>(isPair ? next : term, IS_LAST) ? v128.load(scale, 16) : f32x4.splat(1);
    let from = source + load<u32>(term, SOURCE_OFFSET);
    let to = out + load<u32>(term, QUAD) * 16;
    const end = to + periods * step;
    if (isPair) {
      // Both in one pass, as for the top bytes and the low bits of MIPI's packings.
      const apart = load<u32>(next, SOURCE_OFFSET) - load<u32>(term, SOURCE_OFFSET);
      const nextOrder = v128.load(next, ORDER);
      const nextFlip = v128.load(next, FLIP);
      const nextMask = v128.load(next, MASK);
      const nextWeight = v128.load(next, WEIGHT);
      for (; to < end; from += periodBytes, to += step) {
        const sum = f32x4.add(start, gather(from, order, flip, mask, weight));
        const rest = gather(from + apart, nextOrder, nextFlip, nextMask, nextWeight);
        v128.store(to, f32x4.mul(f32x4.add(sum, rest), gain));
      }
      term = next;
    } else if (load<i32>(term, IS_FIRST)) {
      for (; to < end; from += periodBytes, to += step)
        v128.store(to, f32x4.mul(f32x4.add(start, gather(from, order, flip, mask, weight)), gain));
    } else {
      for (; to < end; from += periodBytes, to += step)
        v128.store(to, f32x4.mul(f32x4.add(v128.load(to), gather(from, order, flip, mask, weight)), gain));
    }
  }
}

/** WebAssembly cannot shift each lane by its own amount, but a float times a power of two is as exact. */
function gather(from: usize, order: v128, flip: v128, mask: v128, weight: v128): v128 {
  const bits = v128.and(v128.xor(i8x16.swizzle(v128.load(from), order), flip), mask);
  return f32x4.mul(f32x4.convert_i32x4_s(bits), weight);
}

export function detileRow(source: usize, offsets: usize, tiles: usize, tileBytes: usize, out: usize): void {
  for (const end = offsets + 4 * tiles; offsets < end; offsets += 4, out += tileBytes) {
    const tile = source + load<u32>(offsets);
    // What a copy takes beyond a narrow tile, the next tile overwrites.
    v128.store(out, v128.load(tile));
    for (let at: usize = 16; at < tileBytes; at += 16) v128.store(out + at, v128.load(tile + at));
  }
}
