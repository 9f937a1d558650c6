import { appendFileSync, mkdirSync, renameSync, rmSync, truncateSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { closeDump } from '../../app/storage/dump';
import { scratchFolder } from '../../test/support/scratch';
import { openSource } from './open-source';
import { watchSource } from './watch-source';

const scratch = scratchFolder();

/** Gives a function that makes a change and returns what was heard of it. `atOnce` runs before the watch starts. */
async function watching(location: string, atOnce: () => void) {
  const source = await openSource({ location, guess: false });
  await closeDump(source.dump);
  const heard: string[] = [];
  atOnce();
  onTestFinished(watchSource(source, (change) => heard.push(change), 5));
  return async (change = () => {}) => {
    change();
    await expect.poll(() => heard.length, { interval: 5, timeout: 20_000 }).toBeGreaterThan(0);
    return heard.splice(0).join();
  };
}

test('a file is heard to grow, be rewritten, shrink, vanish and come back', async () => {
  const path = scratch.write('live.bin', 'abcd');
  const replace = (text: string) => () => renameSync(scratch.write('draft', text), path);
  const hear = await watching(path, () => appendFileSync(path, 'e'));
  expect(await hear()).toBe('grown');
  expect(await hear(() => appendFileSync(path, 'f'))).toBe('grown');
  expect(await hear(replace('ABCDEF'))).toBe('rewritten');
  expect(await hear(replace('longer than it was'))).toBe('rewritten');
  expect(await hear(() => truncateSync(path, 2))).toBe('shrunk');
  expect(await hear(() => rmSync(path))).toBe('vanished');
  expect(await hear(replace('back'))).toBe('rewritten');
});

test('a folder is heard to gain a frame, even before the watch starts', async () => {
  mkdirSync(scratch.path('series'));
  scratch.write('series/1.bin', 'a');
  const hear = await watching(scratch.path('series'), () => scratch.write('series/2.bin', 'b'));
  expect(await hear()).toBe('grown');
  expect(await hear(() => rmSync(scratch.path('series/2.bin')))).toBe('shrunk');
});
