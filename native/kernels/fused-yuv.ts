/** YUV with one chroma pair for two pixels, straight to RGBA, in 16-bit lanes with 6 fraction bits. */
// Large functions are inlined by hand, since a call inside a loop spills every vector.
import { evenWords, oddWords, storeRgba, zipHigh32, zipHigh8, zipLow64, zipLow8 } from './lanes';

// The vectors that app/convert/fused-yuv.ts writes at `constants`.
const LUMA_GAIN = 0;
const BIAS = 16;
const CR_TO_RED = 32;
const CB_TO_GREEN = 48;
const CR_TO_GREEN = 64;
const CB_TO_BLUE = 80;
const CHROMA_ZERO = 96;
const SAMPLE_MASK = 112;
const BYTE_ORDER = 128;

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
    inline.always(convertBytes(v128.load(luma), blue, red, out, constants));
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
  const cbShift = crFirst ? 8 : 0;
  for (const end = luma + count; luma < end; luma += 16, chroma += 16, out += 64) {
    const pairs = v128.load(chroma);
    const cb = i16x8.shl(i16x8.shr_u(pairs, cbShift), 8);
    const cr = i16x8.shl(i16x8.shr_u(pairs, 8 - cbShift), 8);
    inline.always(convertBytes(v128.load(luma), cb, cr, out, constants));
  }
}

export function packed422Row(pixels: usize, out: usize, count: i32, constants: usize): void {
  // This order sorts 8 pixels into 8 luma bytes, then 4 of Cb and 4 of Cr.
  const order = v128.load(constants, BYTE_ORDER);
  const zero = i8x16.splat(0);
  for (const end = pixels + 2 * count; pixels < end; pixels += 32, out += 64) {
    const left = i8x16.swizzle(v128.load(pixels), order);
    const right = i8x16.swizzle(v128.load(pixels, 16), order);
    const chroma = zipHigh32(left, right);
    inline.always(
      convertBytes(zipLow64(left, right), zipLow8(zero, chroma), zipHigh8(zero, chroma), out, constants),
    );
  }
}

export function semiPlanarWordsRow(
  luma: usize,
  chroma: usize,
  out: usize,
  count: i32,
  constants: usize,
): void {
  const gain = v128.load(constants, LUMA_GAIN);
  const mask = v128.load(constants, SAMPLE_MASK);
  for (const end = luma + 2 * count; luma < end; luma += 32, chroma += 32, out += 64) {
    const left = v128.and(v128.load(luma), mask);
    const right = v128.and(v128.load(luma, 16), mask);
    const even = i16x8.q15mulr_sat_s(i16x8.shr_u(evenWords(left, right), 1), gain);
    const odd = i16x8.q15mulr_sat_s(i16x8.shr_u(oddWords(left, right), 1), gain);
    const first = v128.and(v128.load(chroma), mask);
    const second = v128.and(v128.load(chroma, 16), mask);
    inline.always(convertBlock(even, odd, evenWords(first, second), oddWords(first, second), out, constants));
  }
}

function convertBytes(luma: v128, cb: v128, cr: v128, out: usize, constants: usize): void {
  const gain = v128.load(constants, LUMA_GAIN);
  const even = i16x8.shr_u(i16x8.mul(i16x8.shr_u(i16x8.shl(luma, 8), 8), gain), 1);
  const odd = i16x8.shr_u(i16x8.mul(i16x8.shr_u(luma, 8), gain), 1);
  inline.always(convertBlock(even, odd, cb, cr, out, constants));
}

/** `even` and `odd` are the scaled luma of 8 pixels each. `cb` and `cr` hold codes at the top of each lane. */
function convertBlock(even: v128, odd: v128, cb: v128, cr: v128, out: usize, constants: usize): void {
  const middle = v128.load(constants, CHROMA_ZERO);
  const u = v128.xor(cb, middle);
  const v = v128.xor(cr, middle);
  const bias = v128.load(constants, BIAS);
  const red = i16x8.add(bias, i16x8.q15mulr_sat_s(v, v128.load(constants, CR_TO_RED)));
  const blue = i16x8.add(bias, i16x8.q15mulr_sat_s(u, v128.load(constants, CB_TO_BLUE)));
  const green = i16x8.add(
    i16x8.add(bias, i16x8.q15mulr_sat_s(u, v128.load(constants, CB_TO_GREEN))),
    i16x8.q15mulr_sat_s(v, v128.load(constants, CR_TO_GREEN)),
  );
  inline.always(
    storeRgba(
      out,
      inline.always(channel(even, odd, red)),
      inline.always(channel(even, odd, green)),
      inline.always(channel(even, odd, blue)),
      i8x16.splat(-1),
    ),
  );
}

/** Adds a chroma term to the even and the odd pixels, and gives their 16 bytes in order. */
function channel(even: v128, odd: v128, chroma: v128): v128 {
  const evenLevels = i16x8.shr_s(i16x8.add_sat_s(even, chroma), 6);
  const oddLevels = i16x8.shr_s(i16x8.add_sat_s(odd, chroma), 6);
  return zipLow8(i8x16.narrow_i16x8_u(evenLevels, evenLevels), i8x16.narrow_i16x8_u(oddLevels, oddLevels));
}
