import { defineConfig } from 'vitest/config';

/** Suites that start a window or a virtual machine run one file at a time, after the quick ones. */
const heavy = (name, groupOrder, exceptions = {}) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    fileParallelism: false,
    sequence: { groupOrder },
    testTimeout: 120_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 20_000 } },
    ...exceptions,
  },
});

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['{app,main,renderer,build}/**/*.test.ts', 'test/{cli,fuzz,peers}/**/*.test.ts'],
          maxWorkers: '100%',
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      heavy('window', 1),
      heavy('device', 2),
      // The installs keep only one core busy.
      heavy('package', 3, { fileParallelism: true, maxWorkers: 2 }),
    ],
  },
});
