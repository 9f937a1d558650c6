/** Full-range RGB of up to 8 bits a channel, straight to RGBA. */
import { storeRgba } from './lanes';

export function rgbBytesRow(pixels: usize, order: usize, pixelBytes: usize, out: usize, count: usize): void {
  const picks = v128.load(order);
  const alpha = i32x4.splat(0xff000000);
  for (const end = out + 4 * count; out < end; pixels += 4 * pixelBytes, out += 16)
    v128.store(out, v128.or(i8x16.swizzle(v128.load(pixels), picks), alpha));
}

export function rgbFieldsRow(pixels: usize, fields: usize, out: usize, count: usize): void {
  for (const end = pixels + 2 * count; pixels < end; pixels += 32, out += 64) {
    const left = v128.load(pixels);
    const right = v128.load(pixels, 16);
    const red = inline.always(fieldBytes(left, right, fields));
    const green = inline.always(fieldBytes(left, right, fields + 48));
    const blue = inline.always(fieldBytes(left, right, fields + 96));
    inline.always(storeRgba(out, red, green, blue, i8x16.splat(-1)));
  }
}

/** `field` holds a vector each of the shift, the mask, and 255 * 256 over the highest code. */
function fieldBytes(left: v128, right: v128, field: usize): v128 {
  const shift = load<u16>(field);
  const mask = v128.load(field, 16);
  const gain = v128.load(field, 32);
  const scaledLeft = i16x8.mul(v128.and(i16x8.shr_u(left, shift), mask), gain);
  const scaledRight = i16x8.mul(v128.and(i16x8.shr_u(right, shift), mask), gain);
  return i8x16.narrow_i16x8_u(topByteRounded(scaledLeft), topByteRounded(scaledRight));
}

function topByteRounded(words: v128): v128 {
  return i16x8.avgr_u(i16x8.shr_u(words, 7), i16x8.splat(0));
}
