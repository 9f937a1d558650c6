import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { watchDevices } from '../../../main/live/devices';
import { SMALL, STILL_PICTURES, type Bench } from '../bench';
import { LOAD_VIVID, MULTI_PLANAR, SINGLE_PLANAR } from '../guest';

export function faultsSuite({ open, press, run, at, cli, shared }: Bench) {
  async function streaming(device = SINGLE_PLANAR, settings = SMALL) {
    const live = await open(device, settings);
    const recovers = async () => {
      await live.afterFrames(6);
      expect(live.source.latest('state')).toEqual({ kind: 'state', state: 'streaming' });
      live.forget();
    };
    await recovers();
    return { ...live, recovers, health: () => live.source.latest('health').health };
  }

  it('an error flag is kept, counted and recorded, and can pause the ring', async () => {
    const { source, until, health } = await streaming();
    source.frames.setPauseOnBadFrame(true);
    await source.record(shared('flagged'));
    await press('inject_v4l2_buf_flag_error=1');
    await until(() => source.latest('pause').paused).toBe(true);
    const { facts } = source.frames.get();
    expect([facts.number, facts.error, facts.flags & 0x40]).toEqual([
      source.latest('pause').badFrame,
      true,
      0x40,
    ]);
    await until(() => health().errorFrames).toBe(1);
    expect(await source.stopRecording()).toMatchObject({ errorFrames: 1, problem: undefined });
    const { frames } = JSON.parse(readFileSync(shared('flagged.layout.json'), 'utf8'));
    expect(frames.filter(({ error }) => error)).toMatchObject([{ sequence: facts.sequence }]);
  });

  it('dropped buffers are counted, and dropping all of them is reported until it ends', async () => {
    const { source, until, health, fault, recovers, forget } = await streaming();
    await source.record(shared('lossy'));
    const before = health().lostByDriver;
    await press('percentage_of_dropped_buffers=60');
    await until(() => health().lostByDriver).toBeGreaterThan(before + 10);
    forget();
    await press('percentage_of_dropped_buffers=100');
    expect((await fault('no-frames')).message).toMatch(/no frames have arrived for \d+ s/);
    await press('percentage_of_dropped_buffers=0');
    await recovers();
    const totals = await source.stopRecording();
    const { frames } = JSON.parse(readFileSync(shared('lossy.layout.json'), 'utf8'));
    expect(totals.frames + totals.lostByDriver + totals.droppedInTransit).toBe(
      frames.at(-1).sequence - frames[0].sequence + 1,
    );
  });

  it('each refused call is named, and the stream starts again', async () => {
    const { source, fault, recovers } = await streaming();
    const cases = [
      [
        'inject_vidioc_reqbufs_error',
        'buffers-refused',
        'could not allocate buffers (REQBUFS gave EINVAL)',
        'at start',
      ],
      [
        'inject_vidioc_streamon_error',
        'start-refused',
        'refused to start streaming (STREAMON gave EINVAL)',
        'at start',
      ],
      ['inject_vidioc_qbuf_error', 'queueing-refused', 'refused to queue a buffer (QBUF gave EINVAL)'],
      ['inject_fatal_streaming_error', 'queue-failed', 'failed (DQBUF gave EIO)'],
    ];
    for (const [button, code, message, atStart] of cases) {
      await press(`${button}=1`);
      if (atStart) await source.configure();
      expect((await fault(code)).message).toContain(message);
      await recovers();
    }
  });

  it('a disconnection is reported, and the camera is taken up again', async () => {
    const { fault, recovers } = await streaming();
    await press('disconnect=1');
    expect((await fault('unplugged')).message).toContain('was unplugged');
    await recovers();
  });

  it('a wrapping sequence number or timestamp is no loss', async () => {
    await press('wrap_sequence_number=1,wrap_timestamp=1');
    const { frame, frames, until, source } = await open(SINGLE_PLANAR, { ...SMALL, fps: 60 });
    const wrapped = await frame(({ sequence }) => sequence < 2 ** 31);
    const [first] = frames();
    expect(first.sequence).toBeGreaterThanOrEqual(0xffffff80);
    expect(BigInt(first.timestamp)).toBeGreaterThan(2n ** 53n);
    expect(wrapped.lostBefore).toBeLessThan(100);
    await until(() => source.latest('health').health.fps).toSatisfy((fps) => fps > 5 && fps < 80);

    await press('wrap_sequence_number=0,wrap_timestamp=2');
    await source.configure(SMALL);
    const near2038 = await frame(({ timestamp }) => BigInt(timestamp) < 2n ** 53n);
    expect(Math.abs(Number(near2038.timestamp) / 1e6 - 2 ** 31)).toBeLessThan(60);
    expect(near2038.lostBefore).toBe(0);
    await press('wrap_timestamp=0');
  });

  it('a source change reads the format afresh, and ends a recording that it no longer fits', async () => {
    const { source, fault, recovers, until } = await streaming(SINGLE_PLANAR, { ...SMALL, format: 'NV12' });
    expect(source.latest('format').format.layout).toMatchObject({ matrix: 'bt601', range: 'limited' });
    await source.record(shared('changing'));
    await until(() => source.latest('recording').recording.frames).toBeGreaterThan(0);
    await press('colorspace=1,quantization=1');
    expect((await fault('source-change')).message).toContain('changed, so the stream starts again');
    await recovers();
    expect(source.latest('format').format.layout).toMatchObject({ matrix: 'bt709', range: 'full' });
    expect(source.latest('recording').recording).toMatchObject({
      active: false,
      problem: expect.stringContaining('format changed'),
    });
    await press('colorspace=2,quantization=0');
  });

  it('an HDMI signal that goes, wavers, is out of range and returns in another mode is followed', async () => {
    await run(
      `v4l2-ctl -d ${SINGLE_PLANAR} -i 3 -c enable_capture_cropping=0,enable_capture_composing=0,enable_capture_scaler=0`,
    );
    await press('dv_timings_signal_mode=4,dv_timings=0');
    const { source, fault, recovers } = await streaming(SINGLE_PLANAR, { input: 3, format: 'GREY' });
    expect(source.latest('format').format.layout).toMatchObject({ width: 640, height: 480 });
    const modes = [
      [1, 'no-signal', 'has no signal'],
      [2, 'unstable-signal', 'cannot lock on'],
      [3, 'signal-out-of-range', "out of the receiver's range"],
    ] as const;
    for (const [mode, code, message] of modes) {
      await press(`dv_timings_signal_mode=${mode}`);
      expect((await fault(code)).message).toContain(message);
    }
    await press('dv_timings_signal_mode=4,dv_timings=2');
    await recovers();
    expect(source.latest('format').format.layout).toMatchObject({ width: 720, height: 480 });
  });

  it('a busy device is waited for by a live source, and refused by the command line', async () => {
    const first = await streaming();
    const second = await open(SINGLE_PLANAR);
    expect((await second.fault('busy')).message).toContain('another program is using it');
    const { status, stderr } = cli(`capture ${at(SINGLE_PLANAR)} --count 1 -o busy`);
    expect([status, stderr]).toEqual([2, expect.stringContaining('is busy')]);
    await first.source.close();
    await second.afterFrames(2);
  });

  it('a helper that dies is started again', async () => {
    const { fault, recovers } = await streaming();
    const holder = await run(`find /proc/[0-9]*/fd -lname ${SINGLE_PLANAR} 2>/dev/null; true`);
    await run(`kill -KILL ${/\d+/.exec(holder)[0]}`);
    expect((await fault('helper-died')).message).toContain('stopped');
    await recovers();
  });

  it('devices vanish and appear with their driver, and a camera is found again under another number', async () => {
    let paths: string[];
    const stopWatching = watchDevices(at(), ({ devices }) => (paths = devices.map(({ path }) => path)));
    const { source, fault, recovers, until } = await streaming(MULTI_PLANAR);
    await until(() => paths).toEqual([SINGLE_PLANAR, MULTI_PLANAR]);
    // vivid can be unloaded only while nothing has it open, which the disconnection brings about for a moment.
    await run(
      `until v4l2-ctl -d ${MULTI_PLANAR} -c disconnect=1; sleep 0.3; rmmod vivid; do :; done 2>/dev/null`,
    );
    await fault('unplugged');
    await until(() => paths).toEqual([]);

    await run(LOAD_VIVID.replace('vid_cap_nr=0,1', 'vid_cap_nr=0,11'));
    await until(() => paths).toEqual([SINGLE_PLANAR, '/dev/video11']);
    await recovers();
    stopWatching();
    expect(source.latest('device').device).toMatchObject({ path: '/dev/video11', multiPlanar: true });
    await source.close();
    await run(`rmmod vivid && ${LOAD_VIVID} && ${STILL_PICTURES}`);
  });
}
