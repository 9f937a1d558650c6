/** Scenes and paddings that hide the usual evidence. Each needs a rule of its own. */
import { describe, expect, it } from 'vitest';
import { detectLayouts } from '../../app/detect/detect';
import { memorySource } from '../../app/storage/byte-source';
import { assembleDump, TIGHT } from '../support/dumps/assemble';
import { mismatch } from '../support/dumps/cases';
import { landscapeY4m } from '../support/dumps/landscape';
import { DUMP_FORMATS } from '../support/dumps/pictures';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const GREY = 'format=gray,format=rgb24';
const DARK = 'lutrgb=r=val/6:g=val/6:b=val/6';

describe.skipIf(lacks('ffmpeg'))('detection of hard scenes', () => {
  const picture = scratch.write('landscape.y4m', landscapeY4m(720, 540));
  const usual = { picture, width: 200, height: 144, frames: 1, zoom: 0.9, pan: 0, noise: 0, seed: 1 };

  it.each([
    ['a grey scene in three bytes a pixel', 'RGB24', { treatment: GREY, noise: 10 }, {}],
    ['bytes widened to words', 'Y16', { treatment: GREY }, { strideAlignment: 64 }],
    ['a colourless scene with grain in its chroma', 'NV12', { treatment: GREY, noise: 3 }, {}],
    ['a dark frame in big-endian words', 'SGBRG12', { treatment: DARK }, {}],
    ['a frame only a few codes above zero', 'SBGGR10', { treatment: DARK }, {}],
    ['an odd width before a repeated edge', 'YUV420', { width: 201 }, { strideAlignment: 16, fill: 'edge' }],
    [
      'a thumbnail between a header and slack',
      'Y10',
      { width: 100, height: 76 },
      { header: 100, slack: 1501 },
    ],
    [
      'tiles that are mostly padding',
      'NV12_4L4',
      { width: 100, height: 76, seed: 2 },
      { strideAlignment: 512, rowAlignment: 16 },
    ],
  ])('%s', async (_, name, shot, padding) => {
    const format = DUMP_FORMATS.find(({ request }) => request.format === name);
    const { bytes, truth } = assembleDump(format, { ...usual, ...shot }, { ...TIGHT, ...padding });
    const [first] = (await detectLayouts(memorySource('', bytes))).candidates;
    expect(mismatch(first.layout, truth, 1)).toBeUndefined();
  });
});
