import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/screenshots/take.ts'],
    testTimeout: 240_000,
    expect: { poll: { timeout: 20_000 } },
  },
});
