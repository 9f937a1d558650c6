/** From rows of levels to pixels. */
import { nearestWhole, storeRgba, zipHigh16, zipHigh32, zipLow16, zipLow32 } from './lanes';

export function packRgba8Row(red: usize, green: usize, blue: usize, out: usize, count: usize): void {
  const top = f32x4.splat(255);
  for (let at: usize = 0; at < count * 4; at += 64)
    storeRgba(
      out + at,
      bytesOf(red + at, top),
      bytesOf(green + at, top),
      bytesOf(blue + at, top),
      i8x16.splat(-1),
    );
}

export function packRgba16Row(red: usize, green: usize, blue: usize, out: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 32, out += 64) {
    const reds = wordsOf(red + at);
    const greens = wordsOf(green + at);
    const blues = wordsOf(blue + at);
    storeWordPairs(out, zipLow16(reds, greens), zipLow16(blues, i8x16.splat(-1)));
    storeWordPairs(out + 32, zipHigh16(reds, greens), zipHigh16(blues, i8x16.splat(-1)));
  }
}

export function reorderRow(pixels: usize, order: usize, pixelBytes: usize, out: usize, count: usize): void {
  const picks = v128.load(order);
  for (const end = pixels + 4 * count; pixels < end; pixels += 16, out += 4 * pixelBytes)
    v128.store(out, i8x16.swizzle(v128.load(pixels), picks));
}

function storeWordPairs(out: usize, redGreen: v128, blueAlpha: v128): void {
  v128.store(out, zipLow32(redGreen, blueAlpha));
  v128.store(out, zipHigh32(redGreen, blueAlpha), 16);
}

function bytesOf(levels: usize, top: v128): v128 {
  return i8x16.narrow_i16x8_u(
    i16x8.narrow_i32x4_s(codesOf(v128.load(levels), top), codesOf(v128.load(levels, 16), top)),
    i16x8.narrow_i32x4_s(codesOf(v128.load(levels, 32), top), codesOf(v128.load(levels, 48), top)),
  );
}

function wordsOf(levels: usize): v128 {
  const top = f32x4.splat(65535);
  const floor = f32x4.splat(0);
  return i16x8.narrow_i32x4_u(
    codesOf(f32x4.pmax(v128.load(levels), floor), top),
    codesOf(f32x4.pmax(v128.load(levels, 16), floor), top),
  );
}

function codesOf(levels: v128, top: v128): v128 {
  return nearestWhole(f32x4.mul(levels, top));
}
