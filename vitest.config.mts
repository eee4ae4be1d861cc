import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['__tests__/**/*.test.ts'],
    globalSetup: ['__tests__/support/build.ts'],
    testTimeout: 120_000,
    hookTimeout: 240_000,
    maxWorkers: 2,
    // A worker keeps its compilers loaded and optimised from one file to the next.
    isolate: false,
    // Both cores are busy, so the optimiser's own time counts, and inlining costs more than it saves.
    execArgv: ['--max-semi-space-size=64', '--no-turbo-inlining'],
  },
});
