/** A live source on a pipe, and on frames that the test drivers cannot make: short ones, and compressed ones. */
import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { resolveDriverColour } from '../../app/live/driver-colour';
import type { Granted } from '../../app/live/stream-format';
import { closeDump } from '../../app/storage/dump';
import { observe } from '../../test/support/live';
import { noise } from '../../test/support/random';
import { scratchFolder } from '../../test/support/scratch';
import { openSource } from '../sources/open-source';
import { CameraStream } from './camera-stream';
import type { FeedSink } from './feed';
import { LiveSource } from './live-source';
import { PipeFeed } from './pipe-feed';
import { pumpStream } from './pump-pipe';

const scratch = scratchFolder();
const GREY = { format: 'GREY', width: 4, height: 2 };
const sidecarOf = (name: string) => JSON.parse(readFileSync(scratch.path(`${name}.layout.json`), 'utf8'));

async function reopened(name: string) {
  const { dump, layout } = await openSource({ location: scratch.path(name) });
  await closeDump(dump);
  return layout;
}

function pipeSource(ringBytes = 2 ** 20) {
  const pipe = new PassThrough();
  let sink: FeedSink;
  const source = new LiveSource(
    'stdin',
    ringBytes,
    (given) => new PipeFeed('stdin', (consume) => pumpStream(pipe, consume), (sink = given)),
  );
  const kept = () => source.frames.list().map(({ number }) => [...source.frames.get(number).bytes]);
  return { pipe, sink, kept, ...observe(source) };
}

const counting = (from: number, length: number) => Array.from({ length }, (_, index) => from + index);

describe('a pipe', () => {
  it('reuses the memory of old frames, but never of one that was asked for, and never shows stale bytes', async () => {
    const { pipe, source, kept, until, afterFrames } = pipeSource(2 * (8 + 1024));
    source.setLayout(GREY);
    pipe.write(Uint8Array.from(counting(0, 8)));
    await afterFrames(1);
    const first = source.frames.get(0);
    const buffers = new Set();
    source.subscribe(
      (event) => event.kind === 'frame' && buffers.add(source.frames.takeNewest()?.bytes.buffer),
    );
    pipe.end(Uint8Array.from(counting(8, 163)));
    await until(() => source.latest('state').state).toBe('ended');
    expect(buffers.size).toBeLessThan(6);
    expect([...first.bytes]).toEqual(counting(0, 8));
    expect(kept()).toEqual([counting(160, 8), [168, 169, 170, 0, 0, 0, 0, 0]]);
  });

  it('waits for a layout, is cut by it, and follows when it changes', async () => {
    const { pipe, source, kept, until, afterFrames } = pipeSource();
    source.setLayout({ format: 'GREY' });
    expect(source.latest('state').fault.message).toContain(
      'cannot be cut into frames yet: the size is not known',
    );
    pipe.write(Uint8Array.from(counting(0, 21)));
    source.setLayout({ ...GREY, skip: 2 });
    await afterFrames(2);
    source.setLayout({ ...GREY, strides: [6], skip: 2 });
    pipe.end(Uint8Array.from(counting(21, 20)));
    await until(() => source.latest('state').state).toBe('ended');
    expect(kept()).toEqual([
      counting(2, 8),
      counting(10, 8),
      counting(26, 12),
      [38, 39, 40, ...Array(9).fill(0)],
    ]);
    expect(source.frames.get().facts).toMatchObject({ short: true, missing: [{ start: 3, end: 12 }] });
    expect(source.frames.formatOf(source.frames.get(0)).layout.strides).toBeUndefined();
    await expect(source.configure({})).rejects.toThrow('is a pipe');
  });

  it('keeps only what the ring has room for, and counts what the display skips', async () => {
    const { pipe, source, afterFrames, until } = pipeSource(35_000);
    source.setLayout({ ...GREY, width: 100, height: 100 });
    pipe.write(noise(10_000));
    await afterFrames(1);
    expect(source.frames.takeNewest().facts.number).toBe(0);
    expect(source.frames.takeNewest()).toBeUndefined();
    pipe.write(noise(90_000));
    await afterFrames(9);
    expect(source.frames.takeNewest().facts.number).toBe(9);
    expect(source.frames.list().map(({ number }) => number)).toEqual([7, 8, 9]);
    await until(() => source.latest('health')?.health).toMatchObject({
      frames: 10,
      skippedByDisplay: 8,
      lostByDriver: 0,
    });
    await expect(source.snapshot(scratch.path('gone'), 2)).rejects.toThrow('no longer kept');
  });

  it('is recorded to its end, even while paused, and reopens with no flags', async () => {
    const { pipe, source, until } = pipeSource();
    const bytes = noise(8 * 500 + 1);
    await source.record(scratch.path('piped'));
    await expect(source.record(scratch.path('second'))).rejects.toThrow('already being recorded');
    source.frames.setPaused(true);
    source.setLayout(GREY);
    pipe.end(bytes);
    await until(() => source.latest('recording').recording.active).toBe(false);
    expect(readFileSync(scratch.path('piped'))).toEqual(Buffer.concat([bytes, Buffer.alloc(7)]));
    expect(sidecarOf('piped').recording).toMatchObject({ frames: 501, shortFrames: 1, complete: true });
    expect(await reopened('piped')).toMatchObject(GREY);
  });
});

