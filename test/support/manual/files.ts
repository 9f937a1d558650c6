/** The files that the manual's examples name, written by FFmpeg from a generated picture. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../random';
import { postcard } from './postcard';

const [WIDTH, HEIGHT] = [600, 360];
const picture = postcard(WIDTH, HEIGHT);

function converted(pixelFormat: string, filters = 'null', container = 'rawvideo'): Buffer {
  const input = `-v error -f rawvideo -pix_fmt rgb24 -s ${WIDTH}x${HEIGHT} -i -`;
  const output = `-vf ${filters} -pix_fmt ${pixelFormat} -f ${container} -`;
  return execFileSync('ffmpeg', `${input} ${output}`.split(' '), { input: picture, maxBuffer: 2 ** 28 });
}

/** An NV12 frame in a buffer of zeros. */
function padded(width: number, height: number, stride: number, rows: number): Buffer {
  const tight = converted('nv12', `scale=${width}:${height}`);
  const buffer = Buffer.alloc(1.5 * stride * rows);
  for (let row = 0; row < 1.5 * height; row++)
    tight.copy(buffer, stride * (row < height ? row : rows + row - height), row * width, (row + 1) * width);
  return buffer;
}

/** RGGB with 10 bits in each little-endian word. */
function tenBitBayer(): Uint8Array {
  const random = seededRandom(1);
  const words = Uint16Array.from({ length: WIDTH * HEIGHT }, (_, at) => {
    const channel = (at & 1) + (Math.floor(at / WIDTH) & 1);
    return 4 * picture[3 * at + channel] + 4 * random();
  });
  return new Uint8Array(words.buffer);
}

const repeated = (frame: Buffer, count: number) => Buffer.concat(Array(count).fill(frame));
const rawTenSensor = () => repeated(converted('gray', 'scale=4100:2464'), 2);

const FILES: Record<string, () => Uint8Array> = {
  'dump.bin': () => padded(1920, 1080, 2048, 1088),
  'dump.yuv': () => repeated(padded(1920, 1080, 2048, 1080), 20),
  'padded.yuv': () => padded(1920, 1080, 2048, 1080),
  'planar.yuv': () => converted('yuv420p', 'scale=1920:1080'),
  'source.y4m': () => converted('yuv420p', 'null', 'yuv4mpegpipe'),
  'decoded.y4m': () => converted('yuv420p', 'noise=alls=3', 'yuv4mpegpipe'),
  'sensor.raw': rawTenSensor,
  'dark.raw': rawTenSensor,
  'sheared.yuv': () => padded(WIDTH, HEIGHT, 608, HEIGHT),
  'green-top.yuv': () => padded(WIDTH, HEIGHT, WIDTH, 384),
  'green-bottom.yuv': () => converted('yuyv422').fill(0, 2 * WIDTH * 288),
  'swapped.yuv': () => converted('nv21'),
  'dim.raw': tenBitBayer,
};

/** Writes the files that a command reads, and gives their names. */
export function writeFilesOf(command: string, folder: string): string[] {
  const names = command.split(' ').filter((word, at, words) => word in FILES && words[at - 1] !== '-o');
  for (const name of new Set(names)) writeFileSync(join(folder, name), FILES[name]());
  return names;
}
