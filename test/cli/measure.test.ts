import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { stridescope, stridescopeJson } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const { folder, write, path } = scratchFolder();
const run = (words: string, options = {}) => stridescope(words, { cwd: folder, ...options });
const json = (words: string, options = {}) => stridescopeJson(words, { cwd: folder, ...options });

const padded = (level) => [level, 20, 30, 40, 255, 255, 50, 60, 70, 80, 255, 255, 100, 240, 110, 200, 0, 0];
const planar = (level, cr = 200) => [level, 20, 30, 40, 50, 60, 70, 80, 100, 110, 240, cr];
const PADDED = '--format NV12 --size 4x2 --stride 6';
const BOTH = `${PADDED} --b-format YUV420 --b-stride 4`;
const sequence = Uint8Array.from([10, 18, 26].flatMap((level) => padded(level)));
write('padded', sequence);
write('=cmd', sequence);
write('planar', Uint8Array.from([...planar(10), ...planar(18)]));
write('changed', Uint8Array.from([9, 9, 9, ...planar(10), ...planar(18, 204), ...planar(26)]));

describe('stats', () => {
  it('measures frame 0, another frame, a region or all frames', () => {
    const luma = (more) => json(`stats padded ${PADDED} ${more}`).channels[0];
    expect(luma('')).toMatchObject({ channel: 'Y', min: 10, max: 80, mean: 45, stddev: Math.sqrt(525) });
    expect(luma('--frame 2')).toMatchObject({ min: 20, mean: 47 });
    expect(luma('--region 2,1,2,1')).toMatchObject({ mean: 75, stddev: 5 });
    expect(luma('--frames all')).toMatchObject({ mean: 46, samples: 24 });
    expect(run(`stats - ${PADDED} --frame 1`, { input: sequence }).stdout).toMatch(
      /^Y +8 +8 +18 +80 +46\.00/m,
    );
  });

  it('leaves out what a cut file lacks, and says so', () => {
    write('cut', sequence.subarray(0, 8));
    const { stdout, stderr } = run(`stats cut ${PADDED} --json`);
    expect(JSON.parse(stdout).channels).toMatchObject([
      { samples: 6, min: 10, mean: 35 },
      { mean: null },
      { mean: null },
    ]);
    expect(stderr).toContain('missing samples are left out');
  });

  it('writes a CSV line for each frame and channel, with no formula in it', () => {
    const lines = run(`stats =cmd ${PADDED} --csv -`).stdout.trimEnd().split('\n');
    expect(lines[0]).toBe(
      'frame,channel,samples,min,max,mean,stddev,clippedLow,clippedHigh,sharpness,source',
    );
    expect(lines).toHaveLength(10);
    expect(lines[8]).toMatch(/^2,Cb,2,100,110,105,5,0,0,[\d.]+,'=cmd$/);
  });

  it('finds temporal noise', () => {
    // One sample in eight has a variance of 64.
    expect(json(`stats padded ${PADDED} --over-time`).overTime.noise[0].noise).toBeCloseTo(Math.sqrt(8), 5);
  });
});

describe('compare', () => {
  it('finds one picture in two layouts identical, over the frames in common', () => {
    const { status, stdout, stderr } = run(`compare padded planar ${BOTH} --json`);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      identical: true,
      firstDifference: null,
      frames: { compared: 2 },
    });
    expect(stderr).toContain('A has 3 frames and B has 2');
    expect(run(`compare padded planar ${PADDED} --b-format YUV420 --b-stride=`).stdout).toBe(
      'identical in 2 frames\n',
    );
  });

  it('gives the first difference as a pixel, and as a byte of each file', () => {
    const { status, stdout } = run(`compare padded changed ${BOTH} --b-skip 3 --json --csv out.csv`);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      identical: false,
      channels: [{ psnr: null, ssim: 1 }, { differing: 0 }, { channel: 'Cr', differing: 1, maxDiff: 4 }],
      firstDifference: {
        frame: 1,
        x: 2,
        y: 0,
        a: { value: 200, bytes: [33] },
        b: { value: 204, bytes: [26] },
      },
    });
    expect(readFileSync(path('out.csv'), 'utf8').split('\n')[6]).toMatch(
      /^1,Cr,2,1,4,39\.09\d+,0\.9\d+,1,padded,changed$/,
    );
  });

  it('compares each frame with the next', () => {
    const { channels, frames } = json(`compare padded padded ${PADDED} --b-frame 1`);
    expect([channels[0].differing, channels[0].maxDiff, frames.compared]).toEqual([2, 8, 2]);
  });

  it("never takes A's plane file for B", () => {
    write('luma', Uint8Array.from(planar(10).slice(0, 8)));
    write('chroma-a', Uint8Array.of(1, 2, 3, 4));
    write('chroma-b', Uint8Array.of(1, 2, 3, 5));
    write('whole', Uint8Array.from([...planar(10).slice(0, 8), 1, 2, 3, 5]));
    const first = (more) =>
      json(`compare luma ${more} --format NV12M --size 4x2 --plane chroma-a`).firstDifference.b;
    expect(first('luma --b-plane chroma-b')).toMatchObject({ file: 'chroma-b', bytes: [3] });
    expect(first('whole')).toMatchObject({ file: 'whole', bytes: [11] });
  });
});

it.each([
  [`stats padded ${PADDED} --region 0,0,5,2`, 'outside the 4x2 picture'],
  [`stats padded ${PADDED} --frame 3 --csv never.csv`, 'there is no frame 3'],
  [`stats padded ${PADDED} --csv padded`, 'it is the input'],
  [`stats padded ${PADDED} --csv - --json`, 'cannot both have stdout'],
  [`compare padded padded ${PADDED} --b-size 2x2`, 'A is 4x2 and B is 2x2'],
  [`compare padded planar ${PADDED} --b-stride 3`, 'B: '],
  [`compare padded planar ${BOTH} --csv planar`, 'it is the input'],
  [`compare - - ${PADDED}`, 'only one of A and B'],
])('refuses %s', (words, message) => {
  const before = readdirSync(folder);
  expect(run(words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(readdirSync(folder)).toEqual(before);
});
