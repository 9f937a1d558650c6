import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import type { Bench } from '../bench';
import { MULTI_PLANAR, SINGLE_PLANAR } from '../guest';

const FRAMES = 2;

/** The strides are those of the memory planes, and the offsets those of the colour planes in a 320x180 frame. */
// prettier-ignore
const CASES = [
  { device: SINGLE_PLANAR, fourcc: 'YU12', strides: [384],           offsets: [0, 69120, 86400] },
  { device: SINGLE_PLANAR, fourcc: 'YV12', strides: [448],           offsets: [0, 80640, 100800] },
  { device: MULTI_PLANAR,  fourcc: 'YU12', strides: [384],           offsets: [0, 69120, 86400] },
  { device: MULTI_PLANAR,  fourcc: 'YV12', strides: [448],           offsets: [0, 80640, 100800] },
  { device: MULTI_PLANAR,  fourcc: 'YM12', strides: [384, 256, 256], offsets: [0, 69120, 92160] },
  { device: MULTI_PLANAR,  fourcc: 'YM21', strides: [448, 192, 192], offsets: [0, 80640, 97920] },
  { device: MULTI_PLANAR,  fourcc: 'YM16', strides: [384, 256, 256], offsets: [0, 69120, 115200] },
  { device: MULTI_PLANAR,  fourcc: 'YM61', strides: [448, 192, 192], offsets: [0, 80640, 115200] },
  { device: MULTI_PLANAR,  fourcc: 'NM12', strides: [384, 512],      offsets: [0, 69120] },
  { device: MULTI_PLANAR,  fourcc: 'NM16', strides: [384, 512],      offsets: [0, 69120], dataOffsets: [128, 0] },
  { device: MULTI_PLANAR,  fourcc: 'NM61', strides: [448, 384],      offsets: [0, 80640], dataOffsets: [0, 128] },
];

export function bytesSuite({ run, at, cli, shared }: Bench) {
  /** Leaves the device in another format, so that ours must set its own. */
  const reference = async (device: string, fourcc: string, strides: number[]) => {
    const format = [
      `width=320,height=180,pixelformat=${fourcc}`,
      ...strides.map((stride) => `bytesperline=${stride}`),
    ];
    await run(
      `v4l2-ctl -d ${device} -i 0 -v ${format} --stream-mmap --stream-count ${FRAMES} --stream-to ${shared('theirs')} && ` +
        `v4l2-ctl -d ${device} -v width=640,height=360,pixelformat=RGB3`,
    );
    return readFileSync(shared('theirs'));
  };
  const capture = (device: string, flags: string) => {
    const result = cli(`capture ${at(device)} --size 320x180 --fps 30 --count ${FRAMES} -o ours ${flags}`);
    expect(result.status, result.stderr).toBe(0);
    expect(result.stderr).not.toContain('changed');
    return {
      bytes: readFileSync(shared('ours')),
      sidecar: JSON.parse(readFileSync(shared('ours.layout.json'), 'utf8')),
    };
  };

  it.each(CASES)(
    'of $fourcc from $device equal those of v4l2-ctl',
    async ({ device, fourcc, strides, offsets, dataOffsets }) => {
      const theirs = await reference(device, fourcc, strides);
      const { bytes, sidecar } = capture(device, `--format ${fourcc} --stride ${strides}`);
      expect(new Set(theirs).size).toBeGreaterThan(8);
      expect(bytes.equals(theirs)).toBe(true);
      expect(sidecar.frameSize * FRAMES).toBe(theirs.length);
      expect(sidecar.planes.map(({ offset }) => offset)).toEqual(offsets);
      expect(sidecar.planes.map(({ stride }) => stride).slice(0, strides.length)).toEqual(strides);
      expect(sidecar.frames[1].planes.map(({ dataOffset }) => dataOffset)).toEqual(
        dataOffsets ?? strides.map(() => 0),
      );

      // It reopens with no flags, and the sixth of vivid's eight 75% bars is red.
      const { rgb } = JSON.parse(cli('probe ours --frame 1 --at 220,20 --json').stdout);
      [191, 0, 0].forEach((level, channel) => expect(Math.abs(rgb[channel] - level)).toBeLessThan(5));
    },
  );

  it('are the same by read(), and on stdout', async () => {
    const theirs = await reference(SINGLE_PLANAR, 'NV12', [384]);
    const { bytes, sidecar } = capture(SINGLE_PLANAR, '--format NV12 --stride 384 --method read');
    expect(bytes.equals(theirs)).toBe(true);
    expect(sidecar.frames[0]).toMatchObject({ clock: 'arrival' });
    expect(sidecar.frames[0]).not.toHaveProperty('sequence');
    expect(cli(`capture ${at(SINGLE_PLANAR)} --count ${FRAMES} -o -`).bytes.equals(theirs)).toBe(true);
  });
}
