import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { shellCommand } from '../../../app/text/shell';
import { CLI } from '../../support/cli';
import { noise } from '../../support/random';
import type { Bench } from '../bench';
import { MULTI_PLANAR, OTHER_NODES, SINGLE_PLANAR } from '../guest';

const SMALL = '--input 0 --format GREY --size 320x180 --fps 15';
const FRAME_BYTES = 320 * 180;

export function commandsSuite({ run, at, cli, cliEnv, shared }: Bench) {
  const inGuest = shellCommand([process.execPath, CLI]);
  const sidecarOf = (name: string) => JSON.parse(readFileSync(shared(`${name}.layout.json`), 'utf8'));

  it('lists the cameras and no other node, with the formats and controls that v4l2-ctl sees', async () => {
    const devices = JSON.parse(cli(`devices ${at()} --json`).stdout);
    expect(devices).toMatchObject([
      { path: SINGLE_PLANAR, name: 'vivid', driver: 'vivid', multiPlanar: false },
      { path: MULTI_PLANAR, location: at(MULTI_PLANAR), multiPlanar: true },
    ]);
    const theirs = await run(
      `ls ${OTHER_NODES.join(' ')} && v4l2-ctl -d ${MULTI_PLANAR} --list-formats --list-ctrls`,
    );
    const { formats, controls, inputs } = devices[1];
    const listed = (pattern: RegExp) =>
      [...theirs.matchAll(pattern)].map(([, first, second = '']) => first + second);
    expect(formats.map(({ fourcc }) => fourcc)).toEqual(listed(/\]: '(....)(-BE)?'/g));
    expect(controls.map(({ name }) => name)).toEqual(listed(/^ *(\w+) 0x/gm));
    expect(formats[0].sizes).toContainEqual({ width: 1280, height: 720, rates: [12.5, 10, 5, 4, 2, 1] });
    expect(inputs.map(({ name }) => name)).toEqual(['Webcam 0', 'TV 0', 'S-Video 0', 'HDMI 0']);
    expect(cli(`devices ${at(SINGLE_PLANAR)}`).stdout).toMatch(
      /menu +menu +3 \(Menu Item 3\) +1: Menu Item 1, 3: /,
    );
  });

  it('says what the driver changed, and sets controls first', () => {
    const flags =
      '--format M420 --size 300x200 --fps 27 --set brightness=90 --set menu=4 --count 1 -o changed --json';
    const { stdout, stderr } = cli(`capture ${at(SINGLE_PLANAR)} ${flags}`);
    expect(JSON.parse(stdout).changes).toMatchObject([
      { setting: 'format', asked: 'M420', granted: 'YUYV' },
      { setting: 'size', asked: '300x200', granted: '320x180' },
      { setting: 'rate', asked: '27 fps' },
    ]);
    expect(stderr).toContain('the driver changed the size: asked 300x200, granted 320x180');
    expect(sidecarOf('changed').controls).toContainEqual(
      expect.objectContaining({ name: 'brightness', value: 90 }),
    );
    return run(`v4l2-ctl -d ${SINGLE_PLANAR} -c brightness=128,menu=3`);
  });

  it.each([
    ['/dev/video77', '', 'there is no device ssh://root@test-board/dev/video77'],
    [OTHER_NODES[1], '', 'is a metadata node, not a camera'],
    [SINGLE_PLANAR, '--set brigtness=1', 'the nearest names are brightness'],
    [SINGLE_PLANAR, '--input 9', 'has no input 9; it has 0 (Webcam 0), 1 (TV 0)'],
  ])('refuses %s %s and leaves the old file', (device, flags, message) => {
    writeFileSync(shared('kept'), 'old');
    const { status, stderr } = cli(`capture ${at(device)} ${flags} --count 1 -o kept`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(readFileSync(shared('kept'), 'utf8')).toBe('old');
  });

  it('gives up on a silent sensor', async () => {
    const flags = '--set percentage_of_dropped_buffers=100 --timeout 1 --count 1 -o silent';
    const { status, stderr } = cli(`capture ${at(SINGLE_PLANAR)} ${SMALL} ${flags}`);
    await run(`v4l2-ctl -d ${SINGLE_PLANAR} -c percentage_of_dropped_buffers=0`);
    expect([status, stderr]).toEqual([2, expect.stringContaining('no frames have arrived')]);
    expect(existsSync(shared('silent'))).toBe(false);
  });

  it('converts and probes a device, through --via too', () => {
    const layout = ['--format', 'RGB24', '--size', '320x180', '--stride', '1024'];
    const probed = JSON.parse(
      cli(['probe', at(SINGLE_PLANAR), ...layout, '--at', '220,20', '--frame', '1', '--json']).stdout,
    );
    expect(probed.samples[0].bytes).toEqual([200 * 1024 + 660]);
    expect(probed.rgb).toEqual([191, 0, 0]);
    const { bytes } = cli([
      'convert',
      SINGLE_PLANAR,
      '--via',
      'ssh test-board',
      ...layout,
      '--type',
      'ppm',
      '-o',
      '-',
    ]);
    expect([
      ...bytes
        .subarray(-3 * FRAME_BYTES)
        .subarray(3 * (20 * 320 + 220))
        .subarray(0, 3),
    ]).toEqual([191, 0, 0]);
  });

  it('opens a dump on the board by its sidecar, whatever its name holds', async () => {
    const name = `it's a $(dump); "50%" #1.yuv`;
    const frames = noise(3 * 1_382_400);
    writeFileSync(shared(name), frames);
    writeFileSync(shared(`${name}.layout.json`), '{"format": "NV12", "width": 1280, "height": 720}');
    await run(`cd ${shared('')} && mv it* ~/`);
    const { bytes, stderr } = cli(['convert', at(`/~/${name}`), '--to', 'NV12', '-o', '-']);
    expect(bytes.equals(frames), stderr).toBe(true);
    expect(cli(`layout ${at('/run/none.yuv')}`).stderr).toContain('none.yuv: there is no such file');
  });

  /** Records with no count, and sends a signal once some frames are on disk. */
  async function recordUntil(signal: NodeJS.Signals, name: string) {
    const words = [CLI, 'capture', at(SINGLE_PLANAR), ...SMALL.split(' '), '-o', shared(name)];
    const child = spawn(process.execPath, words, { env: cliEnv(), stdio: 'ignore' });
    const size = () => statSync(shared(name), { throwIfNoEntry: false })?.size ?? 0;
    await expect.poll(size, { timeout: 60_000 }).toBeGreaterThan(3 * FRAME_BYTES);
    child.kill(signal);
    const [status] = await once(child, 'exit');
    return { status, size: size() };
  }

  it('records until Ctrl-C', async () => {
    const { status, size } = await recordUntil('SIGINT', 'stopped');
    expect(status).toBe(0);
    expect(sidecarOf('stopped').recording).toMatchObject({ complete: true, frames: size / FRAME_BYTES });
  });

  it('leaves a readable recording and no helper when it is killed', async () => {
    const { size } = await recordUntil('SIGKILL', 'killed');
    expect(JSON.parse(cli('layout killed --json').stdout)).toMatchObject({
      format: 'GREY',
      frames: Math.floor(size / FRAME_BYTES),
    });
    expect(sidecarOf('killed').recording.complete).toBe(false);
    await expect
      .poll(() => run('cat /proc/[0-9]*/comm 2>&1; true'), { timeout: 60_000 })
      .not.toContain('helper-');
  });

  it('captures on the machine itself, and keeps whole frames when the disk fills', async () => {
    const stderr = await run(
      'mkdir /run/small && mount -t tmpfs -o size=400k small /run/small && cd /run/small; ' +
        `${inGuest} capture ${SINGLE_PLANAR} ${SMALL} --count 100 -o full 2>&1; echo "status $?"; cp full* ${shared('')}`,
    );
    expect(stderr).toMatch(/cannot write full: the disk is full\. Before that, wrote \d frames.*\nstatus 2/);
    const { recording, frames } = sidecarOf('full');
    expect(recording).toMatchObject({ complete: false, problem: expect.stringContaining('disk is full') });
    expect(frames.length).toBeGreaterThan(3);
    expect(statSync(shared('full')).size).toBe(frames.length * FRAME_BYTES);
  });

  it('names the video group to a user who may not open the device', () => {
    const via = 'ssh test-board setpriv --reuid 65534 --regid 65534 --clear-groups env TMPDIR=/var/tmp';
    const { status, stderr } = cli(['capture', SINGLE_PLANAR, '--via', via, '--count', '1', '-o', 'denied']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('is denied; join the video group')]);
    const [listed] = JSON.parse(cli(['devices', '--via', via, '--json']).stdout);
    expect(listed).toMatchObject({
      path: SINGLE_PLANAR,
      name: expect.stringContaining('vivid'),
      problem: expect.stringContaining('video group'),
    });
  });
}
