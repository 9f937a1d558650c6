/** The whole `convert` process beside FFmpeg's, from file to file in the temporary folder. It needs 4 GB there. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { CLI } from '../support/cli';
import { ffmpeg } from '../support/ffmpeg';
import { milliseconds, printComparisons, turnAbout, type Comparison } from './measure';

const FRAMES = 200;
const RGBA_BYTES = 4 * 1920 * 1080;
const THEIR_INPUT = '-f rawvideo -pix_fmt nv12 -s 1920x1080 -i';
const SCENES = { 'test pattern': 'null', 'with sensor noise': 'noise=alls=6:allf=t' };

function convert(input: string, words: string) {
  execFileSync(
    process.execPath,
    [CLI, ...`convert ${input} --format NV12 --size 1920x1080 ${words}`.split(' ')],
    { stdio: 'pipe' },
  );
}

/** Times a run that starts without its output, since freeing an old one takes time too. */
function contender(output: string, run: () => unknown) {
  return () => {
    rmSync(output, { force: true });
    return milliseconds(run);
  };
}

function makeClip(name: string, frames: number, filter: string) {
  ffmpeg(
    `-f lavfi -i testsrc2=s=1920x1080 -frames:v ${frames} -vf ${filter} -f rawvideo -pix_fmt nv12 ${name}`,
  );
}

/** FFmpeg's quick path rounds more coarsely than ours, so the two agree only closely. */
function checkAlike(ours: string, theirs: string) {
  const [a, b] = [ours, theirs].map((input) => ffmpeg(`${input} -frames:v 1 -f rawvideo -pix_fmt rgb24 -`));
  const meanError = a.reduce((sum, byte, at) => sum + Math.abs(byte - b[at]), 0) / a.length;
  if (!(meanError < 3)) throw new Error(`${ours} differs from FFmpeg's by ${meanError} on average`);
}

function manyFrames(): Comparison[] {
  makeClip('clip', FRAMES, 'null');
  const both = (ours: string, theirs: string) => [
    () => convert('clip', `--to RGBA32 -o ${ours}`),
    () => ffmpeg(`${THEIR_INPUT} clip -f rawvideo -pix_fmt rgba ${theirs}`),
  ];
  const toFiles = turnAbout(
    5,
    both('ours', 'theirs').map((run, index) => contender(['ours', 'theirs'][index], run)),
  );
  const lastFrame = `-f rawvideo -pix_fmt rgba -s 1920x1080 -skip_initial_bytes ${(FRAMES - 1) * RGBA_BYTES} -i`;
  checkAlike(`${lastFrame} ours`, `${lastFrame} theirs`);
  const discarded = turnAbout(
    5,
    both('/dev/null', '/dev/null').map((run) => () => milliseconds(run)),
  );
  return [
    [`${FRAMES} frames to RGBA32, ms`, toFiles[0], toFiles[1], 0.67],
    ['the same to /dev/null, ms', discarded[0], discarded[1], 0.67],
  ];
}

function onePicture(scene: string, filter: string): Comparison[] {
  makeClip('frame', 1, filter);
  const [ours, theirs] = turnAbout(9, [
    contender('ours.png', () => convert('frame', '-o ours.png')),
    contender('theirs.png', () => ffmpeg(`${THEIR_INPUT} frame theirs.png`)),
  ]);
  checkAlike('-i ours.png', '-i theirs.png');
  return [
    [`PNG, ${scene}, ms`, ours, theirs, 1],
    [`PNG, ${scene}, kB`, statSync('ours.png').size / 1000, statSync('theirs.png').size / 1000, 1.3],
  ];
}

// Node reads every certificate that this names as it starts, though neither contender uses one.
delete process.env.NODE_EXTRA_CA_CERTS;
console.log('NODE_EXTRA_CA_CERTS is unset for both contenders.\n');

const folder = mkdtempSync(`${tmpdir()}/stridescope-bench-`);
process.chdir(folder);
try {
  const pictures = Object.entries(SCENES).flatMap(([scene, filter]) => onePicture(scene, filter));
  printComparisons('1080p NV12', 'ffmpeg', [...pictures, ...manyFrames()]);
} finally {
  rmSync(folder, { recursive: true });
}
