import { describe, expect, it } from 'vitest';
import { stridescope, stridescopeJson } from '../support/cli';
import { landscapeNv12, landscapePlane } from '../support/dumps/landscape';
import { noise } from '../support/random';
import { scratchFolder } from '../support/scratch';

const { write } = scratchFolder();
const bytes = landscapeNv12(330, 250, { stride: 384, rows: 256 });
const dump = write('dump.bin', bytes);
const PADDED = { format: 'NV12', width: 330, height: 250, planes: [{ stride: 384 }, { offset: 98_304 }] };

describe('detect', () => {
  it('prints layouts with a confidence and reasons, whatever the name', () => {
    const { candidates } = stridescopeJson(['detect', write('640x480.yuyv', bytes)]);
    expect(candidates[0]).toMatchObject({
      ...PADDED,
      confidence: expect.any(Number),
      reasons: expect.any(Array),
    });
  });

  it('takes flags as known', () => {
    expect(stridescope(['detect', dump, '--format', 'NV21']).stdout).toMatch(
      /^0\.9\d {2}--format NV21 --size 330x250 --stride 384 --rows 256\n/,
    );
  });

  it('says what it saw where there is no picture', () => {
    const run = stridescope(['detect', write('noise.bin', noise(200_000))]);
    expect(run).toMatchObject({ status: 0, stdout: expect.stringMatching(/no picture found.*noise/) });
  });
});

describe('check', () => {
  it('exits 1 with a fix that --layout takes, and then 0', () => {
    const run = stridescope(['check', dump, '--format', 'NV12', '--size', '330x250', '--json']);
    const [finding] = JSON.parse(run.stdout).findings;
    expect(run.status).toBe(1);
    expect(finding).toMatchObject({ code: 'stride', severity: 'warning', fix: PADDED });
    const fixed = stridescope(['check', dump, '--layout', write('fix.json', JSON.stringify(finding.fix))]);
    expect(fixed).toMatchObject({ status: 0, stdout: expect.stringContaining('nothing looks wrong') });
  });
});

describe('a command without a layout', () => {
  it.each([
    ['dump.bin', 'detected from the bytes, with confidence'],

    ['clip_330x250.yuv', "detected from the bytes and the file's name"],
    ['clip_330x250.nv12', 'rows repeat every 384 bytes, not 330'],
    ['clip_640x480.yuyv', 'not YUYV 640x480'],
  ])('opens %s rightly, and says who decided', (name, said) => {
    const run = stridescope(['layout', write(name, bytes), '--json']);
    expect(JSON.parse(run.stdout)).toMatchObject(PADDED);
    expect(run.stderr).toContain(said);
  });

  it('does not detect when flags give the format and the size', () => {
    const run = stridescope(['layout', dump, '--format', 'NV12', '--size', '330x250', '--json']);
    expect(run.stderr).toBe('');
    expect(JSON.parse(run.stdout).planes[0].stride).toBe(330);
  });

  it('stops and lists the candidates when detection is unsure', () => {
    // Every row is the same, so nothing tells one tall frame from several short ones.
    const row = Uint8Array.from(landscapePlane(202, 1));
    const run = stridescope(['layout', write('stripes.bin', Buffer.concat(Array(606).fill(row)))]);
    expect(run.status).toBe(2);
    expect(run.stderr).toMatch(/unsure.*\n +0\.\d\d {2}--format \w+ --size \d+x\d+/);
  });
});
