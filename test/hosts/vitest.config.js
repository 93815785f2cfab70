import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: fileURLToPath(new URL('../..', import.meta.url)),
    include: ['test/hosts/*.test.js'],
    globalSetup: 'test/hosts/support/pack.js',
    // One site's build already fills a small machine.
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 60_000, interval: 300 } },
    server: { deps: { external: [/\/dist\//] } },
  },
});
