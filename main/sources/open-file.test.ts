import { execFileSync } from 'node:child_process';
import { readFileSync, truncateSync } from 'node:fs';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { readRange } from '../../app/storage/byte-source';
import { HELPERS } from '../../build/helper.js';
import { lacks } from '../../test/support/needs';
import { noise } from '../../test/support/random';
import { scratchFolder } from '../../test/support/scratch';
import { openFile, openFilesThroughHelper } from './open-file';

const scratch = scratchFolder();
const content = Buffer.from(noise(5_500_000));

/** Our own child that has the file open. */
function holderOf(path: string): number {
  const children = readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8').trim().split(' ');
  return Number(children.find((pid) => execFileSync('ls', ['-l', `/proc/${pid}/fd`]).includes(path)));
}

describe.skipIf(lacks('compiler'))('files through the helper', () => {
  beforeAll(() => {
    vi.stubEnv('STRIDESCOPE_HELPERS', HELPERS);
    openFilesThroughHelper();
  });

  it('are read in any range, even after the helper is killed or the file shrinks', async () => {
    const path = scratch.write('dümp "1".raw', content);
    const file = await openFile(path);
    expect(file).toMatchObject({ name: 'dümp "1".raw', size: content.length });
    expect(content.subarray(3).equals(await readRange(file, 3, content.length))).toBe(true);

    process.kill(holderOf(scratch.folder), 'SIGKILL');
    expect(content.subarray(9, 19).equals(await readRange(file, 9, 10))).toBe(true);
    truncateSync(path, 1_500_000);
    expect(await file.read(new Uint8Array(content.length), 0)).toBe(1_500_000);
    await file.close();
  });

  it('fail in the same words as through Node', async () => {
    await expect(openFile(scratch.path('none'))).rejects.toThrow(/cannot open .*none: there is no such file/);
    await expect(openFile(scratch.folder)).rejects.toThrow('it is a folder');
  });

  it('may be many at once', async () => {
    const files = await Promise.all(
      Array.from({ length: 200 }, (_, index) => openFile(scratch.write(`${index}`, `${index}`))),
    );
    const texts = await Promise.all(
      files.map(async (file) => Buffer.from(await readRange(file, 0, 9)).toString()),
    );
    expect(texts).toEqual(files.map(({ name }) => name));
    await Promise.all(files.map((file) => file.close()));
  });
});
