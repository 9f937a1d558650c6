import { execFileSync } from 'node:child_process';
import { open } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { observe } from '../../test/support/live';
import { noise } from '../../test/support/random';
import { scratchFolder } from '../../test/support/scratch';
import { LiveSource } from './live-source';
import { PipeFeed } from './pipe-feed';
import { pumpPipe } from './pump-pipe';

const scratch = scratchFolder();

it('reads large frames of a real pipe in place, past a header and a change of size', async () => {
  const path = scratch.path('pipe');
  execFileSync('mkfifo', [path]);
  const feed = (sink) => new PipeFeed('pipe', (consumer) => pumpPipe(path, consumer), sink);
  const { source, until, frames } = observe(new LiveSource('pipe', 2 ** 24, feed));
  const bytes = noise(7 + 360_000);
  const writer = await open(path, 'r+');
  source.setLayout({ format: 'GREY', width: 400, height: 200, skip: 7 });
  await writer.writeFile(bytes.subarray(0, 7 + 160_000));
  await until(() => frames().length).toBe(2);
  source.setLayout({ format: 'GREY', width: 450, height: 200, skip: 7 });
  await writer.writeFile(bytes.subarray(7 + 160_000));
  await writer.close();
  await until(() => source.latest('state').state).toBe('ended');
  const kept = source.frames.list().map(({ number }) => source.frames.get(number).bytes);
  expect(kept.map(({ length }) => length)).toEqual([80_000, 80_000, 90_000, 90_000]);
  const wanted = Buffer.concat([bytes.subarray(7, 160_007), bytes.subarray(180_007)]);
  expect(Buffer.concat(kept).equals(wanted)).toBe(true);
});
