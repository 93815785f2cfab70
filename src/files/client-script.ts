import { readFileSync } from 'node:fs';
import { distFile } from './dist.ts';

const scripts: Record<string, string> = {};

/** The code of `inkfence/client`, minified to one line. The core has only the viewer. */
export function clientScript(file: 'client' | 'client-core' = 'client'): string {
  return (scripts[file] ??= readFileSync(distFile(`${file}.js`), 'utf8').trim());
}
