import { afterEach, expect, it, vi } from 'vitest';
import { frameProgress } from './frame-progress';

const { start } = vi.hoisted(() => ({ start: vi.fn() }));
vi.mock('cli-progress', () => ({
  default: {
    SingleBar: class {
      start = start;
    },
  },
}));
afterEach(() => void vi.useRealTimers());

it.each([1, -1])('keeps its quiet period though the clock is set by %i hour', async (hours) => {
  start.mockClear();
  vi.useFakeTimers({ toFake: ['Date', 'performance'] });
  const progress = frameProgress();
  vi.setSystemTime(Date.now() + hours * 3_600_000);
  progress.update(1, 9);
  vi.advanceTimersByTime(1000);
  progress.update(2, 9);
  await vi.dynamicImportSettled();
  expect(start.mock.calls).toEqual([[9, 2]]);
});
