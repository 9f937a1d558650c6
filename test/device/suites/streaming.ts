import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { resolveLayout } from '../../../app/layout/resolve';
import { SMALL, type Bench } from '../bench';
import { MULTI_PLANAR, SINGLE_PLANAR } from '../guest';

export function streamingSuite({ open, shared, run }: Bench) {
  it('gives the facts of each frame, the rate, and a ring that can be paused and saved', async () => {
    const { source, afterFrames, until, frames } = await open(MULTI_PLANAR, {
      ...SMALL,
      format: 'NV61M',
      strides: [384],
    });
    const { facts } = await afterFrames(20);
    expect(facts).toMatchObject({
      clock: 'monotonic',
      stampedAt: 'end-of-frame',
      field: 'progressive',
      error: false,
      short: false,
    });
    expect(facts.planes).toEqual([
      { bytesUsed: 69120, dataOffset: 0 },
      { bytesUsed: 69248, dataOffset: 128 },
    ]);
    const lost = frames().reduce((sum, each) => sum + each.lostBefore + each.droppedBefore, 0);
    expect(facts.sequence - frames()[0].sequence).toBe(facts.number + lost);
    // The emulated sensor keeps time only roughly, so this checks the unit and the order of size.
    await until(() => source.latest('health').health.fps).toSatisfy((fps) => fps > 5 && fps < 20);

    source.frames.setPaused(true);
    const kept = source.frames.list();
    const seen = source.latest('health').health.frames;
    await until(() => source.latest('health').health.frames).toBeGreaterThan(seen + 10);
    expect(source.frames.list()).toEqual(kept);

    source.setLayout({ format: 'NV16M', width: 300, height: 180, strides: [384] });
    await source.snapshot(shared('snapshot'), 3);
    expect(readFileSync(shared('snapshot')).equals(source.frames.get(3).bytes)).toBe(true);
    const sidecar = JSON.parse(readFileSync(shared('snapshot.layout.json'), 'utf8'));
    expect(sidecar).toMatchObject({ format: 'NV16M', width: 300, device: { granted: { format: 'NV61M' } } });
  });

  it('changes input, size and stride, and does not let a wide stride outlive its picture', async () => {
    const { source, afterFrames } = await open(SINGLE_PLANAR, { ...SMALL, strides: [2048] });
    expect((await afterFrames(1)).bytes.length).toBe(2048 * 180);
    await source.configure({ input: 2, format: 'YUV420', width: 200, height: 144, strides: [301] });
    const frame = await afterFrames(1);
    expect(source.latest('device').device.formats[0].sizeRange.width).toMatchObject({ step: 2 });
    const { layout, granted, changes } = source.frames.formatOf(frame);
    expect([granted.input, granted.field, granted.colour.colorspace, changes]).toEqual([
      2,
      'interlaced',
      'SMPTE 170M',
      [],
    ]);
    expect(resolveLayout(layout).planes.map(({ stride }) => stride)).toEqual([301, 150, 150]);
    expect(frame.facts.short).toBe(false);

    await expect(source.configure({ format: 'NOPE' })).rejects.toThrow('unknown format');
    await source.configure(SMALL);
    expect((await afterFrames(1)).bytes.length).toBe(320 * 180);
  });

  it('counts no loss between the two fields of a frame', async () => {
    await run(`v4l2-ctl -d ${MULTI_PLANAR} -i 2 -v width=180,height=72,pixelformat=GREY,field=alternate`);
    const { afterFrames, frames } = await open(MULTI_PLANAR, {});
    await afterFrames(30);
    const second = frames().filter(
      (each, index) => index > 0 && each.sequence === frames()[index - 1].sequence,
    );
    expect(second.length).toBeGreaterThan(0);
    for (const facts of second) expect(facts).toMatchObject({ field: 'bottom', lostBefore: 0 });
  });

  it('never stalls the driver for a reader that has stopped', async () => {
    const { afterFrames, frame, forget } = await open(SINGLE_PLANAR, {
      ...SMALL,
      format: 'RGB32',
      strides: [4096],
    });
    await afterFrames(2);
    forget();
    // Blocks this thread until far more than the link's buffers can hold has been captured.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5000);
    // Had the helper waited, the driver would have lost these instead.
    await frame(({ droppedBefore }) => droppedBefore > 3);
  });
}
