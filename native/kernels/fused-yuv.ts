/**
 * YUV with one chroma pair for two pixels, straight to RGBA, in 16-bit lanes with 5 fraction bits. A pair is two signed
 * words, so one dot product gives what it adds to a primary. Large functions are inlined by hand, since a call inside
 * a loop spills every vector. Loops test at their end, since only then does V8 keep constants in registers.
 */
import { storeRgba, zipHigh8, zipLow8 } from './lanes';

// The vectors that app/convert/fused-yuv.ts writes at `constants`.
const LUMA_GAIN = 0;
const LUMA_BIAS = 16;
const TO_RED = 32;
const TO_GREEN = 48;
const TO_BLUE = 64;
const WORD_MASK = 80;

export function planarRow(luma: usize, cb: usize, cr: usize, out: usize, count: i32, constants: usize): void {
  const gain = v128.load(constants, LUMA_GAIN);
  const bias = v128.load(constants, LUMA_BIAS);
  const red = v128.load(constants, TO_RED);
  const green = v128.load(constants, TO_GREEN);
  const blue = v128.load(constants, TO_BLUE);
  const end = luma + count;
  do {
    const pairs = centredBytes(zipLow8(v128.load64_zero(cb), v128.load64_zero(cr)));
    const left = lumaTerm(v128.load8x8_u(luma), gain, bias);
    const right = lumaTerm(v128.load8x8_u(luma, 8), gain, bias);
    inline.always(storeBlock(left, right, leftPairs(pairs), rightPairs(pairs), red, green, blue, out));
    cb += 8;
    cr += 8;
    out += 64;
  } while ((luma += 16) < end);
}

export function semiPlanarRow(luma: usize, chroma: usize, out: usize, count: i32, constants: usize): void {
  const gain = v128.load(constants, LUMA_GAIN);
  const bias = v128.load(constants, LUMA_BIAS);
  const red = v128.load(constants, TO_RED);
  const green = v128.load(constants, TO_GREEN);
  const blue = v128.load(constants, TO_BLUE);
  const end = luma + count;
  do {
    const pairs = centredBytes(v128.load(chroma));
    const left = lumaTerm(v128.load8x8_u(luma), gain, bias);
    const right = lumaTerm(v128.load8x8_u(luma, 8), gain, bias);
    inline.always(storeBlock(left, right, leftPairs(pairs), rightPairs(pairs), red, green, blue, out));
    chroma += 16;
    out += 64;
  } while ((luma += 16) < end);
}

export function packedRow(pixels: usize, lumaFirst: bool, out: usize, count: i32, constants: usize): void {
  if (lumaFirst) inline.always(convertPacked(pixels, true, out, count, constants));
  else inline.always(convertPacked(pixels, false, out, count, constants));
}

function convertPacked(pixels: usize, lumaFirst: bool, out: usize, count: i32, constants: usize): void {
  const gain = v128.load(constants, LUMA_GAIN);
  const bias = v128.load(constants, LUMA_BIAS);
  const red = v128.load(constants, TO_RED);
  const green = v128.load(constants, TO_GREEN);
  const blue = v128.load(constants, TO_BLUE);
  const end = pixels + 2 * count;
  do {
    const left = v128.load(pixels);
    const right = v128.load(pixels, 16);
    inline.always(
      storeBlock(
        lumaTerm(inline.always(packedLuma(left, lumaFirst)), gain, bias),
        lumaTerm(inline.always(packedLuma(right, lumaFirst)), gain, bias),
        inline.always(packedPairs(left, lumaFirst)),
        inline.always(packedPairs(right, lumaFirst)),
        red,
        green,
        blue,
        out,
      ),
    );
    out += 64;
  } while ((pixels += 32) < end);
}

export function semiPlanarWordsRow(
  luma: usize,
  chroma: usize,
  out: usize,
  count: i32,
  constants: usize,
): void {
  const gain = v128.load(constants, LUMA_GAIN);
  const bias = v128.load(constants, LUMA_BIAS);
  const red = v128.load(constants, TO_RED);
  const green = v128.load(constants, TO_GREEN);
  const blue = v128.load(constants, TO_BLUE);
  const mask = v128.load(constants, WORD_MASK);
  const end = luma + 2 * count;
  do {
    inline.always(
      storeBlock(
        deepLumaTerm(v128.and(v128.load(luma), mask), gain, bias),
        deepLumaTerm(v128.and(v128.load(luma, 16), mask), gain, bias),
        centredWords(v128.and(v128.load(chroma), mask)),
        centredWords(v128.and(v128.load(chroma, 16), mask)),
        red,
        green,
        blue,
        out,
      ),
    );
    chroma += 32;
    out += 64;
  } while ((luma += 32) < end);
}

function packedLuma(pixels: v128, lumaFirst: bool): v128 {
  return lumaFirst ? v128.and(pixels, i16x8.splat(0xff)) : i16x8.shr_u(pixels, 8);
}

function packedPairs(pixels: v128, lumaFirst: bool): v128 {
  return centredWords(lumaFirst ? v128.andnot(pixels, i16x8.splat(0xff)) : i16x8.shl(pixels, 8));
}

function centredBytes(codes: v128): v128 {
  return v128.xor(codes, i8x16.splat(-128));
}

function centredWords(codes: v128): v128 {
  return v128.xor(codes, i16x8.splat(-32768));
}

/** The first four of eight pairs of bytes, each byte at the top of a word. */
function leftPairs(pairs: v128): v128 {
  return zipLow8(i8x16.splat(0), pairs);
}

function rightPairs(pairs: v128): v128 {
  return zipHigh8(i8x16.splat(0), pairs);
}

function lumaTerm(codes: v128, gain: v128, bias: v128): v128 {
  return i16x8.add(i16x8.shr_u(i16x8.mul(codes, gain), 2), bias);
}

/** The words are halved, so that they count as positive. */
function deepLumaTerm(words: v128, gain: v128, bias: v128): v128 {
  return i16x8.add(i16x8.q15mulr_sat_s(i16x8.shr_u(words, 1), gain), bias);
}

/** Takes the luma terms and the chroma pairs of the left and right 8 pixels, and each primary's factors. */
function storeBlock(
  left: v128,
  right: v128,
  leftChroma: v128,
  rightChroma: v128,
  red: v128,
  green: v128,
  blue: v128,
  out: usize,
): void {
  const reds = inline.always(primary(left, right, leftChroma, rightChroma, red));
  const greens = inline.always(primary(left, right, leftChroma, rightChroma, green));
  const blues = inline.always(primary(left, right, leftChroma, rightChroma, blue));
  inline.always(storeRgba(out, reds, greens, blues, i8x16.splat(-1)));
}

function primary(left: v128, right: v128, leftChroma: v128, rightChroma: v128, factors: v128): v128 {
  return i8x16.narrow_i16x8_u(
    i16x8.shr_s(i16x8.add(left, inline.always(chromaTerm(leftChroma, factors))), 5),
    i16x8.shr_s(i16x8.add(right, inline.always(chromaTerm(rightChroma, factors))), 5),
  );
}

/** The top word of each dot product serves both pixels of its pair. */
function chromaTerm(pairs: v128, factors: v128): v128 {
  const topWordsTwice = i8x16(2, 3, 2, 3, 6, 7, 6, 7, 10, 11, 10, 11, 14, 15, 14, 15);
  return i8x16.swizzle(i32x4.dot_i16x8_s(pairs, factors), topWordsTwice);
}
