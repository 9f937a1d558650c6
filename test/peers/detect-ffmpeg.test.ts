import { describe, expect, it } from 'vitest';
import { checkDump } from '../../app/check/check';
import { detectLayouts } from '../../app/detect/detect';
import { resolveLayout } from '../../app/layout/resolve';
import { memorySource } from '../../app/storage/byte-source';
import { assembleDump, TIGHT } from '../support/dumps/assemble';
import { asIfTight, drawCase, mismatch } from '../support/dumps/cases';
import { landscapeY4m } from '../support/dumps/landscape';
import { DUMP_FORMATS } from '../support/dumps/pictures';
import { ffmpeg } from '../support/ffmpeg';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();

describe.skipIf(lacks('ffmpeg'))('dumps made by FFmpeg', () => {
  const pictures = [scratch.write('landscape.y4m', landscapeY4m(720, 540))];
  const set = {
    seed: 4,
    pictures,
    sizes: [[320, 240]] as [number, number][],
    sides: [240, 420] as [number, number],
  };
  // The benchmark has them all. Here, every other format keeps each family in and the suite short.
  const cases = DUMP_FORMATS.flatMap((_, index) =>
    index % 2 === 0 ? [{ ...drawCase(set, index), index }] : [],
  );

  it.each(cases)('$format.request.format $shot.width x $shot.height, padded: $isPadded', async (drawn) => {
    const shot = {
      ...drawn.shot,
      zoom: 0.95,
      frames: Math.min(drawn.shot.frames, 2),
      noise: Math.min(drawn.shot.noise, 3),
    };
    const { bytes, truth } = assembleDump(drawn.format, shot, drawn.padding);
    const file = memorySource('dump.bin', bytes);
    const [first] = (await detectLayouts(file)).candidates;
    expect(mismatch(first.layout, truth, shot.frames)).toBeUndefined();
    if (drawn.index % 8 !== 2) return;

    const warnings = async (request) =>
      (await checkDump({ files: [file], framing: { kind: 'contiguous' } }, resolveLayout(request))).filter(
        ({ severity }) => severity !== 'note',
      );
    expect(await warnings(truth)).toEqual([]);
    if (!mismatch(asIfTight(truth), truth, shot.frames)) return;
    const [{ fix }] = await warnings(asIfTight(truth));
    expect(mismatch(fix, truth, shot.frames)).toBeUndefined();
  });

  it.each([
    [
      'a noisy chart',
      'testsrc2=size=640x360,noise=alls=12',
      'nv12',
      { format: 'NV12', width: 640, height: 360 },
    ],
    ['colour bars', 'smptehdbars=size=640x360', 'yuyv422', { format: 'YUYV', width: 640, height: 360 }],
    [
      'a letterbox',
      'movie=PICTURE,scale=330:180,pad=330:240:0:30',
      'yuv420p',
      { format: 'YUV420', width: 330, height: 240 },
    ],
    [
      'a pillarbox',
      'movie=PICTURE,scale=250:200,pad=330:200:40:0',
      'rgb24',
      { format: 'RGB24', width: 330, height: 200 },
    ],
  ])('%s is all picture', async (_, graph, pixelFormat, expected) => {
    const bytes = ffmpeg(
      `-f lavfi -i ${graph.replace('PICTURE', pictures[0])} -frames:v 1 -pix_fmt ${pixelFormat} -f rawvideo -`,
    );
    const [{ layout }] = (await detectLayouts(memorySource('', bytes))).candidates;
    expect(layout).toMatchObject({ ...expected, skip: 0, frameSize: bytes.length });
  });

  it.each([
    ['MM21', 100],
    ['NV12_16L16', 1024],
  ])('%s is found after a header of %i bytes', async (name, header) => {
    const [format] = DUMP_FORMATS.filter(({ request }) => request.format === name);
    const shot = {
      picture: pictures[0],
      width: 330,
      height: 250,
      frames: 1,
      zoom: 0.9,
      pan: 0,
      noise: 0,
      seed: 1,
    };
    const { bytes, truth } = assembleDump(format, shot, { ...TIGHT, header });
    const [first] = (await detectLayouts(memorySource('', bytes))).candidates;
    expect(mismatch(first.layout, truth, 1)).toBeUndefined();
  });

  it.each([
    ['-c:v mjpeg -f mjpeg', 'JPEG'],
    ['-c:v libx264 -f h264', 'H.264'],
    ['-c:v png -f image2pipe', 'PNG'],
  ])('%s is no picture, but %s', async (codec, kind) => {
    const stream = ffmpeg(`-f lavfi -i testsrc2=size=160x120 -frames:v 3 ${codec} -`);
    expect(await detectLayouts(memorySource('', stream))).toEqual({
      candidates: [],
      looksLike: expect.stringContaining(kind),
    });
  });
});
