/** Times whole runs of `stridescope detect` on a padded 1080p dump, so that nothing is warm but the file. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { table } from '../../main/cli/terminal';
import { stridescope } from '../support/cli';
import { assembleDump, TIGHT } from '../support/dumps/assemble';
import { DUMP_FORMATS, type DumpFormat } from '../support/dumps/pictures';
import { photographs } from './detection-photographs';
import { milliseconds, turnAbout } from './measure';

const FORMATS = ['NV12', 'YUV420', 'YUYV', 'ABGR32', 'SBGGR10P'];

const run = (words: string[]) => () => milliseconds(() => stridescope(words));
/** Shows how busy the machine is. */
const runNodeAlone = () => milliseconds(() => spawnSync(process.execPath, ['--eval', '']));

function timeFormat(format: DumpFormat, folder: string): number[] {
  const [picture] = photographs('lomiri-wallpapers-16.04');
  const shot = { picture, width: 1920, height: 1080, frames: 8, zoom: 0.95, pan: 0.01, noise: 0, seed: 1 };
  const { bytes, truth } = assembleDump(format, shot, { ...TIGHT, strideAlignment: 256, rowAlignment: 16 });
  // Detection reads none of the sparse rest of the longest.
  const paths = [1, 8, Math.ceil(100e9 / truth.frameSize)].map((frames) => {
    const path = join(folder, `${frames}.bin`);
    writeFileSync(path, bytes);
    truncateSync(path, frames * truth.frameSize);
    return path;
  });
  return turnAbout(11, [...paths.map((path) => run(['detect', path])), run(['--version']), runNodeAlone]);
}

export function printTimings() {
  const folder = mkdtempSync(join(tmpdir(), 'stridescope-bench-'));
  const rows = FORMATS.map((name) => {
    const [format] = DUMP_FORMATS.filter(({ request }) => request.format === name);
    return [name, ...timeFormat(format, folder).map(Math.round)];
  });
  rmSync(folder, { recursive: true });
  console.log(
    table([
      ['Whole run, ms (target 500)', '1 frame', '8 frames', '100 GB', 'of which start-up', 'Node alone'],
      ...rows,
    ]),
  );
}
