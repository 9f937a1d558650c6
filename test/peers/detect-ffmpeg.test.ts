import { describe, expect, it } from 'vitest';
import { checkDump } from '../../app/check/check';
import { detectLayouts } from '../../app/detect/detect';
import { resolveLayout } from '../../app/layout/resolve';
import { memorySource } from '../../app/storage/byte-source';
import { assembleDump } from '../support/dumps/assemble';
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
