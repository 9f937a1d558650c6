import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { afterEach, expect, it } from 'vitest';
import { CLI, stridescope, stridescopeJson } from '../support/cli';
import { noise } from '../support/random';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const LAYOUT = '--format NV12 --size 64x48 --stride 80';
const FRAME = 80 * 72;
const frames = noise(5 * FRAME);
const file = scratch.write('frames.raw', frames);
const spools = scratch.path('spools');
mkdirSync(spools);
const env = { ...process.env, TMPDIR: spools };

afterEach(() => expect(readdirSync(spools)).toEqual([]));

/** Runs a command whose stdin stays open, as a camera's does. */
function withOpenPipe(words: string, input: Uint8Array) {
  const child = spawn(process.execPath, [CLI, ...words.split(' ')], { env });
  const chunks: Buffer[] = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  child.stdin.on('error', () => {}).write(input);
  return { child, closed: once(child, 'close'), output: () => Buffer.concat(chunks) };
}

const endless = (opening: string, words: string) =>
  spawnSync('sh', ['-c', `{ printf '${opening}'; yes; } | "$0" "$1" ${words}`, process.execPath, CLI], {
    env,
    encoding: 'utf8',
    timeout: 50_000,
  });

it.each([
  '--to YUV420',
  '--to YUYV --frames 1-2',
  '--type y4m --frames 3-',
  '--type ppm --frame 4',
  '--to NV21 --skip 7',
])('convert - %s gives what the file gives', (flags) => {
  const piped = stridescope(`convert - ${LAYOUT} ${flags} -o -`, { input: frames, env });
  const stored = stridescope(`convert ${file} ${LAYOUT} ${flags} -o -`);
  expect([piped.status, piped.stderr]).toEqual([0, stored.stderr]);
  expect(piped.bytes.equals(stored.bytes)).toBe(true);
});

it.each([
  ['--at 3,3 --frame 2', 3],
  [`--byte ${FRAME + 70}`, 2],
])('probe - %s waits for no more than it needs', async (flags, needed) => {
  const { closed, output } = withOpenPipe(`probe - ${LAYOUT} ${flags}`, frames.subarray(0, needed * FRAME));
  expect(await closed).toEqual([0, null]);
  expect(String(output())).toBe(stridescope(`probe ${file} ${LAYOUT} ${flags}`).stdout);
});

it.each([
  ['detect -', 0],
  ['probe - --at 0,0', 2],
])('%s gives up on an endless pipe that holds no picture', (words, status) => {
  const run = endless('', words);
  expect([run.status, run.stdout + run.stderr]).toEqual([status, expect.stringContaining('no picture')]);
});

it('layout - stops counting an endless pipe, and says so', () => {
  const { status, stdout, stderr } = endless('', `layout - ${LAYOUT} --json`);
  expect([status, stderr]).toEqual([0, expect.stringContaining('the rest were not counted')]);
  expect(JSON.parse(stdout)).toMatchObject({ frameSize: FRAME });
  expect(JSON.parse(stdout)).not.toHaveProperty('frames');
});

it.each(['layout -', 'probe - --at 0,0', 'stats - --csv -'])(
  '%s refuses an endless pipe by its header',
  (words) => {
    const { status, stderr } = endless('YUV4MPEG2 W99999 H2\\n', words);
    expect([status, stderr]).toEqual([2, expect.stringContaining('W99999')]);
  },
);

it('reads a picture in plain text to its end', () => {
  const input = `P2 30 30 255\n${'200 '.repeat(899)}123\n`;
  expect(stridescopeJson('probe - --at 29,29', { input, env }).samples[0].value).toBe(123);
});

it('reads a Y4M pipe by its header, and no further than it needs', async () => {
  const y4m = stridescope(`convert ${file} ${LAYOUT} --type y4m -o -`).bytes;
  const { closed, output } = withOpenPipe('probe - --at 3,3 --frame 4 --json', y4m);
  expect(await closed).toEqual([0, null]);
  expect(JSON.parse(String(output())).samples[0].value).toBe(frames[4 * FRAME + 3 * 80 + 3]);
  expect(stridescopeJson('layout -', { input: y4m, env })).toMatchObject({
    width: 64,
    frames: 5,
    origin: 'container',
  });
});

it('converts a pipe as it comes, keeping none of it', async () => {
  const { child, closed, output } = withOpenPipe(`convert - ${LAYOUT} --to NV12 -o -`, frames);
  await expect.poll(() => output().length, { timeout: 40_000 }).toBe(5 * 64 * 72);
  expect(readdirSync(spools)).toEqual([]);
  child.stdin.end(frames);
  expect([await closed, output().length]).toEqual([[0, null], 10 * 64 * 72]);
});

it('reads a named pipe', async () => {
  execFileSync('mkfifo', [scratch.path('fifo')]);
  const writer = spawn('sh', ['-c', 'sleep 1; exec cat frames.raw >fifo'], { cwd: scratch.folder });
  expect(
    stridescope(
      `convert ${scratch.path('fifo')} ${LAYOUT} --to NV12 --to-stride 80 -o ${scratch.path('copy')}`,
      { env },
    ).status,
  ).toBe(0);
  await once(writer, 'exit');
  expect(readFileSync(scratch.path('copy'))).toHaveLength(frames.length);
});

it('leaves no temporary file when it is interrupted', async () => {
  const { child, closed } = withOpenPipe(`layout - ${LAYOUT}`, frames);
  await expect.poll(() => readdirSync(spools, { recursive: true }), { timeout: 40_000 }).toHaveLength(2);
  child.kill('SIGINT');
  expect(await closed).toEqual([null, 'SIGINT']);
});

it.each([
  [`probe - ${LAYOUT} --at 0,0`, new Uint8Array(), 'stdin is empty'],
  [`probe - ${LAYOUT} --at 0,0 --frame 5`, frames, 'there is no frame 5: stdin has 5 whole frames'],
  [`convert - ${LAYOUT} --frames all -o ${scratch.path('one.png')}`, frames, 'cannot share the name'],
  ['probe - --format NV12 --size 64x48 --stride 10 --at 0,0', frames, 'stride 10 is less than'],
])('refuses %s', (words, input, message) => {
  const { status, stderr } = stridescope(words, { input, env });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
