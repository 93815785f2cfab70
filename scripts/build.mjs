// Builds dist/ from what tsc has compiled there. Scripts and tests may import any compiled module, but the package
// ships only the bundles.
import { rmSync } from 'node:fs';

rmSync('dist/src/chunks', { recursive: true, force: true });
for (const step of ['schemas', 'client', 'bundle', 'vendor', 'stamp']) await import(`./build/${step}.mjs`);
