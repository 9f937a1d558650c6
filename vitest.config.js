import { defineConfig } from 'vitest/config';

/** Suites that start a window or a virtual machine spend much of their time waiting, so two run at once. */
const heavy = (name) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    maxWorkers: 2,
    sequence: { groupOrder: 1 },
    testTimeout: 120_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 20_000 } },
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
      ...['device', 'package', 'window'].map(heavy),
    ],
  },
});
