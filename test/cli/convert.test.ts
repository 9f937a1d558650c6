import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { beforeEach, describe, expect, it } from 'vitest';
import { CLI, stridescope } from '../support/cli';
import { exported, noiseFrame } from '../support/export';
import { noise } from '../support/random';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const CLIP = noise(3 * 24);
const NV12 = 'clip --format NV12 --size 4x4';
let cwd: string;
let tests = 0;

beforeEach(() => {
  mkdirSync((cwd = scratch.path(String(tests++))));
  writeFileSync(join(cwd, 'clip'), CLIP);
});

const convert = (words: string) => stridescope(`convert ${words}`, { cwd });
const read = (name: string) => readFileSync(join(cwd, name));
const files = () => readdirSync(cwd).sort();

describe('convert', () => {
  it('writes frame 0 as a picture, or numbered frames when told', () => {
    expect(convert(`${NV12} -o first.PPM`)).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(convert(`${NV12} --frames 0- -o f##.png`).status).toBe(0);
    expect(files()).toEqual(['clip', 'f00.png', 'f01.png', 'f02.png', 'first.PPM']);
    const pixels = (name: string) => Buffer.from(decode(read(name), { checkCrc: true }).data);
    expect(read('first.PPM')).toEqual(Buffer.concat([Buffer.from('P6\n4 4\n255\n'), pixels('f00.png')]));
    expect(pixels('f02.png')).toEqual(convert(`${NV12} --frame 2 --to RGB24 -o -`).bytes);
  });

  it('writes every whole frame as raw, and says what was left over', () => {
    writeFileSync(join(cwd, 'clip'), CLIP.subarray(0, 60));
    const run = convert(`${NV12} --to NV12 -o -`);
    expect(run.bytes).toEqual(Buffer.from(CLIP.subarray(0, 48)));
    expect(run.stderr).toContain('12 bytes');
  });

  it('converts every frame of a pipe', () => {
    const input = Buffer.from(noise(24 * 9));
    expect(stridescope('convert - --format NV12 --size 4x4 --to NV12M -o -', { input }).bytes).toEqual(input);
  });

  it('weaves the fields that a report calls sequential, but not in raw frames', () => {
    const report =
      "Width/Height : 1/4\nPixel Format : 'GREY'\nField : Sequential Top-Bottom\nBytes per Line : 1\nSize Image : 4\n";
    writeFileSync(join(cwd, 'report'), report);
    writeFileSync(join(cwd, 'clip'), 'ACBD');
    expect(convert('clip --layout report --type pgm -o -').stdout).toBe('P5\n1 4\n255\nABCD');
    expect(convert('clip --layout report --to GREY -o -').stdout).toBe('ACBD');
    expect(convert('clip --layout report --to GREY -o report').status).toBe(2);
  });

  it('gives a Y4M one header, and keeps the rate and interlacing of another', () => {
    convert(`${NV12} --fps 30000/1001 -o a.y4m`);
    writeFileSync(join(cwd, 'b.y4m'), read('a.y4m').toString('latin1').replace(' Ip ', ' It '), 'latin1');
    expect(convert('b.y4m -o c.y4m').status).toBe(0);
    expect(
      read('c.y4m')
        .toString('latin1')
        .match(/YUV4MPEG2.*?Ip?t?|FRAME\n/g),
    ).toEqual(['YUV4MPEG2 W4 H4 F30000:1001 It', ...Array(3).fill('FRAME\n')]);
    expect(read('c.y4m')).toEqual(read('b.y4m'));
  });

  it('passes on every display and cutting flag', () => {
    const flags =
      '--bayer malvar --black-level 0x10 --gains 1.5,1,2 --exposure -0.5 --gamma 2.2 --field bottom ' +
      '--field-storage seq-tb --region 1,0,5,3 --flip h --rotate -90 --depth 16 --type ppm';
    const display = {
      bayer: 'malvar',
      blackLevel: 16,
      gains: [1.5, 1, 2],
      exposure: -0.5,
      gamma: 2.2,
      field: 'bottom',
      fieldStorage: 'seq-tb',
    };
    const request = {
      type: 'ppm',
      depth: 16,
      region: { x: 1, y: 0, width: 5, height: 3 },
      orientation: { flipX: true, rotate: 270 },
    };
    const wanted = exported(noiseFrame({ format: 'SRGGB8', width: 9, height: 8 }), request, display);
    expect(convert(`clip --format SRGGB8 --size 9x8 ${flags} -o -`).bytes).toEqual(wanted);
  });

  it('measures white balance, and says what it found', () => {
    writeFileSync(join(cwd, 'clip'), Uint8Array.of(50, 100, 100, 25));
    const run = convert('clip --format SRGGB8 --size 2x2 --white-balance grey-world --to RGB24 -o -');
    expect(run.stderr).toContain('--gains 2,1,4');
    expect([...run.bytes]).toEqual(Array(12).fill(100));
  });

  it('marks what a truncated frame lacks, and gives the numbers', () => {
    writeFileSync(join(cwd, 'clip'), new Uint8Array(6).fill(235));
    const run = convert(`${NV12} -o cut.ppm`);
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('it has 6 of its 24 bytes') });
    expect([...read('cut.ppm').subarray(-33, -27)]).toEqual([255, 255, 255, 200, 0, 200]);
  });

  it('keeps frames in order when it converts them in place', () => {
    const clip = noise(3 * 37 * 5 * 9);
    writeFileSync(join(cwd, 'clip'), clip);
    expect(convert('clip --format RGB24 --size 37x5 --to BGR24 -o out').status).toBe(0);
    expect([...read('out')]).toEqual([...clip.map((_, at) => clip[at + 2 - 2 * (at % 3)])]);
  });

  it('keeps frames in order, and their recoding, across worker threads', () => {
    const clip = Buffer.from(noise(2 * 1024 * 512 * 17));
    writeFileSync(join(cwd, 'clip'), clip);
    expect(convert('clip --format Y16 --endian be --size 1024x512 --to Y16 -o out').status).toBe(0);
    expect(read('out').equals(clip.swap16())).toBe(true);
  });

  it.each([
    ['-o out.jpg', 'end it in .png'],
    ['-o -', '--to FORMAT'],
    ['--frames 0-2 -o one.png', '3 pictures cannot share'],
    ['--frames 2-1 -o #.png', 'run backwards'],
    ['--frames 1-3 -o #.png', 'there is no frame 3'],
    ['--region 2,2,3,1 -o a.png', 'outside the 4x4 picture'],
    ['--channel R -o a.png', 'not one of Y, Cb, Cr'],
    ['--only-plane 2 -o a.png', '0 (Y), 1 (CbCr)'],
    ['--gamma 0 -o a.png', 'gamma 0 is outside'],
    ['--bayer malvar -o a.png', 'NV12 is yuv'],
    ['--to YUYV --to-stride 7 -o a', 'stride 7 is less than the 8 bytes'],
    ['--to MJPEG -o a', 'MJPEG is compressed'],
    ['--to YUYV -o a.png', 'for raw frames'],
    ['--format MJPEG -o a.png', 'MJPEG'],
    ['-o a.dng', 'DNG holds Bayer'],
    ['-o absent/a.png', 'no such file or folder'],
    ['--to NV12 -o .', 'it is a folder'],
  ])('refuses %s, and writes nothing', (flags, reason) => {
    expect(convert(`${NV12} ${flags}`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
    expect(files()).toEqual(['clip']);
  });
});

