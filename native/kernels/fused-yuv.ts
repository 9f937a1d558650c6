/**
 * YUV with one chroma pair for two pixels, straight to RGBA, in 16-bit lanes with 6 fraction bits. Large functions
 * are inlined by hand, since a call inside a loop spills every vector.
 */
import {
  evenWords,
  oddWords,
  zipHigh16,
  zipHigh32,
  zipHigh8,
  zipLow16,
  zipLow32,
  zipLow64,
  zipLow8,
} from './lanes';

// The vectors that app/convert/fused-yuv.ts writes at `constants`. A factor is a whole part and then a fraction.
const LUMA_GAIN = 0;
const SAMPLE_MASK = 16;
const RED_BIAS = 32;
const GREEN_BIAS = 48;
const BLUE_BIAS = 64;
const CR_TO_RED = 80;
const CB_TO_GREEN = 112;
const CR_TO_GREEN = 144;
const CB_TO_BLUE = 176;
const BYTE_ORDER = 208;

export function planar422Row(
  luma: usize,
  cb: usize,
  cr: usize,
  out: usize,
  count: i32,
  constants: usize,
): void {
  for (const end = luma + count; luma < end; luma += 16, cb += 8, cr += 8, out += 64)
    inline.always(convertBytes(v128.load(luma), v128.load8x8_u(cb), v128.load8x8_u(cr), out, constants));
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
    const first = v128.and(pairs, v128.load(constants, SAMPLE_MASK));
    const second = i16x8.shr_u(pairs, 8);
    if (crFirst) inline.always(convertBytes(v128.load(luma), second, first, out, constants));
    else inline.always(convertBytes(v128.load(luma), first, second, out, constants));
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
      convertBytes(zipLow64(left, right), zipLow8(chroma, zero), zipHigh8(chroma, zero), out, constants),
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
    const left = halfWords(luma, mask);
    const right = halfWords(luma + 16, mask);
    const even = i16x8.q15mulr_sat_s(evenWords(left, right), gain);
    const odd = i16x8.q15mulr_sat_s(oddWords(left, right), gain);
    const first = halfWords(chroma, mask);
    const second = halfWords(chroma + 16, mask);
    const cb = evenWords(first, second);
    const cr = oddWords(first, second);
    const red = i16x8.q15mulr_sat_s(cr, v128.load(constants, CR_TO_RED));
    const blue = i16x8.q15mulr_sat_s(cb, v128.load(constants, CB_TO_BLUE));
    const green = i16x8.add(
      i16x8.q15mulr_sat_s(cb, v128.load(constants, CB_TO_GREEN)),
      i16x8.q15mulr_sat_s(cr, v128.load(constants, CR_TO_GREEN)),
    );
    inline.always(
      storeBlock(even, odd, i16x8.shl(red, 1), i16x8.shl(green, 1), i16x8.shl(blue, 1), out, constants),
    );
  }
}

/** Halved, so that they count as positive. */
function halfWords(words: usize, mask: v128): v128 {
  return i16x8.shr_u(v128.and(v128.load(words), mask), 1);
}

/** `luma` is 16 bytes; `cb` and `cr` have a code in each lane. Two plain multiplies are quicker than a rounding one. */
function convertBytes(luma: v128, cb: v128, cr: v128, out: usize, constants: usize): void {
  const gain = v128.load(constants, LUMA_GAIN);
  const even = i16x8.shr_u(i16x8.mul(v128.and(luma, v128.load(constants, SAMPLE_MASK)), gain), 1);
  const odd = i16x8.shr_u(i16x8.mul(i16x8.shr_u(luma, 8), gain), 1);
  const red = joined(
    i16x8.mul(cr, v128.load(constants, CR_TO_RED)),
    i16x8.mul(cr, v128.load(constants, CR_TO_RED + 16)),
  );
  const green = joined(
    i16x8.add(
      i16x8.mul(cb, v128.load(constants, CB_TO_GREEN)),
      i16x8.mul(cr, v128.load(constants, CR_TO_GREEN)),
    ),
    i16x8.add(
      i16x8.mul(cb, v128.load(constants, CB_TO_GREEN + 16)),
      i16x8.mul(cr, v128.load(constants, CR_TO_GREEN + 16)),
    ),
  );
  const blue = joined(
    i16x8.mul(cb, v128.load(constants, CB_TO_BLUE)),
    i16x8.mul(cb, v128.load(constants, CB_TO_BLUE + 16)),
  );
  inline.always(storeBlock(even, odd, red, green, blue, out, constants));
}

function joined(whole: v128, fraction: v128): v128 {
  return i16x8.add(whole, i16x8.shr_u(fraction, 7));
}

/** Adds the luma of 8 even and 8 odd pixels to each pair's chroma terms, which may wrap until their bias is added. */
function storeBlock(
  even: v128,
  odd: v128,
  red: v128,
  green: v128,
  blue: v128,
  out: usize,
  constants: usize,
): void {
  const reds = inline.always(channel(even, odd, i16x8.add(red, v128.load(constants, RED_BIAS))));
  const greens = inline.always(channel(even, odd, i16x8.add(green, v128.load(constants, GREEN_BIAS))));
  const blues = inline.always(channel(even, odd, i16x8.add(blue, v128.load(constants, BLUE_BIAS))));
  const evenRedGreen = zipLow8(reds, greens);
  const evenBlueAlpha = zipLow8(blues, i8x16.splat(-1));
  const oddRedGreen = zipHigh8(reds, greens);
  const oddBlueAlpha = zipHigh8(blues, i8x16.splat(-1));
  const evenLeft = zipLow16(evenRedGreen, evenBlueAlpha);
  const oddLeft = zipLow16(oddRedGreen, oddBlueAlpha);
  const evenRight = zipHigh16(evenRedGreen, evenBlueAlpha);
  const oddRight = zipHigh16(oddRedGreen, oddBlueAlpha);
  v128.store(out, zipLow32(evenLeft, oddLeft));
  v128.store(out, zipHigh32(evenLeft, oddLeft), 16);
  v128.store(out, zipLow32(evenRight, oddRight), 32);
  v128.store(out, zipHigh32(evenRight, oddRight), 48);
}

/** The bytes of the even pixels, and then of the odd ones. */
function channel(even: v128, odd: v128, chroma: v128): v128 {
  return i8x16.narrow_i16x8_u(
    i16x8.shr_s(i16x8.add_sat_s(even, chroma), 6),
    i16x8.shr_s(i16x8.add_sat_s(odd, chroma), 6),
  );
}
