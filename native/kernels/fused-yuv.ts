/**
 * YUV with one chroma pair for two pixels, straight to RGBA, in 16-bit lanes with 6 fraction bits. Large functions
 * are inlined by hand, since a call inside a loop spills every vector.
 */
import {
  evenWords,
  oddWords,
  zipHigh16,
  zipHigh32,
  zipHigh64,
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

/** What 8 chroma pairs add to red, to green and to blue: a vector each. */
const TERMS_BYTES = 48;

export function planarChromaRow(cb: usize, cr: usize, terms: usize, count: i32, constants: usize): void {
  for (const end = terms + 3 * count; terms < end; cb += 8, cr += 8, terms += TERMS_BYTES)
    inline.always(storeTerms(v128.load8x8_u(cb), v128.load8x8_u(cr), terms, constants));
}

export function semiPlanarChromaRow(
  chroma: usize,
  crFirst: bool,
  terms: usize,
  count: i32,
  constants: usize,
): void {
  const mask = v128.load(constants, SAMPLE_MASK);
  for (const end = chroma + count; chroma < end; chroma += 16, terms += TERMS_BYTES) {
    const pairs = v128.load(chroma);
    const first = v128.and(pairs, mask);
    const second = i16x8.shr_u(pairs, 8);
    if (crFirst) inline.always(storeTerms(second, first, terms, constants));
    else inline.always(storeTerms(first, second, terms, constants));
  }
}

export function lumaRow(luma: usize, terms: usize, out: usize, count: i32, constants: usize): void {
  const gain = v128.load(constants, LUMA_GAIN);
  const mask = v128.load(constants, SAMPLE_MASK);
  for (const end = luma + count; luma < end; luma += 16, terms += TERMS_BYTES, out += 64) {
    const codes = v128.load(luma);
    const even = lumaTerm(v128.and(codes, mask), gain);
    const odd = lumaTerm(i16x8.shr_u(codes, 8), gain);
    inline.always(storeBlock(even, odd, v128.load(terms), v128.load(terms, 16), v128.load(terms, 32), out));
  }
}

export function planar422Row(
  luma: usize,
  cb: usize,
  cr: usize,
  out: usize,
  count: i32,
  constants: usize,
): void {
  const mask = v128.load(constants, SAMPLE_MASK);
  for (const end = luma + count; luma < end; luma += 16, cb += 8, cr += 8, out += 64) {
    const codes = v128.load(luma);
    inline.always(
      convertCodes(
        v128.and(codes, mask),
        i16x8.shr_u(codes, 8),
        v128.load8x8_u(cb),
        v128.load8x8_u(cr),
        out,
        constants,
      ),
    );
  }
}

export function packed422Row(pixels: usize, out: usize, count: i32, constants: usize): void {
  // This order sorts 4 pairs of pixels into words: each even luma with Cb above it, then each odd luma with Cr.
  const order = v128.load(constants, BYTE_ORDER);
  const mask = v128.load(constants, SAMPLE_MASK);
  for (const end = pixels + 2 * count; pixels < end; pixels += 32, out += 64) {
    const left = i8x16.swizzle(v128.load(pixels), order);
    const right = i8x16.swizzle(v128.load(pixels, 16), order);
    const evenAndCb = zipLow64(left, right);
    const oddAndCr = zipHigh64(left, right);
    const even = v128.and(evenAndCb, mask);
    const odd = v128.and(oddAndCr, mask);
    inline.always(
      convertCodes(even, odd, i16x8.shr_u(evenAndCb, 8), i16x8.shr_u(oddAndCr, 8), out, constants),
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
      storeBlock(
        even,
        odd,
        i16x8.add(i16x8.shl(red, 1), v128.load(constants, RED_BIAS)),
        i16x8.add(i16x8.shl(green, 1), v128.load(constants, GREEN_BIAS)),
        i16x8.add(i16x8.shl(blue, 1), v128.load(constants, BLUE_BIAS)),
        out,
      ),
    );
  }
}

/** Halved, so that they count as positive. */
function halfWords(words: usize, mask: v128): v128 {
  return i16x8.shr_u(v128.and(v128.load(words), mask), 1);
}

/** Each has a code in each lane: the luma of 8 even and 8 odd pixels, and their chroma. */
function convertCodes(even: v128, odd: v128, cb: v128, cr: v128, out: usize, constants: usize): void {
  const gain = v128.load(constants, LUMA_GAIN);
  const red = redTerm(cr, constants);
  const green = inline.always(greenTerm(cb, cr, constants));
  const blue = blueTerm(cb, constants);
  inline.always(storeBlock(lumaTerm(even, gain), lumaTerm(odd, gain), red, green, blue, out));
}

function lumaTerm(codes: v128, gain: v128): v128 {
  return i16x8.shr_u(i16x8.mul(codes, gain), 1);
}

function storeTerms(cb: v128, cr: v128, terms: usize, constants: usize): void {
  v128.store(terms, redTerm(cr, constants));
  v128.store(terms, inline.always(greenTerm(cb, cr, constants)), 16);
  v128.store(terms, blueTerm(cb, constants), 32);
}

function redTerm(cr: v128, constants: usize): v128 {
  return joined(
    i16x8.mul(cr, v128.load(constants, CR_TO_RED)),
    i16x8.mul(cr, v128.load(constants, CR_TO_RED + 16)),
    v128.load(constants, RED_BIAS),
  );
}

function greenTerm(cb: v128, cr: v128, constants: usize): v128 {
  return joined(
    i16x8.add(
      i16x8.mul(cb, v128.load(constants, CB_TO_GREEN)),
      i16x8.mul(cr, v128.load(constants, CR_TO_GREEN)),
    ),
    i16x8.add(
      i16x8.mul(cb, v128.load(constants, CB_TO_GREEN + 16)),
      i16x8.mul(cr, v128.load(constants, CR_TO_GREEN + 16)),
    ),
    v128.load(constants, GREEN_BIAS),
  );
}

function blueTerm(cb: v128, constants: usize): v128 {
  return joined(
    i16x8.mul(cb, v128.load(constants, CB_TO_BLUE)),
    i16x8.mul(cb, v128.load(constants, CB_TO_BLUE + 16)),
    v128.load(constants, BLUE_BIAS),
  );
}

/** Two plain multiplies are quicker than a rounding one. The sum may wrap until its bias is added. */
function joined(whole: v128, fraction: v128, bias: v128): v128 {
  return i16x8.add(i16x8.add(whole, bias), i16x8.shr_u(fraction, 7));
}

/** Adds the luma of 8 even and 8 odd pixels to each pair's chroma terms. */
function storeBlock(even: v128, odd: v128, red: v128, green: v128, blue: v128, out: usize): void {
  const reds = inline.always(channel(even, odd, red));
  const greens = inline.always(channel(even, odd, green));
  const blues = inline.always(channel(even, odd, blue));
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
