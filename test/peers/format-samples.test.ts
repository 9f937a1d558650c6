/** Each peer widens a frame of noise to 16 bits, and the top bits of what it writes must be our samples. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { channelAt } from '../../app/formats/format';
import { FORMAT_TABLE } from '../../app/formats/table';
import type { Layout } from '../../app/layout/layout';
import { resolveLayout } from '../../app/layout/resolve';
import { readSample } from '../../app/samples/locate';
import { peerName } from '../support/format-peers';
import { lacks } from '../support/needs';
import { noise } from '../support/random';
import { forEachSample, sampleBits } from '../support/samples';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();

function casesFor(peer: 'ffmpeg' | 'gst') {
  return FORMAT_TABLE.flatMap((spec, seed) => {
    const theirs = peerName(spec, peer);
    // Tiles need several each way, and the Z pattern an odd number of rows. 48 is whole groups of every format.
    const [width, height] = spec.planes[0].tiling ? [256, spec.name.includes('8L128') ? 256 : 96] : [48, 8];
    const layout = resolveLayout({ format: spec.name, width, height });
    const [input, output] = ['in', 'out'].map((end) => scratch.path(`${peer}-${seed}.${end}`));
    return theirs ? [{ name: spec.name, theirs, layout, seed, input, output }] : [];
  });
}

/** The bits of no sample are clear, as the formats promise, since the peers rely on it. */
function noiseFrame(layout: Layout, seed: number): Uint8Array {
  const used = sampleBits(layout);
  return noise(layout.frameSize, seed).map((byte, offset) => byte & used[offset]);
}

function differences(layout: Layout, bytes: Uint8Array, theirValue) {
  const found: string[] = [];
  forEachSample(layout, (component, column, row) => {
    const [x, y] = [column * component.subX, row * component.subY];
    const channel = channelAt(layout.format, component.channel, x, y).replace(/^G[rb]/, 'G');
    const ours = readSample(layout, bytes, component, column, row);
    const theirs = theirValue(channel, y * layout.width + x) >> (16 - component.bits);
    if (ours !== theirs && found.length < 4) found.push(`${channel} at ${x},${y}: ${ours}, not ${theirs}`);
  });
  return found;
}

describe.skipIf(lacks('ffmpeg'))('FFmpeg reads the same samples', () => {
  const cases = casesFor('ffmpeg');

  /** A format that FFmpeg reaches by copying bits, with no trip through another colour model. */
  function targetOf({ format }: Layout) {
    const isDeep = format.components[0].bits > 8;
    if (format.model === 'grey') return { name: 'gray16le', planes: ['Y'] };
    if (format.model === 'yuv') return { name: 'yuva444p16le', planes: ['Y', 'Cb', 'Cr', 'A'] };
    if (format.planes[0].order.length === 4 && isDeep) return { name: 'gbrap16le', planes: [...'GBRA'] };
    if (format.components.length === 4) return { name: isDeep ? 'rgba64le' : 'rgba', pixel: 'RGBA', isDeep };
    return { name: isDeep ? 'rgb48le' : 'rgb24', pixel: 'RGB', isDeep };
  }

  beforeAll(() => {
    const inputs = cases.flatMap(({ theirs, layout, seed, input }) => {
      scratch.write(`ffmpeg-${seed}.in`, noiseFrame(layout, seed));
      const kind = theirs === 'v210' ? ['-f', 'v210'] : ['-f', 'rawvideo', '-pix_fmt', theirs];
      return ['-threads', '1', ...kind, '-s', `${layout.width}x${layout.height}`, '-i', input];
    });
    const outputs = cases.flatMap(({ layout, output }, index) => {
      const scale = 'scale=flags=neighbor+bitexact:in_range=tv:out_range=tv:threads=1';
      return ['-map', `${index}`, '-vf', scale, '-pix_fmt', targetOf(layout).name, '-f', 'rawvideo', output];
    });
    execFileSync('ffmpeg', ['-nostdin', '-v', 'error', '-filter_threads', '1', ...inputs, ...outputs]);
  });

  test.each(cases)('$name as $theirs', ({ layout, input, output }) => {
    const { planes, pixel, isDeep } = targetOf(layout);
    const written = readFileSync(output);
    const theirValue = (channel, index) => {
      if (planes)
        return written.readUInt16LE(2 * (planes.indexOf(channel) * layout.width * layout.height + index));
      const place = index * pixel.length + pixel.indexOf(channel);
      return isDeep ? written.readUInt16LE(2 * place) : written[place] << 8;
    };
    expect(differences(layout, readFileSync(input), theirValue)).toEqual([]);
  });
});

describe.skipIf(lacks('gstreamer'))('GStreamer reads the same samples', () => {
  const cases = casesFor('gst');
  const PLACES = { A: 0, Y: 1, Cb: 2, Cr: 3, R: 1, G: 2, B: 3 };

  beforeAll(() => {
    const pipelines = cases.map(({ theirs, layout, seed, input, output }) => {
      // GStreamer wants slack after some tiled frames.
      const length = 2 * layout.frameSize;
      scratch.write(`gst-${seed}.in`, Buffer.concat([noiseFrame(layout, seed)], length));
      const wide = layout.format.model === 'rgb' ? 'ARGB64' : 'AYUV64';
      return [
        ...['filesrc', `location=${input}`, `blocksize=${length}`, '!'],
        ...[`video/x-raw,format=${theirs},width=${layout.width},height=${layout.height},framerate=1/1`, '!'],
        ...['videoconvert', 'chroma-mode=none', 'matrix-mode=none', 'dither=none', '!'],
        ...[`video/x-raw,format=${wide}`, '!', 'filesink', `location=${output}`],
      ];
    });
    execFileSync('gst-launch-1.0', ['-q', ...pipelines.flat()], { timeout: 50_000 });
  });

  test.each(cases)('$name as $theirs', ({ layout, input, output }) => {
    const written = readFileSync(output);
    const theirValue = (channel, index) => written.readUInt16LE(2 * (4 * index + PLACES[channel]));
    expect(differences(layout, readFileSync(input), theirValue)).toEqual([]);
  });
});
