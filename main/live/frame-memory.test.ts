import { expect, it } from 'vitest';
import { FrameMemory } from './frame-memory';

it('does not reuse the memory of a frame that is still being sent', async () => {
  const memory = new FrameMemory();
  const [sending, sent] = [memory.take(8), memory.take(8)];
  void memory.keepDuring(sending, new Promise(() => {}));
  await memory.keepDuring(sent, Promise.resolve());
  memory.giveBack(sent);
  memory.giveBack(sending);
  expect(memory.take(8).buffer).toBe(sent.buffer);
  expect(memory.take(8).buffer).not.toBe(sending.buffer);
});
