import { readFileSync } from 'node:fs';
import { distFile } from './dist.ts';

let script: string | undefined;

/** The code of `inkfence/client`, minified to one line. */
export function clientScript(): string {
  return (script ??= readFileSync(distFile('client.js'), 'utf8').trim());
}
