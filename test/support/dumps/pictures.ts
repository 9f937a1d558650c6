/** Tight frames of a picture. FFmpeg makes every format that it knows; the rest are rearranged from those. */
import { execFileSync } from 'node:child_process';
import { seededRandom } from '../random';

export interface Shot {
  /** A picture file, or one of FFmpeg's generators as "lavfi:mandelbrot". */
  picture: string;
  width: number;
  height: number;
  frames: number;
  /** The share of the picture that is in view, and how far the view moves between frames. */
  zoom: number;
  pan: number;
  noise: number;
  seed: number;
  /** FFmpeg filters that keep the size, such as those of a letterbox. */
  treatment?: string;
  /** Bayer is picked straight from the RGB, as simple tools make it, and not as a sensor would give it. */
  isPlainMosaic?: boolean;
}

/** One plane without padding. `unit` is the bytes that repeating its edge repeats. */
export interface TightPlane {
  bytes: Uint8Array;
  rowBytes: number;
  unit: number;
}

export interface DumpFormat {
  /** The row of the results table. */
  group: string;
  /** The format and its recoding, as a layout states them. */
  request: { format: string; bits?: number; shift?: number; endian?: 'le' | 'be' };
  widthStep: number;
  /** The bytes and lines of each plane's tiles. */
  tiles?: [number, number][];
  render(shot: Shot): TightPlane[][];
}

/** For each plane: bytes per sample group, and the pixels across and down that it covers. */
type Shape = [bytes: number, across: number, down: number][];

function film(
  { picture, width, height, frames, zoom, pan, noise, seed, treatment }: Shot,
  pixelFormat: string,
) {
  const random = seededRandom(seed);
  const generator = picture.startsWith('lavfi:') && `${picture.slice(6)}=size=${width}x${height}`;
  const input = generator ? ['-f', 'lavfi', '-i', generator] : ['-i', picture];
  const slide = (share: number, speed: number) => `*(${(0.8 * share).toFixed(3)}+n*${pan * speed})`;
  const view = `w='min(iw,ih*${width}/${height})*${zoom}':h='ow*${height}/${width}'`;
  const crop = `crop=${view}:x='(iw-ow)${slide(random(), 1)}':y='(ih-oh)${slide(random(), random())}'`;
  const filters = [
    ...(generator ? [] : [`loop=${frames}:1`, crop]),
    `scale=${width}:${height}`,
    ...(treatment ? ['format=rgb24', treatment] : []),
    ...(noise > 0 ? [`noise=alls=${noise}:allf=t:all_seed=${seed}`] : []),
  ];
  const output = ['-frames:v', `${frames}`, '-pix_fmt', pixelFormat, '-f', 'rawvideo', '-'];
  const args = ['-v', 'error', '-threads', '1', ...input, '-vf', filters.join(), ...output];
  return execFileSync('ffmpeg', args, { maxBuffer: 2 ** 30 });
}

function splitPlanes(bytes: Uint8Array, { width, height, frames }: Shot, shape: Shape): TightPlane[][] {
  let at = 0;
  return Array.from({ length: frames }, () =>
    shape.map(([unit, across, down]) => {
      const rowBytes = Math.ceil(width / across) * unit;
      return { bytes: bytes.subarray(at, (at += rowBytes * Math.ceil(height / down))), rowBytes, unit };
    }),
  );
}

function native(group: string, format: string, pixelFormat: string, shape: Shape, widthStep = 2): DumpFormat {
  const render = (shot: Shot) => splitPlanes(film(shot, pixelFormat), shot, shape);
  return { group, request: { format }, widthStep, render };
}

const planar = (across: number, down: number): Shape => [
  [1, 1, 1],
  [1, across, down],
  [1, across, down],
];
const paired = (across: number, down: number, bytes = 1): Shape => [
  [bytes, 1, 1],
  [2 * bytes, across, down],
];
const NV12 = native('NV12, NV21', 'NV12', 'nv12', paired(2, 2));
const YUV422P = native('YUV 4:2:2, 4:4:4 planar', 'YUV422P', 'yuv422p', planar(2, 1));

/** FFmpeg 5 cannot write NV16. */
function renderNv16(shot: Shot): TightPlane[][] {
  return YUV422P.render(shot).map(([luma, cb, cr]) => {
    const bytes = new Uint8Array(2 * cb.bytes.length).map((_, at) => (at & 1 ? cr : cb).bytes[at >> 1]);
    return [luma, { bytes, rowBytes: 2 * cb.rowBytes, unit: 2 }];
  });
}

/** What a sensor would give: linear light, dark, strongest in green, with a black level and shot noise. */
function sense(shot: Shot, phase: string, bits: number): Uint16Array[] {
  const { width, height } = shot;
  const rgb = film({ ...shot, noise: 0 }, 'rgb24');
  const random = seededRandom(shot.seed);
  const exposure = 0.15 + 0.8 * random();
  const gains = { R: 0.4 + 0.3 * random(), G: 1, B: 0.4 + 0.3 * random() };
  const black = random() < 0.6 ? 1 / 16 : 0;
  const grain = 0.004 + shot.noise / 400;
  const linear = Array.from({ length: 256 }, (_, code) => exposure * (code / 255) ** 2.2);
  const sites = [...phase].map((colour) => ({ lane: 'RGB'.indexOf(colour), gain: gains[colour] }));
  return Array.from({ length: shot.frames }, (_, frame) =>
    new Uint16Array(width * height).map((_, at) => {
      const { lane, gain } = sites[(Math.floor(at / width) & 1) * 2 + ((at % width) & 1)];
      const code = rgb[(frame * width * height + at) * 3 + lane];
      if (shot.isPlainMosaic) return Math.round((code / 255) * (2 ** bits - 1));
      const light = gain * linear[code];
      const level = black + light + 2.4 * (random() - random()) * grain * Math.sqrt(light + 0.01);
      return Math.round(Math.min(1, Math.max(0, level)) * (2 ** bits - 1));
    }),
  );
}

