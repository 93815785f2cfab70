import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: fileURLToPath(new URL('../..', import.meta.url)),
    include: ['test/sites/*.test.js'],
    globalSetup: ['test/sites/support/pack.js', 'test/sites/support/node.js'],
    // A site's install and build keep about one core busy.
    maxWorkers: Math.min(2, availableParallelism()),
    testTimeout: 300_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 60_000, interval: 300 } },
    server: { deps: { external: [/\/dist\//] } },
  },
});
