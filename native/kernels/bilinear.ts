/** The usual demosaic, from rows of levels. */
import { nearestWhole } from './lanes';

export function bilinearRow(
  above: usize,
  centre: usize,
  below: usize,
  greenFirst: bool,
  own: usize,
  green: usize,
  other: usize,
  count: usize,
): void {
  inline.always(demosaic(above, centre, below, greenFirst, false, i8x16.splat(0), own, green, other, count));
}

export function bilinearRgba8Row(
  above: usize,
  centre: usize,
  below: usize,
  greenFirst: bool,
  ownIsRed: bool,
  out: usize,
  count: usize,
): void {
  const order = ownIsRed
    ? i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15)
    : i8x16(8, 4, 0, 12, 9, 5, 1, 13, 10, 6, 2, 14, 11, 7, 3, 15);
  inline.always(demosaic(above, centre, below, greenFirst, true, order, out, 0, 0, count));
}

/** Stores three rows of levels, or if it `packs` one row of pixels, at `own`, with their bytes put in `order`. */
function demosaic(
  above: usize,
  centre: usize,
  below: usize,
  greenFirst: bool,
  packs: bool,
  order: v128,
  own: usize,
  green: usize,
  other: usize,
  count: usize,
): void {
  // Multiplying by white or 0 picks a lane's formula, and the means' divisors come free.
  const white = f32x4.splat(packs ? 255 : 1);
  const atGreen = f32x4.mul(white, greenFirst ? f32x4(1, 0, 1, 0) : f32x4(0, 1, 0, 1));
  const atOwn = f32x4.sub(white, atGreen);
  const halfAtGreen = f32x4.mul(atGreen, f32x4.splat(0.5));
  const quarterAtOwn = f32x4.mul(atOwn, f32x4.splat(0.25));
  // Any large number narrows to 255, and these bits are at hand.
  const opaque = white;
  // V8 keeps the constants out of a loop only if it is sure to run.
  let at: usize = 0;
  do {
    const up = above + at - 4;
    const here = centre + at - 4;
    const down = below + at - 4;
    const sample = v128.load(here, 4);
    const beside = f32x4.add(v128.load(here), v128.load(here, 8));
    const upright = f32x4.add(v128.load(up, 4), v128.load(down, 4));
    const corners = f32x4.add(
      f32x4.add(v128.load(up), v128.load(up, 8)),
      f32x4.add(v128.load(down), v128.load(down, 8)),
    );
    const owns = blend(sample, atOwn, beside, halfAtGreen);
    const greens = blend(sample, atGreen, f32x4.add(beside, upright), quarterAtOwn);
    const others = blend(corners, quarterAtOwn, upright, halfAtGreen);
    if (packs) {
      const bytes = i8x16.narrow_i16x8_u(
        i16x8.narrow_i32x4_s(nearestWhole(owns), nearestWhole(greens)),
        i16x8.narrow_i32x4_s(nearestWhole(others), opaque),
      );
      v128.store(own + at, i8x16.swizzle(bytes, order));
    } else {
      v128.store(own + at, owns);
      v128.store(green + at, greens);
      v128.store(other + at, others);
    }
    at += 16;
  } while (at < count * 4);
}

function blend(a: v128, aWeights: v128, b: v128, bWeights: v128): v128 {
  return f32x4.add(f32x4.mul(a, aWeights), f32x4.mul(b, bWeights));
}
