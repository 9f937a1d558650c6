/** Shuffles that x86 and ARM have short forms for. Any other pattern costs a table as well. */

export function zipLow8(a: v128, b: v128): v128 {
  return v128.shuffle<u8>(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

export function zipHigh8(a: v128, b: v128): v128 {
  return v128.shuffle<u8>(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

export function zipLow16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

export function zipHigh16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

export function zipLow32(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 0, 4, 1, 5);
}

export function zipHigh32(a: v128, b: v128): v128 {
  return v128.shuffle<u32>(a, b, 2, 6, 3, 7);
}

/** Stores 16 pixels from a vector of bytes for each channel. */
export function storeRgba(out: usize, red: v128, green: v128, blue: v128, alpha: v128): void {
  const redGreenLow = zipLow8(red, green);
  const blueAlphaLow = zipLow8(blue, alpha);
  v128.store(out, zipLow16(redGreenLow, blueAlphaLow));
  v128.store(out, zipHigh16(redGreenLow, blueAlphaLow), 16);
  const redGreenHigh = zipHigh8(red, green);
  const blueAlphaHigh = zipHigh8(blue, alpha);
  v128.store(out, zipLow16(redGreenHigh, blueAlphaHigh), 32);
  v128.store(out, zipHigh16(redGreenHigh, blueAlphaHigh), 48);
}

/** Adding 1.5 * 2^23 leaves the rounded value in a float's low bits, far quicker than a saturating conversion. */
export function nearestWhole(floats: v128): v128 {
  const shift = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(floats, shift), shift);
}