function bayerWords(
  phase: string,
  bits: number,
  recoding: { shift?: number; endian?: 'be' } = {},
): DumpFormat {
  const unit = bits > 8 ? 2 : 1;
  const store = (samples: Uint16Array) => {
    if (bits === 8) return Uint8Array.from(samples);
    const bytes = Buffer.from(samples.map((sample) => sample << (recoding.shift ?? 0)).buffer);
    return recoding.endian ? bytes.swap16() : bytes;
  };
  return {
    group: bits > 8 ? 'Bayer in 16-bit words' : 'Bayer, 8 bits',
    request: { format: `S${phase}${bits}`, ...(recoding.shift ? { bits } : {}), ...recoding },
    widthStep: 2,
    render: (shot) =>
      sense(shot, phase, bits).map((s) => [{ bytes: store(s), rowBytes: shot.width * unit, unit: 2 * unit }]),
  };
}

function bayerMipi(phase: string, bits: 10 | 12): DumpFormat {
  const [low, count] = [bits - 8, 8 / (bits - 8)];
  const pack = (samples: Uint16Array) => {
    const bytes = new Uint8Array((samples.length * bits) / 8);
    samples.forEach((sample, at) => {
      const group = Math.floor(at / count) * (count + 1);
      bytes[group + (at % count)] = sample >> low;
      bytes[group + count] |= (sample & ((1 << low) - 1)) << (low * (at % count));
    });
    return bytes;
  };
  return {
    group: 'Bayer, MIPI-packed',
    request: { format: `S${phase}${bits}P` },
    widthStep: 4,
    render: (shot) =>
      sense(shot, phase, bits).map((s) => [
        { bytes: pack(s), rowBytes: (shot.width * bits) / 8, unit: count + 1 },
      ]),
  };
}

const tiled = (format: string, luma: [number, number], chroma = luma): DumpFormat => ({
  ...NV12,
  group: 'Tiled NV12',
  request: { format },
  tiles: [luma, chroma],
});

export const DUMP_FORMATS: DumpFormat[] = [
  NV12,
  NV12,
  native('NV12, NV21', 'NV21', 'nv21', paired(2, 2)),
  native('YUV 4:2:0 planar', 'YUV420', 'yuv420p', planar(2, 2), 1),
  native('YUV 4:2:0 planar', 'YUV420', 'yuv420p', planar(2, 2)),
  YUV422P,
  native(YUV422P.group, 'YUV444M', 'yuv444p', planar(1, 1), 1),
  { ...YUV422P, group: 'NV16, NV24', request: { format: 'NV16' }, render: renderNv16 },
  native('NV16, NV24', 'NV24', 'nv24', paired(1, 1)),
  native('Packed YUV', 'YUYV', 'yuyv422', [[4, 2, 1]]),
  native('Packed YUV', 'UYVY', 'uyvy422', [[4, 2, 1]]),
  native('Packed YUV', 'YVYU', 'yvyu422', [[4, 2, 1]]),
  { ...NV12, group: 'M420', request: { format: 'M420' } },
  native('P010', 'P010', 'p010le', paired(2, 2, 2)),
  native('Grey', 'GREY', 'gray', [[1, 1, 1]], 1),
  native('Grey', 'Y10', 'gray10le', [[2, 1, 1]]),
  native('Grey', 'Y16', 'gray16le', [[2, 1, 1]]),
  native('RGB565', 'RGB565', 'rgb565le', [[2, 1, 1]]),
  native('RGB565', 'RGB565X', 'rgb565be', [[2, 1, 1]]),
  native('RGB, 24 bits', 'RGB24', 'rgb24', [[3, 1, 1]], 1),
  native('RGB, 24 bits', 'BGR24', 'bgr24', [[3, 1, 1]]),
  native('RGB, 32 bits', 'ABGR32', 'bgra', [[4, 1, 1]], 1),
  native('RGB, 32 bits', 'XRGB32', '0rgb', [[4, 1, 1]]),
  bayerWords('RGGB', 8),
  bayerWords('GBRG', 8),
  bayerWords('BGGR', 10),
  bayerWords('GRBG', 12),
  bayerWords('RGGB', 16),
  bayerWords('RGGB', 10, { shift: 6 }),
  bayerWords('GBRG', 12, { endian: 'be' }),
  bayerMipi('BGGR', 10),
  bayerMipi('GRBG', 12),
  tiled('NV12_4L4', [4, 4]),
  tiled('NV12_16L16', [16, 16]),
  tiled('NV12_32L32', [32, 32]),
  tiled('MM21', [16, 32], [16, 16]),
];