describe("convert's output", () => {
  it('never replaces an input, under any name', () => {
    linkSync(join(cwd, 'clip'), join(cwd, 'hard'));
    symlinkSync('clip', join(cwd, 'soft2'));
    for (const name of ['clip', `../${tests - 1}/./clip`, 'hard', 'soft#'])
      expect(convert(`${NV12} --to NV21 -o ${name}`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('it is the input'),
      });
    expect(files()).toEqual(['clip', 'hard', 'soft2']);
    expect(read('clip')).toEqual(Buffer.from(CLIP));
  });

  it('goes through a link, and leaves it a link', () => {
    symlinkSync('real', join(cwd, 'link'));
    convert(`${NV12} --to NV12 -o link`);
    expect(lstatSync(join(cwd, 'link')).isSymbolicLink()).toBe(true);
    expect(read('real')).toEqual(Buffer.from(CLIP));
  });

  it('leaves an older file as it was when there is no room', () => {
    writeFileSync(join(cwd, 'out'), 'older');
    const words = `convert ${NV12} --to RGB24 --to-stride 4096 -o out`.split(' ');
    const run = spawnSync('sh', ['-c', 'ulimit -f 40; exec "$@"', 'sh', process.execPath, CLI, ...words], {
      cwd,
      encoding: 'utf8',
    });
    expect(run).toMatchObject({
      status: 2,
      stderr: 'stridescope: cannot write out: the file would be too large\n',
    });
    expect(files()).toEqual(['clip', 'out']);
    expect(read('out').toString()).toBe('older');
  });

  it('shows progress, and is cleared away by Ctrl-C', async () => {
    truncateSync(join(cwd, 'clip'), 2 ** 36);
    const child = spawn(
      process.execPath,
      [CLI, ...'convert clip --format GREY --size 2048x1024 --frames all -o #.png'.split(' ')],
      { cwd },
    );
    const [progress] = await once(child.stderr, 'data');
    const draftCount = files().length - 1;
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(String(progress)).toMatch(/\d+ of 32768 frames/);
    expect(draftCount).toBeGreaterThan(0);
    expect(files()).toEqual(['clip']);
  });
});
