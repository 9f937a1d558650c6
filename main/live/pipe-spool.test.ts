import { statSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { scratchFolder } from '../../test/support/scratch';
import type { PipeReader } from './pipe-reader';
import { PipeSpool } from './pipe-spool';

vi.mock('node:fs/promises', async (original) => ({
  ...(await original<object>()),
  statfs: async () => ({ blocks: 9999, bavail: 1280, bsize: 4096 }),
}));
const scratch = scratchFolder();

it('stops an endless pipe before it takes over half of the free room', async () => {
  const endless = { read: async (into: Uint8Array) => into.length } as PipeReader;
  const spool = await PipeSpool.create(scratch.path('spool'), endless);
  await expect(spool.grow(Infinity)).rejects.toThrow('goes on past 2,621,440 bytes');
  await spool.close();
  expect(statSync(scratch.path('spool')).size).toBe(2 ** 21);
});
