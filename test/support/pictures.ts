/** Dumps for the window's tests, and the pictures that they hold, worked out without the app's code. */
import type { Picture } from './drawing';
import { noise } from './random';

/** Five frames of noise, with row padding, padding rows and a gap between the planes. */
export const CLIP = noise(5 * 4640, 7);
export const CLIP_LAYOUT = {
  format: 'NV12M',
  width: 64,
  height: 32,
  frameSize: 4640,
  planes: [
    { offset: 0, stride: 80, rows: 36 },
    { offset: 3200, stride: 80, rows: 18 },
  ],
};

/** Writes a dump and its sidecar into a scratch folder. */
export function writeDump({ write }, name: string, bytes: Uint8Array, layout: object): string {
  write(`${name}.layout.json`, JSON.stringify({ version: 1, ...layout }));
  return write(name, bytes);
}

/** BT.601, limited range. */
function yuvToRgb(y: number, cb: number, cr: number): number[] {
  const [luma, blue, red] = [(y - 16) / 219, (cb - 128) / 224, (cr - 128) / 224];
  return [luma + 1.402 * red, luma - 0.344136 * blue - 0.714136 * red, luma + 1.772 * blue].map((value) =>
    Math.round(255 * Math.max(0, Math.min(1, value))),
  );
}

export function clipSamples(frame: number, x: number, y: number, stride = 80): [number, number, number] {
  const chroma = frame * 4640 + 3200 + (y >> 1) * 80 + (x & ~1);
  return [CLIP[frame * 4640 + y * stride + x], CLIP[chroma], CLIP[chroma + 1]];
}

export function clipPicture(frame = 0, stride = 80): Picture {
  return { width: 64, height: 32, at: (x, y) => yuvToRgb(...clipSamples(frame, x, y, stride)) };
}

export function greyPicture(width: number, height: number, level: (x, y) => number | undefined): Picture {
  return {
    width,
    height,
    at: (x, y) => (level(x, y) === undefined ? undefined : Array(3).fill(level(x, y))),
  };
}

export function rgbPicture(width: number, height: number, rgb: Uint8Array): Picture {
  return { width, height, at: (x, y) => rgb.subarray(3 * (y * width + x), 3 * (y * width + x + 1)) };
}

export function enlarged({ width, height, at }: Picture, times: number): Picture {
  return {
    width: width * times,
    height: height * times,
    at: (x, y) => at(Math.floor(x / times), Math.floor(y / times)),
  };
}

export function hexText(bytes: Uint8Array): string {
  return [...bytes].map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}