describe('a camera', () => {
  const colour = resolveDriverColour({ colorspace: 8, transfer: 0, encoding: 0, quantization: 0 }, 'yuv');

  async function record(name: string, format: Partial<Granted>, payloads: number[][][]) {
    const live = pipeSource();
    const granted = { width: 4, height: 2, colour, ...format } as Granted;
    await live.source.record(scratch.path(name));
    const stream = new CameraStream(live.sink, {}, granted, false);
    payloads.forEach((planes, index) => {
      const uses = planes.map(({ length }) => ({ bytesUsed: length, dataOffset: 0 }));
      const event = {
        event: 'frame',
        index,
        sequence: index,
        timestamp: '0',
        flags: 0,
        error: false,
        planes: uses,
      } as const;
      stream.add(event, Uint8Array.from(planes.flat()));
    });
    await live.source.stopRecording();
    return { ...live, bytes: [...readFileSync(scratch.path(name))], sidecar: sidecarOf(name) };
  }

  it('has each short plane filled to size and recorded as short, even in the first frame', async () => {
    const planes = [8, 4].map((sizeImage) => ({ bytesPerLine: 4, sizeImage }));
    const { bytes, sidecar, frames } = await record('short', { format: 'NV12M', fourcc: 'NM12', planes }, [
      [counting(1, 5), counting(9, 4)],
      [counting(1, 8), counting(9, 4)],
      [[], []],
    ]);
    expect(bytes).toEqual([1, 2, 3, 4, 5, 0, 0, 0, 9, 10, 11, 12, ...counting(1, 12), ...Array(12).fill(0)]);
    expect(frames()[0].missing).toEqual([{ start: 5, end: 8 }]);
    expect(sidecar.frames.map(({ short }) => short)).toEqual([true, undefined, true]);
  });

  it('is not short for leaving the end of a roomy buffer unused', async () => {
    const planes = [{ bytesPerLine: 4, sizeImage: 4096 }];
    const { bytes, sidecar } = await record('roomy', { format: 'GREY', fourcc: 'GREY', planes }, [
      [counting(1, 8)],
    ]);
    expect([bytes, sidecar.frameSize, sidecar.recording.shortFrames]).toEqual([counting(1, 8), 8, 0]);
  });

  it.each([
    ['MJPEG', 'MJPG', 'jpeg'],
    ['H264', 'H264', 'other'],
  ])('passes %s through with its lengths', async (format, fourcc, compression) => {
    const planes = [{ bytesPerLine: 0, sizeImage: 100 }];
    const { source, kept, sidecar } = await record(format, { format, fourcc, planes }, [
      [[1, 2, 3]],
      [[4, 5, 6, 7, 8]],
    ]);
    expect(source.latest('format').format).toMatchObject({
      compression,
      problem: expect.stringContaining('compressed'),
    });
    expect(kept()).toEqual([counting(1, 3), counting(4, 5)]);
    expect(sidecar.frames[1]).toMatchObject({ offset: 3, length: 5 });
    expect((await reopened(format)).format).toBe(format);
  });

  it.each([
    ['GREY', 2, 'impossible layout: stride 2 is less than the 4 bytes of a row'],
    ['ZZ99', 4, "'ZZ99' is not one that Stridescope knows"],
  ])(
    'still delivers %s with stride %i, and says why it cannot be drawn',
    async (fourcc, bytesPerLine, problem) => {
      const planes = [{ bytesPerLine, sizeImage: 8 }];
      const { source, bytes } = await record(fourcc, { format: fourcc, fourcc, planes }, [[counting(1, 8)]]);
      expect([source.latest('format').format.problem, bytes]).toEqual([
        expect.stringContaining(problem),
        counting(1, 8),
      ]);
    },
  );
});
