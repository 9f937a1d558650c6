/** However a command is stopped, it leaves no half-written file and no process. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, truncateSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { CLI, stridescope } from '../support/cli';
import { lacks } from '../support/needs';
import { descendantsOf, isRunning } from '../support/processes';
import { scratchFolder } from '../support/scratch';
import { servedApp } from '../support/served';

const scratch = scratchFolder();
const PATIENCE = { timeout: 40_000, interval: 20 };
const long = scratch.write('long', '');
truncateSync(long, 2 ** 38);
const LAYOUT = '--format GREY --size 256x256';

/** Starts a command in an empty folder, and waits until it has begun so many files there. */
async function writing(words: string, files: number) {
  const cwd = mkdtempSync(scratch.path('out-'));
  const env = { ...process.env, XDG_CACHE_HOME: scratch.path('cache') };
  const child = spawn(process.execPath, [CLI, ...words.split(' ')], { cwd, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  const exited = once(child, 'exit');
  await expect.poll(() => readdirSync(cwd).length, PATIENCE).toBeGreaterThanOrEqual(files);
  return { child, exited, left: () => readdirSync(cwd) };
}

describe.skipIf(process.platform !== 'linux' || lacks('compiler'))('stopping', () => {
  it.each([
    ['SIGINT', `convert ${long} ${LAYOUT} --frames all -o #.pgm`, 50],
    ['SIGHUP', `stats ${long} ${LAYOUT} --csv levels.csv`, 1],
    ['SIGTERM', `convert ${long} ${LAYOUT} --via env --to YUYV -o copy`, 1],
  ] as const)('by %s, again and again, clears away %s', async (signal, words, files) => {
    const { child, exited, left } = await writing(words, files);
    const helpers = descendantsOf(child.pid);
    expect(helpers.length > 0).toBe(words.includes('--via'));
    const impatience = setInterval(() => child.kill(signal), 1);
    expect(await exited.finally(() => clearInterval(impatience))).toEqual([null, signal]);
    expect(left()).toEqual([]);
    await expect.poll(() => helpers.filter(isRunning), PATIENCE).toEqual([]);
  });

  it.each(['SIGINT', 'SIGKILL'] as const)('the server by %s ends its helper', async (signal) => {
    const temporary = scratch.path(signal);
    mkdirSync(temporary);
    const app = await servedApp([long, ...LAYOUT.split(' ')], {
      STRIDESCOPE_CONFIG_DIR: scratch.path('config'),
      TMPDIR: temporary,
    });
    onTestFinished(() => void app.child.kill('SIGKILL'));
    const [layout, choice] = [
      { format: 'GREY', width: 256, height: 256 },
      { type: 'y4m', frames: { first: 0, last: 2 ** 20 } },
    ];
    const exporting = app.command('exportFrames', { source: 0, layout, display: {}, choice }).catch(() => {});
    await expect.poll(() => readdirSync(temporary, { recursive: true }).join(), PATIENCE).toContain('.part');
    const helpers = descendantsOf(app.child.pid);
    expect(helpers).toHaveLength(1);
    app.child.kill(signal);
    await Promise.all([once(app.child, 'exit'), exporting]);
    await expect.poll(() => helpers.filter(isRunning), PATIENCE).toEqual([]);
    if (signal === 'SIGINT') expect(readdirSync(temporary)).toEqual([]);
  });

  it.each([`convert ${long} ${LAYOUT} --to YUYV -o /dev/full`, `stats ${long} ${LAYOUT} --csv /dev/full`])(
    'by a full disk is said in words: %s',
    (words) =>
      expect(stridescope(words)).toMatchObject({
        status: 2,
        stderr: 'stridescope: cannot write /dev/full: the disk is full\n',
      }),
  );
});
