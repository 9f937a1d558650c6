/** FFmpeg writes each container, and the same frames bare. We must read the same samples from both. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { resolveLayout } from '../../app/layout/resolve';
import { closeDump, readFrame } from '../../app/storage/dump';
import { countFrames } from '../../app/storage/storage';
import { openSource } from '../../main/sources/open-source';
import { lacks } from '../support/needs';
import { noise } from '../support/random';
import { allSamples } from '../support/samples';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
/** FFmpeg 5.1 writes short chroma rows for deep Y4M of odd width, so only the height is odd. */
const SIZE = { width: 10, height: 7 };

const deep = (stems: string[], depths: number[]) =>
  stems.flatMap((stem) => depths.map((bits) => `${stem}${bits}le`));
const Y4M = [
  ...['yuv420p', 'yuvj420p', 'yuv411p', 'yuv422p', 'yuv444p', 'yuva444p', 'gray'],
  ...deep(['yuv420p', 'yuv422p', 'yuv444p'], [9, 10, 12, 14, 16]),
  ...deep(['gray'], [9, 10, 12, 16]),
];
const PNG = {
  gray: 'gray',
  gray16be: 'gray16be',
  ya8: 'gray',
  monob: 'gray',
  pal8: 'rgb24',
  rgb24: 'rgb24',
  rgba: 'rgba',
  rgb48be: 'rgb48be',
  rgba64be: 'rgba64be',
};
const pipe = (codec: string) => ['-c:v', codec, '-f', 'image2pipe'];

/** Interlaced PNG below 8 bits is refused, as a test beside the reader shows. */
const CASES = [
  ...Y4M.map((format) => ({
    kind: 'Y4M',
    format,
    bare: format,
    frames: 2,
    options: ['-strict', '-1', '-f', 'yuv4mpegpipe'],
  })),
  ...['gray', 'gray16be'].map((format) => ({
    kind: 'PGM',
    format,
    bare: format,
    frames: 2,
    options: pipe('pgm'),
  })),
  ...['rgb24', 'rgb48be'].map((format) => ({
    kind: 'PPM',
    format,
    bare: format,
    frames: 2,
    options: pipe('ppm'),
  })),
  ...Object.entries(PNG).flatMap(([format, bare]) => [
    { kind: 'PNG', format, bare, frames: 1, options: pipe('png') },
    { kind: 'interlaced PNG', format, bare, frames: 1, options: ['-flags', '+ildct', ...pipe('png')] },
  ]),
]
  .filter(({ kind, format }) => !(kind === 'interlaced PNG' && format === 'monob'))
  .map((each, index) => ({ ...each, path: scratch.path(`file${index}`) }));

describe.skipIf(lacks('ffmpeg'))('containers that FFmpeg wrote', () => {
  const ffmpeg = (words: string[]) => execFileSync('ffmpeg', ['-nostdin', '-v', 'error', ...words]);

  beforeAll(() => {
    const input = scratch.write('noise', noise(2 * 8 * SIZE.width * SIZE.height));
    ffmpeg([
      ...['-f', 'rawvideo', '-pix_fmt', 'rgba64le', '-s', `${SIZE.width}x${SIZE.height}`, '-i', input],
      ...CASES.flatMap(({ format, frames, options, path }) => [
        '-pix_fmt',
        format,
        '-frames:v',
        `${frames}`,
        ...options,
        path,
      ]),
    ]);
    ffmpeg([
      ...CASES.flatMap(({ path }) => ['-i', path]),
      ...CASES.flatMap(({ bare, path }, index) => [
        '-map',
        `${index}`,
        '-pix_fmt',
        bare.replace('yuvj', 'yuv'),
        '-f',
        'rawvideo',
        `${path}.bare`,
      ]),
    ]);
  });

  test.each(CASES)('$kind of $format', async ({ kind, bare, frames, path }) => {
    const { dump, layout: request, notes } = await openSource({ location: path });
    const [layout, theirs] = [resolveLayout(request), resolveLayout({ format: bare, ...SIZE })];
    const last = await readFrame(dump, layout, frames - 1);
    await closeDump(dump);
    expect([countFrames(dump, layout).whole, notes]).toEqual([frames, []]);
    expect(allSamples(layout, last.bytes)).toEqual(
      allSamples(theirs, readFileSync(`${path}.bare`).subarray(-theirs.frameSize)),
    );
    if (kind === 'Y4M') expect(layout.colour.range).toBe(theirs.colour.range);
  });
});
