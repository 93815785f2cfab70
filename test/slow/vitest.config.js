import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

export default defineConfig({
  test: {
    ...base.test,
    include: ['test/{slow,reading}/*.test.js'],
    exclude: [],
    // `npm test` runs test/reading in Chromium.
    env: { INKFENCE_TEST_BROWSERS: 'firefox,webkit' },
    // Two at once would both install a missing browser.
    fileParallelism: false,
    hookTimeout: 600_000,
  },
});
