import { describe, expect, it } from 'vitest';
import { toByte } from '../../app/colour/colour';
import { referenceRgb } from '../../app/colour/reference';
import { exported, noiseFrame } from '../support/export';
import { ffmpeg } from '../support/ffmpeg';
import { lacks } from '../support/needs';

const frameOf = (pixels: string, width = 36, height = 20, more = {}) =>
  noiseFrame({ format: `ffmpeg:${pixels}`, width, height, ...more });

function viaFfmpeg({ layout, bytes }, from: string, to: string, filter = 'null') {
  // With more threads, FFmpeg's demosaic treats the border of each slice as an edge.
  const input = `-filter_threads 1 -f rawvideo -pix_fmt ${from} -s ${layout.width}x${layout.height} -i -`;
  return ffmpeg(`${input} -vf ${filter} -f rawvideo -pix_fmt ${to} -`, bytes);
}

const raw = (frame, pixels: string, request = {}, display = {}) =>
  exported(frame, { to: { format: `ffmpeg:${pixels}` }, ...request }, display);
const decoded = (file: Buffer, pixels: string) => ffmpeg(`-i - -f rawvideo -pix_fmt ${pixels} -`, file);
const worstDifference = (a, b) =>
  a.length === b.length
    ? a.reduce((worst, value, index) => Math.max(worst, Math.abs(value - b[index])), 0)
    : Infinity;

describe.skipIf(lacks('ffmpeg'))('beside FFmpeg', () => {
  it.each([
    ['bt601', 'limited'],
    ['bt601', 'full'],
    ['bt709', 'limited'],
    ['bt709', 'full'],
    ['bt2020', 'limited'],
    ['smpte240m', 'limited'],
  ])('the reference decoder gives the colours of %s, %s range', (matrix, range) => {
    // FFmpeg's sums overflow far outside the gamut, so the noise is made in RGB.
    const scale = (side: string) =>
      `scale=${side}_color_matrix=${matrix}:${side}_range=${range}:flags=accurate_rnd+full_chroma_int`;
    const frame = frameOf('yuv444p', 36, 20, { matrix, range });
    frame.bytes = viaFfmpeg(frameOf('rgb24'), 'rgb24', 'yuv444p', scale('out'));
    const ours = Array.from({ length: 36 * 20 }, (_, at) =>
      referenceRgb(frame.layout, frame.bytes, at % 36, Math.floor(at / 36)).map(toByte),
    );
    expect(
      worstDifference(ours.flat(), viaFfmpeg(frame, 'yuv444p', 'rgb24', scale('in'))),
    ).toBeLessThanOrEqual(1);
    const encoded = exported(frameOf('rgb24'), { to: { format: 'YUV444M', matrix, range } });
    expect(worstDifference(encoded, frame.bytes)).toBeLessThanOrEqual(1);
  });

  it.each([
    ['nv12', 'yuv420p', 36, 20],
    ['nv21', 'yuv420p', 35, 19],
    ['yuv420p', 'nv12', 35, 19],
    ['yuv420p', 'nv21', 36, 20],
    ['yuyv422', 'yuv422p', 36, 19],
    ['uyvy422', 'yuv422p', 36, 19],
    ['yuv422p', 'yuyv422', 36, 19],
    ['yuv422p', 'uyvy422', 36, 19],
    ['nv24', 'yuv444p', 35, 19],
    ['yuv420p', 'yuv420p10le', 35, 19],
    ['yuv420p16be', 'yuv420p16le', 35, 19],
    ['yuv420p16le', 'p016le', 36, 20],
    ['gray16be', 'gray16le', 35, 19],
    ['gray', 'gray16le', 35, 19],
    ['rgb24', 'bgr24', 35, 19],
    ['rgb24', 'bgra', 35, 19],
    ['bgr24', 'rgb0', 35, 19],
    ['argb', 'bgra', 35, 19],
    ['bgra', 'rgb24', 35, 19],
    ['gbrp', 'rgb24', 35, 19],
    ['rgb24', 'gbrp', 35, 19],
    ['rgb48le', 'bgr48be', 35, 19],
    ['rgb565le', 'rgb565be', 35, 19],
  ])('repacks %s as %s at %ix%i byte for byte', (from, to, width, height) => {
    const frame = frameOf(from, width, height);
    expect(raw(frame, to)).toEqual(viaFfmpeg(frame, from, to));
  });

  it.each([
    ['hflip', { orientation: { flipX: true } }],
    ['vflip', { orientation: { flipY: true } }],
    ['transpose=clock', { orientation: { rotate: 90 } }],
    ['hflip,vflip', { orientation: { rotate: 180 } }],
    ['transpose=cclock', { orientation: { rotate: 270 } }],
    [
      'crop=12:8:6:4,hflip,transpose=clock',
      { region: { x: 6, y: 4, width: 12, height: 8 }, orientation: { flipX: true, rotate: 90 } },
    ],
  ])('cuts samples and pictures as %s does', (filter, request) => {
    const [yuv, rgb] = [frameOf('yuv420p'), frameOf('rgb24')];
    expect(raw(yuv, 'yuv420p', request)).toEqual(viaFfmpeg(yuv, 'yuv420p', 'yuv420p', filter));
    expect(decoded(exported(rgb, { type: 'ppm', ...request }), 'rgb24')).toEqual(
      viaFfmpeg(rgb, 'rgb24', 'rgb24', filter),
    );
  });

  it.each([
    ['field=top', { field: 'top' }],
    ['field=bottom', { field: 'bottom' }],
    ['il=l=i', { fieldStorage: 'seq-tb' }],
    ['il=l=i:ls=1', { fieldStorage: 'seq-bt' }],
  ])('arranges fields as %s does', (filter, display) => {
    const frame = frameOf('gray');
    expect(decoded(exported(frame, { type: 'pgm' }, display), 'gray')).toEqual(
      viaFfmpeg(frame, 'gray', 'gray', filter),
    );
  });

  it.each([
    ['rgb24', 8],
    ['rgb48be', 16],
    ['gray', 8],
    ['gray16be', 16],
  ])('writes a PNG that holds %s exactly', (pixels, depth) => {
    const frame = frameOf(pixels, 35, 19);
    expect(decoded(exported(frame, { type: 'png', depth }), pixels)).toEqual(Buffer.from(frame.bytes));
  });

  it.each([
    ['nv12', 'yuv420p'],
    ['uyvy422', 'yuv422p'],
    ['yuv411p', 'yuv411p'],
    ['p016le', 'yuv420p16le'],
    ['gray', 'gray'],
    ['gray16be', 'gray16le'],
  ])('writes %s as a Y4M of %s', (from, to) => {
    const frame = frameOf(from);
    expect(ffmpeg('-i - -f rawvideo -', exported(frame, { type: 'y4m' }))).toEqual(
      viaFfmpeg(frame, from, to),
    );
  });

  it('demosaics as FFmpeg does, away from the edges', () => {
    const frame = frameOf('bayer_grbg8');
    const ours = raw(frame, 'rgb24', { region: { x: 2, y: 2, width: 32, height: 16 } });
    const theirs = viaFfmpeg(frame, 'bayer_grbg8', 'rgb24', 'format=rgb24,crop=32:16:2:2');
    expect(worstDifference(ours, theirs)).toBeLessThanOrEqual(1);
  });
});
