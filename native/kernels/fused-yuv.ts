/** 8-bit YUV with one chroma pair for two pixels, straight to RGBA, in 16-bit lanes with 6 fraction bits. */
import { storeRgba, zipHigh8, zipLow8 } from './lanes';

// The vectors that app/convert/fused-rows.ts writes at `constants`.
const LUMA_GAIN = 0;
const BIAS = 16;
const CR_TO_RED = 32;
const CB_TO_GREEN = 48;
const CR_TO_GREEN = 64;
const CB_TO_BLUE = 80;
const BYTE_ORDER = 96;

export function planar422Row(
  luma: usize,
  cb: usize,
  cr: usize,
  out: usize,
  count: i32,
  constants: usize,
): void {
  const zero = i8x16.splat(0);
  for (const end = luma + count; luma < end; luma += 16, cb += 8, cr += 8, out += 64) {
    const blue = zipLow8(zero, v128.load64_zero(cb));
    const red = zipLow8(zero, v128.load64_zero(cr));
    convertBlock(v128.load(luma), blue, red, out, constants);
  }
}

export function semiPlanar422Row(
  luma: usize,
  chroma: usize,
  crFirst: bool,
  out: usize,
  count: i32,
  constants: usize,
): void {
  for (const end = luma + count; luma < end; luma += 16, chroma += 16, out += 64) {
    const pairs = v128.load(chroma);
    const first = i16x8.shl(pairs, 8);
    const second = i16x8.shl(i16x8.shr_u(pairs, 8), 8);
    if (crFirst) convertBlock(v128.load(luma), second, first, out, constants);
    else convertBlock(v128.load(luma), first, second, out, constants);
  }
}

export function packed422Row(pixels: usize, out: usize, count: i32, constants: usize): void {
  // This order sorts 8 pixels into 8 luma bytes, then 4 of Cb and 4 of Cr.
  const order = v128.load(constants, BYTE_ORDER);
  const zero = i8x16.splat(0);
  for (const end = pixels + 2 * count; pixels < end; pixels += 32, out += 64) {
    const left = i8x16.swizzle(v128.load(pixels), order);
    const right = i8x16.swizzle(v128.load(pixels, 16), order);
    const chroma = v128.shuffle<u32>(left, right, 2, 6, 3, 7);
    const luma = v128.shuffle<u64>(left, right, 0, 2);
    convertBlock(luma, zipLow8(zero, chroma), zipHigh8(zero, chroma), out, constants);
  }
}

/** `luma` is 16 bytes. `cb` and `cr` hold 8 codes each, in the top byte of a lane. */
function convertBlock(luma: v128, cb: v128, cr: v128, out: usize, constants: usize): void {
  const middle = i16x8.splat(-0x8000);
  const u = v128.xor(cb, middle);
  const v = v128.xor(cr, middle);
  const bias = v128.load(constants, BIAS);
  const red = i16x8.add(bias, i16x8.q15mulr_sat_s(v, v128.load(constants, CR_TO_RED)));
  const blue = i16x8.add(bias, i16x8.q15mulr_sat_s(u, v128.load(constants, CB_TO_BLUE)));
  const green = i16x8.add(
    i16x8.add(bias, i16x8.q15mulr_sat_s(u, v128.load(constants, CB_TO_GREEN))),
    i16x8.q15mulr_sat_s(v, v128.load(constants, CR_TO_GREEN)),
  );
  const gain = v128.load(constants, LUMA_GAIN);
  const even = i16x8.shr_u(i16x8.mul(v128.and(luma, i16x8.splat(0xff)), gain), 1);
  const odd = i16x8.shr_u(i16x8.mul(i16x8.shr_u(luma, 8), gain), 1);
  storeRgba(
    out,
    channel(even, odd, red),
    channel(even, odd, green),
    channel(even, odd, blue),
    i8x16.splat(-1),
  );
}

/** Adds a chroma term to the even and the odd pixels, and gives their 16 bytes in order. */
function channel(even: v128, odd: v128, chroma: v128): v128 {
  const evenLevels = i16x8.shr_s(i16x8.add_sat_s(even, chroma), 6);
  const oddLevels = i16x8.shr_s(i16x8.add_sat_s(odd, chroma), 6);
  return zipLow8(i8x16.narrow_i16x8_u(evenLevels, evenLevels), i8x16.narrow_i16x8_u(oddLevels, oddLevels));
}
