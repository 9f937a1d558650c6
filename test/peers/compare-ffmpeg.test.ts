import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { stridescopeJson } from '../support/cli';
import { ffmpeg } from '../support/ffmpeg';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';

const { path } = scratchFolder();

/** What a filter reports for each channel of the whole sequence. Its plain C is the reference, not its assembly. */
function reported(filter: string, inputs: string): Record<string, number> {
  const { stderr } = spawnSync('ffmpeg', `-cpuflags 0 ${inputs} -lavfi ${filter} -f null -`.split(' '));
  const [line] = new RegExp(`${filter.toUpperCase()} .*`).exec(String(stderr));
  const names = { U: 'Cb', V: 'Cr' };
  const figures = [...line.toUpperCase().matchAll(/ ([YUVRGB]):([\d.]+)/g)];
  return Object.fromEntries(figures.map(([, name, value]) => [names[name] ?? name, Number(value)]));
}

describe.skipIf(lacks('ffmpeg'))("compare, beside FFmpeg's psnr and ssim filters", () => {
  it.each([
    ['nv12', '320x240'],
    ['yuv420p', '174x102'],
    ['yuv422p10le', '202x90'],
    ['gray12le', '131x77'],
    ['gray16le', '96x64'],
    ['rgb24', '150x98'],
  ])('%s at %s', (pixels, size) => {
    const [a, b] = [path(`a-${pixels}`), path(`b-${pixels}`)];
    const make = (filter, file) =>
      ffmpeg(
        `-f lavfi -i testsrc2=s=320x240 -frames:v 4 -vf ${filter},scale=s=${size} -f rawvideo -pix_fmt ${pixels} ${file}`,
      );
    make('null', a);
    make('gblur=sigma=1.2,noise=alls=14:allf=t,fade=out:1:12', b);
    const inputs = [a, b].map((file) => `-f rawvideo -pix_fmt ${pixels} -s ${size} -i ${file}`).join(' ');
    const [psnr, ssim] = [reported('psnr', inputs), reported('ssim', inputs)];

    const { channels } = stridescopeJson(`compare ${a} ${b} --format ffmpeg:${pixels} --size ${size}`);
    expect(channels.map(({ channel }) => channel).sort()).toEqual(Object.keys(psnr).sort());
    for (const ours of channels) {
      expect(ssim[ours.channel]).toBeLessThan(0.99);
      expect(ours.psnr).toBeCloseTo(psnr[ours.channel], 4);
      expect(ours.ssim).toBeCloseTo(ssim[ours.channel], 4);
    }
  });
});
