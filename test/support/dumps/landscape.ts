/** A generated picture with the statistics of a photograph: detail at every scale, edges, and a little grain. */
import { seededRandom } from '../random';

/** Smooth random values from -1 to 1, with features of about `size` pixels. */
function blotches(size: number, seed: number) {
  const random = seededRandom(seed);
  const grid = Float32Array.from({ length: 64 * 64 }, () => 2 * random() - 1);
  const at = (x: number, y: number) => grid[(y & 63) * 64 + ((x + 7 * (y >> 6) + 13 * (x >> 6)) & 63)];
  return (x: number, y: number) => {
    const [left, top] = [Math.floor(x / size), Math.floor(y / size)];
    const [across, down] = [x / size - left, y / size - top];
    const row = (line: number) => at(left, line) * (1 - across) + at(left + 1, line) * across;
    return row(top) * (1 - down) + row(top + 1) * down;
  };
}

/** Gives luma and the two chromas, each within the limited 8-bit range, at any place. */
export function landscape(seed = 1) {
  const [huge, large, medium, small, fine, hue] = [170, 61, 23, 7, 2, 90].map((size, n) =>
    blotches(size, 10 * seed + n),
  );
  const clamp = (value: number) => Math.min(235, Math.max(16, value));
  return (x: number, y: number): [number, number, number] => {
    const region = Math.tanh(9 * (large(x, y) + 0.4 * medium(x, y)));
    const luma = 125 + 55 * huge(x, y) + 30 * region + 14 * medium(y, x) + 9 * small(x, y) + 4 * fine(x, y);
    return [clamp(luma), 120 + 14 * region + 12 * hue(x, y), 136 - 11 * region + 12 * hue(y, x)];
  };
}

/** A plane of one of the three channels, with a sample every `step` pixels. */
export function landscapePlane(width: number, height: number, channel = 0, step = 1, seed = 1): number[] {
  const scene = landscape(seed);
  return Array.from(
    { length: width * height },
    (_, at) => scene((at % width) * step, Math.floor(at / width) * step)[channel],
  );
}

/** As a Y4M file, for FFmpeg to read. */
export function landscapeY4m(width: number, height: number, seed = 1): Uint8Array {
  const planes = [0, 1, 2].map((channel) => Uint8Array.from(landscapePlane(width, height, channel, 1, seed)));
  return Buffer.concat([Buffer.from(`YUV4MPEG2 W${width} H${height} F25:1 C444\nFRAME\n`), ...planes]);
}

/** One NV12 frame, with zeros in its padding. */
export function landscapeNv12(
  width: number,
  height: number,
  { stride = width, rows = height, seed = 1 } = {},
) {
  const scene = landscape(seed);
  const bytes = new Uint8Array(stride * rows * 1.5);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [luma, cb, cr] = scene(x, y);
      bytes[y * stride + x] = luma;
      if (x % 2 === 0 && y % 2 === 0) bytes.set([cb, cr], (rows + y / 2) * stride + x);
    }
  }
  return bytes;
}
