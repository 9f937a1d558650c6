import { beforeAll, expect, it } from 'vitest';
import type { Bench } from '../bench';
import { LOAD_VIMC, SINGLE_PLANAR } from '../guest';

const MEDIA_CTL = 'media-ctl -d platform:vimc';
const RAW = { format: 'SBGGR8', width: 640, height: 480 };

export function pipelineSuite({ open, run, cli, at }: Bench) {
  const nodes = { raw: '', sensor: '' };

  beforeAll(async () => {
    const find = ['Raw Capture 0', 'Sensor A'].map((entity) => `${MEDIA_CTL} -e '${entity}'`);
    [nodes.raw, nodes.sensor] = (await run([LOAD_VIMC, ...find].join(' && '))).trim().split('\n');
    await run(`${MEDIA_CTL} -V '"Sensor A":0[fmt:SBGGR8_1X8/640x480],"Debayer A":0[fmt:SBGGR8_1X8/640x480]'`);
  });

  it('that does not match is named as such, and streams once it is mended', async () => {
    const { source, fault, afterFrames } = await open(nodes.raw, { ...RAW, width: 320, height: 240 });
    expect((await fault('pipeline-mismatch')).message).toMatch(
      /does not match \(EPIPE\).*media-ctl -p.*SBGGR8 320x240/,
    );
    expect(source.latest('state').state).toBe('failed');
    await source.configure(RAW);
    expect((await afterFrames(1)).bytes.length).toBe(640 * 480);
  });

  it("has its sensor's controls on a subdevice, which change the bytes", async () => {
    await run(`v4l2-ctl -d ${nodes.sensor} -c show_information=2`);
    const { source, afterFrames, control, until } = await open(nodes.raw, RAW);
    const plain = await afterFrames(2);
    expect(control('brightness', 'Sensor A').node).toBe(nodes.sensor);
    await source.setControl(control('brightness', 'Sensor A'), 200);
    expect(await run(`v4l2-ctl -d ${nodes.sensor} -C brightness`)).toBe('brightness: 200\n');
    await until(() => Buffer.compare(source.frames.get().bytes, plain.bytes)).not.toBe(0);
    await source.setControl(control('brightness', 'Sensor A'));
    await until(() => Buffer.compare(source.frames.get().bytes, plain.bytes)).toBe(0);
    await run(`v4l2-ctl -d ${nodes.sensor} -c contrast=77`);
    await until(() => control('contrast', 'Sensor A').value).toBe(77);
  });

  it('takes --set for one sensor of several, and lends none of them to another camera', async () => {
    const capture = (name: string) =>
      cli(['capture', at(nodes.raw), '--set', `${name}=60`, '--count', '1', '-o', 'raw']);
    expect(capture('brightness').stderr).toContain(
      'several subdevices have the control "brightness"; name one of v4l-subdev',
    );
    expect(capture('Sensor A:brightness').status).toBe(0);
    expect(await run(`v4l2-ctl -d ${nodes.sensor} -C brightness`)).toBe('brightness: 60\n');
    const [{ controls }] = JSON.parse(cli(`devices ${at(SINGLE_PLANAR)} --json`).stdout);
    expect(new Set(controls.map(({ node }) => node))).toEqual(new Set([SINGLE_PLANAR]));
  });
}
