import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: ['test/sites/**', 'test/slow/**'],
    // One less than the cores is the default, which would halve the speed on two.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Generous, since tests start browsers and whole builds on small machines.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 10_000 } },
    // Node loads the compiled package itself, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
