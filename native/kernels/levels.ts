/** Arithmetic on rows of floats, where 0 is black and 1 is white. */

const TAP_BYTES = 32;
// A vector of weights, then two whole numbers.
const TAP_ROW = 16;
const TAP_OFFSET = 20;

export function weightedSumRow(
  rows: usize,
  taps: usize,
  tapCount: usize,
  bias: f32,
  out: usize,
  count: usize,
): void {
  const start = f32x4.splat(bias);
  const tapsEnd = taps + tapCount * TAP_BYTES;
  for (let at: usize = 0; at < count * 4; at += 64) {
    let a = start;
    let b = start;
    let c = start;
    let d = start;
    for (let tap = taps; tap < tapsEnd; tap += TAP_BYTES) {
      const weights = v128.load(tap);
      const from = load<u32>(rows + 4 * load<u32>(tap, TAP_ROW)) + load<i32>(tap, TAP_OFFSET) + at;
      a = f32x4.add(a, f32x4.mul(weights, v128.load(from)));
      b = f32x4.add(b, f32x4.mul(weights, v128.load(from, 16)));
      c = f32x4.add(c, f32x4.mul(weights, v128.load(from, 32)));
      d = f32x4.add(d, f32x4.mul(weights, v128.load(from, 48)));
    }
    v128.store(out + at, a);
    v128.store(out + at, b, 16);
    v128.store(out + at, c, 32);
    v128.store(out + at, d, 48);
  }
}

export function hsvToRgbRow(
  hue: usize,
  saturation: usize,
  value: usize,
  phase: f32,
  out: usize,
  count: usize,
): void {
  const one = f32x4.splat(1);
  const six = f32x4.splat(6);
  for (let at: usize = 0; at < count * 4; at += 16) {
    const turns = f32x4.add(v128.load(hue + at), f32x4.splat(phase / 6));
    const sector = f32x4.mul(f32x4.sub(turns, f32x4.floor(turns)), six);
    const ramp = clampToUnit(f32x4.pmin(sector, f32x4.sub(f32x4.splat(4), sector)));
    const share = f32x4.sub(one, f32x4.mul(v128.load(saturation + at), ramp));
    v128.store(out + at, f32x4.mul(v128.load(value + at), share));
  }
}

export function toneRow(levels: usize, gain: f32, power: f32, out: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    const level = clampToUnit(f32x4.mul(v128.load(levels + at), f32x4.splat(gain)));
    if (power === 1) v128.store(out + at, level);
    else {
      const raised = exp2(f32x4.pmax(f32x4.mul(log2(level), f32x4.splat(power)), f32x4.splat(-100)));
      v128.store(out + at, v128.and(raised, f32x4.gt(level, f32x4.splat(0))));
    }
  }
}

function clampToUnit(level: v128): v128 {
  return f32x4.pmin(f32x4.pmax(level, f32x4.splat(0)), f32x4.splat(1));
}

/** The exponent, plus the series of 2 atanh((m - 1) / (m + 1)) / ln 2 for a mantissa m near 1. */
function log2(x: v128): v128 {
  const rootHalfBits = i32x4.splat(0x3f3504f3);
  const exponent = i32x4.shr_s(i32x4.sub(x, rootHalfBits), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const t = f32x4.div(f32x4.sub(mantissa, f32x4.splat(1)), f32x4.add(mantissa, f32x4.splat(1)));
  const square = f32x4.mul(t, t);
  const series = horner(horner(f32x4.splat(0.577078), square, 0.9617967), square, 2.8853901);
  return f32x4.add(f32x4.convert_i32x4_s(exponent), f32x4.mul(t, series));
}

/** Taylor's series for the fraction; the whole part goes into the exponent's bits. */
function exp2(x: v128): v128 {
  const shifted = f32x4.add(x, f32x4.splat(12582912));
  const fraction = f32x4.sub(x, f32x4.sub(shifted, f32x4.splat(12582912)));
  let series = horner(f32x4.splat(0.0013334), fraction, 0.0096181);
  series = horner(horner(series, fraction, 0.0555041), fraction, 0.2402265);
  series = horner(horner(series, fraction, 0.6931472), fraction, 1);
  return i32x4.add(series, i32x4.shl(shifted, 23));
}

function horner(sum: v128, x: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, x), f32x4.splat(coefficient));
}
